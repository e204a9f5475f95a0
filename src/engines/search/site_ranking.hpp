#pragma once

#include <cstdint>
#include <vector>

#include "engines/search/effort.hpp"
#include "engines/search/terms.hpp"

namespace depotwise::search {

/// Sorted, with the forced depots.
using DepotSet = std::vector<int>;

/// Proposes sets of depots, by their opening costs plus an estimate of the routing that needs no
/// routes: a transport problem in which each customer pays its share of a trip there and back.
class SiteRanking {
public:
    explicit SiteRanking(const Terms& terms);

    /// At most `count` sets, the most promising first. Threads may call it at once.
    std::vector<DepotSet> best_sets(double caution, int count, const Effort& effort,
                                    std::uint64_t seed) const;

private:
    const Terms& terms_;
    /// Neighbouring customers, which the estimate treats as one point.
    std::vector<std::vector<int>> groups_;
    /// Site by site, the cost of a unit for each group. Empty where there are too many sites.
    std::vector<float> unit_costs_;
};

}  // namespace depotwise::search
