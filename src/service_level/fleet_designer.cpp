#include "service_level/fleet_designer.hpp"

#include <algorithm>
#include <cmath>

#include "model/fleet.hpp"
#include "service_level/mix_search.hpp"

namespace depotwise::service_level {

std::optional<model::Design> FleetDesigner::cheapest(double failing_share,
                                                     const Allowance& allowance) {
    const MixFound found =
        cheapest_mix(shop_, moves_, outfitter_, seeds_, failing_share, allowance);
    if (!found.design) return std::nullopt;
    if (found.out_of_reach) closest_ = found.design;
    seeds_.others.insert(seeds_.others.begin(), *found.design);
    return found.design;
}

bool FleetDesigner::explore(const WhatIf& what_if, const Allowance& allowance) {
    return explore_mixes(shop_, moves_, outfitter_, what_if, allowance);
}

model::Design FleetDesigner::enlarged(const model::Design& design, double share,
                                      const Allowance& allowance) {
    growth_ *= 1 + share;
    // No customer orders more than it ever has, or its order might fit no vehicle.
    Day busy = shop_.days.day(shop_.days.at_quantile(1));
    const std::size_t customers = shop_.instance.customers.size();
    for (std::size_t place = 0; place < busy.demands.size(); ++place) {
        const auto load = static_cast<int>(place / customers);
        const auto customer = static_cast<int>(place % customers);
        const double worst =
            problem_.demand(customer, load).worst / problem_.terms_of_order(customer).share;
        double& demand = busy.demands[place];
        demand = std::max(demand, std::min(worst, demand * growth_));
    }
    busy.traffic = std::min(1.0, busy.traffic + growth_ - 1);
    model::Design larger = outfitter_.able_to_serve(design, busy, true, allowance).value_or(design);
    if (!holds(larger, design)) larger = design;
    const int wanted = static_cast<int>(std::ceil(share * std::max(1, vehicles_of(design))));
    const int added = vehicles_of(larger) - vehicles_of(design);
    return moves_.padded(std::move(larger), wanted - added);
}

std::vector<std::string> FleetDesigner::limits_met() const {
    std::vector<std::string> limits;
    if (!closest_) return limits;
    const std::vector<int> open = moves_.open_sites(*closest_);
    if (problem_.max_depots && *problem_.max_depots < problem_.depot_count() &&
        std::ssize(open) >= *problem_.max_depots)
        limits.emplace_back("max_depots");
    const auto any_type = [&](auto member) {
        return std::ranges::any_of(model::types_of(shop_.instance),
                                   [&](const Vehicle& type) { return (type.*member).has_value(); });
    };
    if (any_type(&Vehicle::count)) limits.emplace_back("count");
    if (problem_.may_hire && any_type(&Vehicle::max_hired)) limits.emplace_back("max_hired");
    if (std::ranges::any_of(open, [&](int site) {
            return problem_.depots[site].max_vehicles != model::unlimited_vehicles;
        }))
        limits.emplace_back("max_vehicles");
    return limits;
}

}  // namespace depotwise::service_level
