#pragma once

#include <functional>
#include <utility>
#include <vector>

#include "service_level/moves.hpp"

namespace depotwise::service_level {

/// Searches by the estimate alone, which takes about a thousandth of the time of routing a design.
struct EstimateSearch {
    using Ranked = std::vector<std::pair<double, model::Design>>;

    const DesignEstimate& estimate;
    const Moves& moves;
    /// What every design must be able to deliver.
    double amount = 0;
    std::function<bool(const model::Design&)> wanted = [](const model::Design&) { return true; };

    /// The wanted proposals with their estimates, the cheapest first. A new set of depots comes
    /// with a guess at its fleet, which would hide its worth, so the best `sets` are also listed
    /// with their fleets balanced.
    Ranked ranked(std::vector<model::Design> proposals, std::size_t sets,
                  const Allowance& allowance) const;
    /// Takes the best neighbour for as long as that gains.
    model::Design descended(model::Design design, const Allowance& allowance) const;
};

}  // namespace depotwise::service_level
