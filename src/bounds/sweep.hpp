#pragma once

#include <span>

#include "bounds/allowance.hpp"
#include "bounds/location_dual.hpp"
#include "bounds/lower_bounds.hpp"
#include "bounds/route_prices.hpp"

namespace depotwise::bounds {

/// Takes targets by falling slack, each from the multipliers of the one before.
class Sweep {
public:
    /// The relaxation and the graph must outlive it.
    Sweep(const Relaxation& relaxation, const RouteGraph& graph, const base::Effort& effort,
          int threads);

    /// Sets a bound for each target that it gets to.
    void run(std::span<const Target> targets, std::span<double> bounds);

private:
    double price_routes(const Loading& loading, const Target& target, double share);

    const Relaxation& relaxation_;
    Allowance allowance_;
    int threads_;
    RoutePrices routes_;
    LocationDual dual_;
    /// The best for the last target whose routes were priced.
    std::optional<Tariff> tariff_;
    /// What the last pass took of the allowance.
    double pass_work_ = 0;
};

}  // namespace depotwise::bounds
