#include "report/fleet_text.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <map>

#include "io/suggest.hpp"
#include "model/fleet.hpp"
#include "report/text_table.hpp"
#include "results/fills.hpp"

namespace depotwise::report {
namespace {

/// Beyond this, nobody can match a row of counts to the heading.
constexpr std::size_t most_types_in_heading = 3;
constexpr std::size_t widest_design = 72;

void append_term(std::string& list, std::string_view separator, const std::string& term) {
    list.append(list.empty() ? "" : separator).append(term);
}

}  // namespace

std::string fleet_in_words(const Instance& instance, const std::vector<OpenDepot>& depots) {
    const auto types = model::types_of(instance);
    const std::vector<int> counts = results::vehicles_by_type(instance, depots);
    if (types.size() == 1) return counted(counts.front(), "vehicle");
    std::string words;
    for (std::size_t type = 0; type < types.size(); ++type) {
        if (counts[type] == 0) continue;
        append_term(words, " + ", fmt::format("{} {}", counts[type], io::excerpt(types[type].id)));
    }
    return words.empty() ? "no vehicles" : words;
}

std::string fleet_in_figures(const Instance& instance, const std::vector<OpenDepot>& depots) {
    const std::vector<int> counts = results::vehicles_by_type(instance, depots);
    return counts.size() > 1 ? fleet_in_words(instance, depots) : std::to_string(counts.front());
}

std::string mix_in_brief(const Instance& instance, const OpenDepot& depot) {
    if (model::types_of(instance).size() > most_types_in_heading)
        return fleet_in_words(instance, {depot});
    std::string brief;
    for (const int count : results::vehicles_by_type(instance, depot))
        append_term(brief, "+", std::to_string(count));
    return brief;
}

std::string mix_heading(const Instance& instance) {
    const auto types = model::types_of(instance);
    if (types.size() == 1 || types.size() > most_types_in_heading) return "vehicles";
    std::string heading;
    for (const Vehicle& type : types) append_term(heading, "+", io::excerpt(type.id));
    return heading;
}

std::string design_in_brief(const Instance& instance, const std::vector<OpenDepot>& depots) {
    std::string names;
    for (const OpenDepot& depot : depots)
        append_term(names, ", ",
                    fmt::format("{} ({})", io::printable(depot.id), mix_in_brief(instance, depot)));
    if (names.empty()) return "none";
    if (names.size() <= widest_design || depots.size() <= 5) return names;
    return counted(depots.size(), "depot") + ", " + fleet_in_words(instance, depots);
}

std::string running_costs(const Instance& instance, bool of_a_day) {
    const auto handles = [](const Depot& site) { return site.handling_cost > 0; };
    const auto hires = [](const Vehicle& type) { return type.hire_cost.has_value(); };
    return fmt::format(
        "travel{}{} and penalties",
        std::ranges::any_of(instance.depots, handles) ? ", handling" : "",
        of_a_day && std::ranges::any_of(model::types_of(instance), hires) ? ", hire" : "");
}

std::string causes_text(const Evaluation& tested) {
    std::map<std::string_view, int> days;
    for (const DayResult& day : tested.days) {
        if (!day.cause.empty()) ++days[day.cause];
    }
    std::string text;
    for (const auto& [cause, count] : days)
        append_term(text, ", ", fmt::format("{} {}", io::excerpt(cause), count));
    return text;
}

}  // namespace depotwise::report
