#pragma once

#include <map>
#include <optional>
#include <vector>

#include "service_level/designer.hpp"
#include "service_level/fleet_moves.hpp"
#include "service_level/purchase.hpp"

namespace depotwise::service_level {

/// Gives depots their vehicles, by routing days that may buy them.
class Outfitter {
public:
    Outfitter(const Workshop& shop, const FleetMoves& moves, RouteBook& book)
        : shop_(shop), moves_(moves), book_(book) {}

    /// The fleets that a day would buy for these sets of depots, the best first: least unserved,
    /// then cheapest. It takes the sets in turn for as long as the allowance lasts.
    std::vector<const Purchase*> outfits(const std::vector<model::Design>& sets, int day,
                                         const Allowance& allowance);
    /// The sets that are likeliest to be cheap on that day first, by a rough estimate.
    std::vector<model::Design> ranked(std::vector<model::Design> sets, int day) const;

    /// With what it takes to serve these orders, if anything that is allowed does. That may be
    /// another depot, or where the limits leave no room, another fleet.
    std::optional<model::Design> able_to_serve(const model::Design& design, recourse::DayView today,
                                               bool may_open, const Allowance& allowance) const;

private:
    Purchase buy(const model::Design& owned, recourse::DayView today, const model::Plan& start,
                 bool sparing, const Allowance& allowance) const;

    const Workshop& shop_;
    const model::Problem& problem_ = shop_.day_budget.problem();
    const FleetMoves& moves_;
    RouteBook& book_;
    std::map<std::pair<model::Design, int>, Purchase> outfits_;
};

}  // namespace depotwise::service_level
