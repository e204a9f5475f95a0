#include "report/recommendation_text.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <array>

#include "io/suggest.hpp"
#include "report/text_table.hpp"
#include "service_level/wording.hpp"

namespace depotwise::report {
namespace {

std::string designs_side_by_side(const Recommendation& advice) {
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
        int vehicles = 0;
        for (const auto& depot : design.depots) vehicles += depot.vehicles;
        const auto [cheapest, dearest] = design.expected_cost_interval;

        const std::array cells{
            io::printable(design.name), std::to_string(design.depots.size()),
            std::to_string(vehicles),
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

}  // namespace

std::string recommendation_text(const Result& result) {
    if (!result.recommendation) return "";
    const Recommendation& advice = *result.recommendation;
    return fmt::format("\nRecommendation for a service level of {:g}%:\n\n  {}\n\n{}",
                       advice.service_level, wrapped(io::printable(advice.summary), 2),
                       designs_side_by_side(advice));
}

}  // namespace depotwise::report
