#pragma once

#include "bounds/location_dual.hpp"
#include "bounds/route_prices.hpp"

namespace depotwise::bounds {

/// All the multipliers of one bound, and the turns in which its two halves raise it.
struct Ascent {
    /// How long to go on, and with what steps.
    struct Schedule {
        /// Of the allowance.
        double work = model::infinity;
        double passes = model::infinity;
        double first_step = 0;
    };
    struct Reached {
        double bound = -model::infinity;
        /// That gave it. Absent if the deadline came first.
        std::optional<Tariff> tariff;
        /// What the last pass took of the allowance.
        double pass_work = 0;
    };

    Ascent(const Relaxation& relaxation, const RouteGraph& graph)
        : routes(relaxation, graph), location(relaxation) {}

    /// At least one pass, at the loading that `routes` is aimed at. `goal` is a known plan's cost.
    Reached climb(const Loading& loading, double goal, const Schedule& schedule, Pass& pass,
                  Allowance& allowance);

    RoutePrices routes;
    LocationDual location;
};

}  // namespace depotwise::bounds
