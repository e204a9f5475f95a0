#include "location/estimate.hpp"

#include <algorithm>

#include "location/delivery_cost.hpp"
#include "location/links.hpp"

namespace depotwise::location {
namespace {

constexpr int fewest_groups = 250;
constexpr int groups_per_depot = 16;
constexpr int most_fully_linked = 12;
constexpr int most_pricing_rounds = 8;
/// Links are good enough when no more than this share of the groups lacks its best one.
constexpr double tolerated_lack = 0.01;

}  // namespace

Estimate::Estimate(const model::Problem& problem) : Estimate(problem, DeliveryCost(problem)) {}

Estimate::Estimate(const model::Problem& problem, UnitCost unit_cost)
    : problem_(problem),
      unit_cost_(std::move(unit_cost)),
      clusters_(problem, groups_for(problem.depot_count())),
      sites_(*problem.travel, places_between(0, problem.depot_count())) {}

int Estimate::groups_for(int depots) const {
    return std::min(problem_.customer_count(), std::max(fewest_groups, groups_per_depot * depots));
}

bool Estimate::links_all(int depots) const {
    return depots <= most_fully_linked || sites_.size() <= 2 * most_fully_linked;
}

std::vector<std::span<const int>> Estimate::groups(const Demand& demand, int count) const {
    std::vector<std::span<const int>> groups = clusters_.groups(count);
    std::erase_if(groups, [&](std::span<const int> group) {
        return std::ranges::none_of(group, [&](int member) { return demand.loads[member] > 0; });
    });
    return groups;
}

Transport Estimate::transport(const Demand& demand, std::span<const double> capacities, int groups,
                              std::vector<double> prices, const base::Deadline& deadline) const {
    Links links(*this, demand, capacities, groups);
    links.add_cheapest_at(prices);
    double work = 0;
    for (int round = 0;; ++round) {
        Transport transport = links.transport();
        const bool solved = transport.solve(capacities, prices, deadline);
        prices = transport.prices();
        if (!solved || round == most_pricing_rounds ||
            links.add_cheapest_at(prices) <= tolerated_lack * transport.points()) {
            transport.add_work(work + links.work());
            return transport;
        }
        work += transport.work();
    }
}

}  // namespace depotwise::location
