#include "report/recommendation_text.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <array>
#include <cmath>

#include "io/suggest.hpp"
#include "report/answer_text.hpp"
#include "report/choices_text.hpp"
#include "report/fleet_text.hpp"
#include "report/text_table.hpp"
#include "results/fleet_figures.hpp"
#include "service_level/wording.hpp"

namespace depotwise::report {
namespace {

std::string design_title(const std::string& name) {
    if (name == "start") return "today";
    if (name == "tie") return "as cheap, within the noise";
    if (name == "nominal") return "for normal demand";
    return name == "strict" ? "for the worst case" : io::printable(name);
}

std::string depots_table(const Instance& instance, const std::vector<OpenDepot>& depots) {
    std::vector<TextColumn> columns{{"Depot", {}, TextColumn::Align::left}, {"Vehicles"}};
    for (const OpenDepot& depot : depots) {
        columns[0].cells.push_back(io::printable(depot.id));
        columns[1].cells.push_back(fleet_in_figures(instance, {depot}));
    }
    return text_table(columns);
}

std::string designs_side_by_side(const Instance& instance, const Recommendation& advice) {
    std::vector<Alternative> designs = advice.alternatives;
    if (advice.tie) designs.insert(designs.begin(), *advice.tie);
    designs.insert(designs.begin(),
                   {.name = "recommended",
                    .depots = advice.depots,
                    .expected_cost = advice.expected_cost,
                    .expected_cost_interval = advice.evaluation.expected_cost_interval,
                    .served_pct = advice.served_pct,
                    .served_pct_interval = advice.served_pct_interval,
                    .undecided_pct = advice.evaluation.undecided_pct});
    const AmountFormat amount(std::array{advice.expected_cost}, 4);
    std::vector<TextColumn> columns{{"Design", {}, TextColumn::Align::left},
                                    {"Depots"},
                                    {"Vehicles"},
                                    {"Expected cost"},
                                    {"Days served"}};
    for (const auto& design : designs) {
        const auto [cheapest, dearest] = design.expected_cost_interval;

        const std::array cells{
            design_title(design.name), std::to_string(design.depots.size()),
            fleet_in_figures(instance, design.depots),
            fmt::format("{} ({}-{})", amount(design.expected_cost), amount(cheapest),
                        amount(dearest)),
            service_level::share_text(design.served_pct, design.served_pct_interval, "-")};
        for (std::size_t column = 0; column < cells.size(); ++column) {
            columns[column].cells.push_back(cells[column]);
        }
    }
    if (std::ranges::any_of(designs, [](const auto& one) { return one.undecided_pct > 0; })) {
        columns.push_back({"Undecided"});
        for (const auto& design : designs)
            columns.back().cells.push_back(fmt::format("{:.3g}%", design.undecided_pct));
    }
    return text_table(columns);
}

std::string cost_parts_sentence(const Recommendation& advice) {
    if (!advice.cost_parts) return "";
    const ExpectedCostParts& parts = *advice.cost_parts;
    const AmountFormat amount(std::array{advice.expected_cost}, 4);
    std::vector<std::string> terms;
    for (const auto& [name, cost] : {std::pair("depots", parts.depots),
                                     {"vehicles", parts.vehicles},
                                     {"travel", parts.travel},
                                     {"handling", parts.handling},
                                     {"hire", parts.hire},
                                     {"penalties", parts.penalties}}) {
        if (cost > 0) terms.push_back(fmt::format("{} for {}", amount(cost), name));
    }
    return terms.empty() ? "" : fmt::format("A day costs {}.", listed(terms));
}

std::string hire_sentence(const Evaluation& tested) {
    const auto days =
        std::ranges::count_if(tested.days, [](const DayResult& day) { return day.hired > 0; });
    if (days == 0) return "";
    return fmt::format(
        "It hires on {} of the {} routed, at most {} at once.", days,
        counted(tested.days.size(), "day"),
        counted(std::ranges::max(tested.days, {}, &DayResult::hired).hired, "vehicle"));
}

/// What could change the decision comes first.
std::vector<std::string> remarks_on(const Instance& instance, const Result& result) {
    const Recommendation& advice = *result.recommendation;
    std::vector<std::string> remarks;
    const auto add = [&](const std::string& remark) {
        if (!remark.empty() && std::ranges::count(remarks, remark) == 0) remarks.push_back(remark);
    };
    for (const std::string& obstacle : advice.obstacles) add("In the way: " + obstacle + '.');
    std::ranges::for_each(advice.notes, add);
    if (result.history) std::ranges::for_each(result.history->notes, add);
    if (const auto room = advice.growth_room_pct)
        add(fmt::format("Orders can grow by {}{:.0f}% before it misses its level.",
                        *room >= 100 ? "at least " : "", std::floor(*room)));
    add(cost_parts_sentence(advice));
    add(hire_sentence(advice.evaluation));
    const std::string causes = causes_text(advice.evaluation);
    if (results::has_fleet_rules(instance) && !causes.empty())
        add(fmt::format("What the routed days that failed ran out of: {}.", causes));
    return remarks;
}

}  // namespace

std::string reasons_text(const Instance& instance, const Result& result, bool whole) {
    const Recommendation& advice = *result.recommendation;
    std::string text;
    for (const std::string& remark : remarks_on(instance, result))
        text +=
            fmt::format("{}- {}\n", text.empty() ? "\n" : "", wrapped(io::printable(remark), 2));
    if (!lists_each_depot(instance, advice.depots))
        text += '\n' + depots_table(instance, advice.depots);
    return text + '\n' + designs_side_by_side(instance, advice) +
           choices_text(instance, advice, whole);
}

}  // namespace depotwise::report
