#pragma once

#include <vector>

#include "model/problem.hpp"
#include "planning/service/allowance.hpp"
#include "planning/service/day_sample.hpp"

namespace depotwise::planning::service {

/// Judges designs without routes, a thousand times faster: each unit of demand pays its share of
/// a trip to its depot and back, and depots deliver what their fleets can carry. It misses the
/// travel between customers, so it ranks designs but does not price them.
class Sketch {
public:
    Sketch(const Instance& instance, const model::Problem& problem, const DaySample& days);

    /// The mean over a quiet, a usual and a busy day.
    double cost(const model::Design& design, const Allowance& allowance) const;
    /// For each site, the demand of a busy day that has it as the nearest open depot.
    std::vector<double> catchments(const model::Design& design) const;
    /// At most `count` of `sites`, the nearest to `site` first.
    std::vector<int> nearest(int site, std::vector<int> sites, std::size_t count) const;

private:
    double unit_cost(int site, std::size_t group) const {
        return unit_costs_[site * groups_ + group];
    }

    const model::Problem& problem_;
    /// Neighbouring customers count as one.
    std::size_t groups_ = 0;
    /// Day by day, each group's demand.
    std::vector<std::vector<double>> amounts_;
    /// Site by site, the cost of a unit for each group.
    std::vector<float> unit_costs_;
    std::vector<float> unserved_costs_;
};

}  // namespace depotwise::planning::service
