#include "io/tables/allowed_vehicles.hpp"

#include <fmt/core.h>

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

bool means_any_type(std::string_view text) {
    return text.empty() || text == "*" ||
           rank_among(key_of(text), "all any alle tous toutes todos cualquiera");
}

}  // namespace

void read_allowed_vehicles(Records& records, Instance& instance, Reading& reading) {
    const Column column = records.column("vehicles");
    if (!column) return;
    std::vector<std::string> ids;
    std::vector<std::string> loose_ids;
    for (const auto& type : instance.vehicles) {
        ids.push_back(type.id);
        loose_ids.push_back(folded(type.id));
    }
    for (std::size_t record = 0; record < records.rows().size(); ++record) {
        const auto row = records.rows()[record];
        const auto text = records.cell(row, column).text;
        auto listed = ids_listed_in(text, ids);
        if (!listed) listed = ids_listed_in(folded(text), loose_ids);
        if (listed) {
            for (const auto type : *listed)
                instance.customers[record].vehicles.push_back(ids[type]);
        } else if (means_any_type(text)) {
            continue;
        } else if (ids.empty()) {
            return reading.warn(fmt::format(
                "{}: {} is ignored, as no table `vehicles` names any type; add one to use it",
                records.table().source(), shown(records.heading(column.index.value_or(0)))));
        } else {
            records.refuse(row, column,
                           model::remedy_for_unknown_type(instance) +
                               ", or several with semicolons between them");
        }
    }
}

}  // namespace depotwise::io
