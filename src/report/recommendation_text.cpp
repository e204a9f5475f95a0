#include "report/recommendation_text.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <array>

#include "io/suggest.hpp"
#include "report/answer_text.hpp"
#include "report/fleet_text.hpp"
#include "report/text_table.hpp"
#include "results/fleet_figures.hpp"
#include "service_level/wording.hpp"

namespace depotwise::report {
namespace {

std::string design_title(const std::string& name) {
    if (name == "start") return "today";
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

/// What the recommended design's routed days handled and hired, and why some failed.
std::string routed_days_text(const Instance& instance, const Evaluation& tested) {
    if (!results::has_fleet_rules(instance)) return "";
    std::string facts;
    const auto cost = [&](double DayResult::*part) {
        const double mean = results::mean_over_days(tested, part);
        return AmountFormat(std::array{mean}, 3)(mean);
    };
    if (results::mean_over_days(tested, &DayResult::handling_cost) > 0)
        facts += fmt::format(" Handling costs {} a day.", cost(&DayResult::handling_cost));
    const auto hires = [](const DayResult& day) { return day.hired > 0; };
    if (const auto days = std::ranges::count_if(tested.days, hires); days > 0) {
        facts += fmt::format(
            " It hires on {}, at most {} at once, for a mean of {} a day.", counted(days, "day"),
            counted(std::ranges::max(tested.days, {}, &DayResult::hired).hired, "vehicle"),
            cost(&DayResult::hire_cost));
    }
    if (const std::string causes = causes_text(tested); !causes.empty())
        facts += fmt::format(" Its failed days ran out of: {}.", causes);
    if (facts.empty()) return "";
    const std::string days = counted(tested.days.size(), "day");
    return '\n' +
           wrapped(fmt::format("The recommended design was routed on {}.{}", days, facts), 0) +
           '\n';
}

}  // namespace

std::string reasons_text(const Instance& instance, const Recommendation& advice) {
    std::string text;
    if (!advice.obstacles.empty()) text += "\nWhat stands in the way:\n";
    for (const std::string& obstacle : advice.obstacles)
        text += fmt::format("  - {}\n", wrapped(io::printable(obstacle), 4));
    if (!lists_each_depot(instance, advice.depots))
        text += '\n' + depots_table(instance, advice.depots);
    return text + '\n' + designs_side_by_side(instance, advice) +
           routed_days_text(instance, advice.evaluation);
}

}  // namespace depotwise::report
