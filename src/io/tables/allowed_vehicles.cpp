#include "io/tables/allowed_vehicles.hpp"

#include <fmt/format.h>

#include <algorithm>

#include "io/cells/words.hpp"
#include "model/validate.hpp"

namespace depotwise::io {
namespace {

/// The length of what parts two ids at the start of `text`, or 0.
std::size_t list_mark_at(std::string_view text) {
    for (const std::string_view word : {" or ", " and ", " oder ", " of ", " ou ", " o "}) {
        if (text.starts_with(word)) return word.size();
    }
    return std::min(text.find_first_not_of(";,|/+& \n"), text.size());
}

/// The positions of the listed ids. An id may hold a mark itself, so the longest that fits counts.
std::optional<std::vector<std::size_t>> ids_listed_in(std::string_view text,
                                                      const std::vector<std::string>& ids) {
    std::vector<std::size_t> listed;
    while (!text.empty()) {
        std::optional<std::size_t> best;
        for (std::size_t type = 0; type < ids.size(); ++type) {
            const auto& id = ids[type];
            if (id.empty() || !text.starts_with(id) || (best && ids[*best].size() >= id.size()))
                continue;
            const auto rest = text.substr(id.size());
            // A space alone parts nothing, or "van large" would be two types.
            const auto mark = rest.substr(0, list_mark_at(rest));
            if (rest.empty() || !trimmed(mark).empty() || mark.starts_with('\n')) best = type;
        }
        if (!best) return std::nullopt;
        if (std::ranges::count(listed, *best) == 0) listed.push_back(*best);
        text.remove_prefix(ids[*best].size());
        text.remove_prefix(list_mark_at(text));
    }
    return listed;
}

/// A column whose cells list types.
class TypeLists {
public:
    /// `words_for_empty` mean the same as an empty cell.
    TypeLists(Records& records, std::string_view field, std::string_view words_for_empty,
              const Instance& instance, Reading& reading)
        : records_(records),
          column_(records.column(field)),
          words_for_empty_(words_for_empty),
          instance_(instance),
          reading_(reading) {
        for (const auto& type : instance.vehicles) {
            ids_.push_back(type.id);
            loose_ids_.push_back(folded(type.id));
        }
    }

    std::vector<std::string> in(std::size_t row) {
        const auto text = records_.cell(row, column_).text;
        auto listed = ids_listed_in(text, ids_);
        if (!listed) listed = ids_listed_in(folded(text), loose_ids_);
        if (!listed && !rank_among(folded(text), words_for_empty_)) object_to(row);
        std::vector<std::string> ids;
        for (const auto type : listed.value_or(std::vector<std::size_t>()))
            ids.push_back(ids_[type]);
        return ids;
    }

    void refuse(std::size_t row, std::string_view remedy) { records_.refuse(row, column_, remedy); }

private:
    void object_to(std::size_t row) {
        if (!ids_.empty()) {
            return refuse(row, model::remedy_for_unknown_type(instance_) +
                                   ", or several with semicolons between them");
        }
        reading_.warn(fmt::format(
            "{}: {} is ignored, as no table `vehicles` names any type; add one to use it",
            records_.table().source(), shown(records_.heading(column_.index.value_or(0)))));
    }

    Records& records_;
    Column column_;
    std::string_view words_for_empty_;
    const Instance& instance_;
    Reading& reading_;
    std::vector<std::string> ids_;
    std::vector<std::string> loose_ids_;
};

}  // namespace

void read_allowed_vehicles(Records& records, Instance& instance, Reading& reading) {
    if (!records.column("vehicles") && !records.column("forbidden_vehicles")) return;
    TypeLists allowed(records, "vehicles", "* all any alle tous toutes todos cualquiera", instance,
                      reading);
    TypeLists forbidden(records, "forbidden_vehicles", "- none keine aucun geen ninguno", instance,
                        reading);
    for (std::size_t record = 0; record < records.rows().size(); ++record) {
        const auto row = records.rows()[record];
        auto& ids = instance.customers[record].vehicles = allowed.in(row);
        const auto barred = forbidden.in(row);
        if (barred.empty()) continue;
        if (ids.empty()) ids = reading.stated().type_ids;
        for (const auto& id : barred) std::erase(ids, id);
        if (ids.empty()) forbidden.refuse(row, "that leaves no type to visit it; allow one");
    }
}

}  // namespace depotwise::io
