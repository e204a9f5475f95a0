#include "service_level/race.hpp"

#include <algorithm>

namespace depotwise::service_level {
namespace {

/// A runner is out once it is so many standard errors from saving this share of the leader's cost.
constexpr double errors_to_drop_out = 2.3;
constexpr double saving_worth_having = 0.0005;
/// The runners that go on from the usual days. Their number halves as the days double.
constexpr int most_runners = 12;

bool may_win(const CostEstimates& costs, const model::Design& design, const model::Design& leader) {
    const Extra extra = costs.extra(design, leader);
    return extra.value + saving_worth_having * costs.cost(leader) <
           errors_to_drop_out * extra.standard_error;
}

/// A design with fewer days than the best known one leads only if that is unlikely to be luck.
void put_in_order(const CostEstimates& costs, std::vector<model::Design>& runners) {
    const model::Design best_known = std::ranges::max(
        runners, {}, [&](const model::Design& design) { return costs.routed_days(design); });
    std::vector<std::pair<double, model::Design>> ranked;
    for (model::Design& design : runners) {
        const Extra extra = costs.extra(design, best_known);
        const bool behind = costs.routed_days(design) < costs.routed_days(best_known);
        ranked.emplace_back(extra.value + (behind ? extra.standard_error : 0), std::move(design));
    }
    std::ranges::sort(ranked);
    std::ranges::transform(ranked, runners.begin(),
                           [](auto& one) { return std::move(one.second); });
}

}  // namespace

model::Design race(CostEstimates& costs, std::vector<model::Design> runners,
                   const Allowance& allowance) {
    put_in_order(costs, runners);
    for (int days = costs.first_days(); days < costs.most_days(); days *= 2) {
        model::Design leader = runners.front();
        std::erase_if(runners, [&](const model::Design& design) {
            return design != leader && !may_win(costs, design, leader);
        });
        if (days >= costs.usual_days()) {
            const std::size_t places = std::max(2, 1 + most_runners * costs.usual_days() / days);
            runners.resize(std::min(runners.size(), places));
        }
        if (runners.size() == 1) break;
        for (const model::Design& design : runners) {
            if (!allowance.used_up()) costs.route(design, 2 * days, allowance);
        }
        put_in_order(costs, runners);
        if (allowance.used_up()) break;
    }
    return runners.front();
}

std::optional<model::Design> cheapest_known(
    CostEstimates& costs, const std::function<bool(const model::Design&)>& eligible,
    const Allowance& allowance) {
    std::vector<model::Design> runners;
    for (model::Design& design : costs.designs()) {
        if (std::ssize(runners) > most_runners) break;
        if ((runners.empty() || may_win(costs, design, runners.front())) && eligible(design))
            runners.push_back(std::move(design));
    }
    if (runners.empty()) return std::nullopt;
    return race(costs, std::move(runners), allowance);
}

}  // namespace depotwise::service_level
