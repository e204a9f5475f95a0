#pragma once

#include <vector>

#include "service_level/day_sample.hpp"

namespace depotwise::service_level {

/// What some days cost a design, without routes: each order pays its share of a full trip from the
/// cheapest depot that has room. It misses the travel between customers, but follows how a design
/// suits the orders of each day, so few routed days are enough to correct it.
class RoughCosts {
public:
    /// For these days of the sample, in this order.
    RoughCosts(const Instance& instance, const model::Problem& problem, const DaySample& sample,
               const std::vector<int>& days);

    /// For each day, without the fixed cost.
    std::vector<double> of(const model::Design& design) const;
    /// About how long that takes.
    double seconds() const;
    /// The most of the first load that the design can deliver on a day.
    double room_of(const model::Design& design) const;

private:
    /// The open depots that can reach a customer, the cheapest first, with their cost for a unit.
    struct Sources {
        int customer = 0;
        std::vector<std::pair<double, int>> depots;
        /// What it loses if the first is full.
        double regret = 0;
    };

    double room_at(const model::Design& design, int site) const;
    Sources sources_of(int customer, const std::vector<int>& open) const;

    const Instance& instance_;
    const model::Problem& problem_;
    /// What a unit of the first load pays of a trip's travel, on the type where that is least.
    double share_of_trip_ = model::infinity;
    /// For each day and customer, the first load.
    std::vector<std::vector<float>> orders_;
};

}  // namespace depotwise::service_level
