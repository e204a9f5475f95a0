#pragma once

#include <vector>

#include "location/estimate.hpp"
#include "service_level/allowance.hpp"
#include "service_level/day_sample.hpp"

namespace depotwise::service_level {

/// The estimate of `location` for designs: depots deliver what their fleets can carry, on days of
/// the sample. It misses the travel between customers, so it ranks designs but does not price
/// them. For one thread only.
class DesignEstimate {
public:
    DesignEstimate(const Instance& instance, const model::Problem& problem, const DaySample& days);

    /// The mean over a quiet, a usual and a busy day.
    double cost(const model::Design& design, const Allowance& allowance) const;
    /// The best few sets of depots that have room for `amount`, without vehicles.
    std::vector<model::Design> depot_sets(double amount, const Allowance& allowance) const;
    /// For each site, the demand of a busy day that has it as the nearest open depot.
    std::vector<double> catchments(const model::Design& design) const;
    /// At most `count` of `sites`, the nearest to `site` first.
    std::vector<int> nearest(int site, std::vector<int> sites, std::size_t count) const;

private:
    double dearest_unit() const;
    void relink(const std::vector<double>& capacities) const;

    const model::Problem& problem_;
    const location::Estimate estimate_;
    /// From quiet to busy.
    std::vector<location::Demand> days_;
    /// The mean of more days, on which only a penalty excuses an order.
    location::Demand usual_;
    /// For some groups of neighbours: one of them, and their demand on the busy day.
    std::vector<int> centres_;
    std::vector<double> busy_loads_;

    /// For each day, solved for the last design and linked around an earlier one.
    mutable std::vector<location::Transport> transports_;
    mutable std::vector<double> linked_around_;
    mutable int groups_ = 0;
};

}  // namespace depotwise::service_level
