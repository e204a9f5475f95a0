#pragma once

#include "service_level/designer.hpp"
#include "service_level/outfitter.hpp"

namespace depotwise::service_level {

/// For the rules of the fleet model. It chooses the depots and the mix of types at each, and weighs
/// owning against hiring.
class FleetDesigner final : public Designer {
public:
    FleetDesigner(const Workshop& shop, Seeds seeds, RouteBook& book)
        : shop_(shop), seeds_(std::move(seeds)), outfitter_(shop, moves_, book) {}

    model::Design fullest() const override { return moves_.fullest(); }
    std::optional<model::Design> cheapest(double failing_share,
                                          const Allowance& allowance) override;
    bool explore(const WhatIf& what_if, const Allowance& allowance) override;
    model::Design enlarged(const model::Design& design, double share,
                           const Allowance& allowance) override;
    bool may_keep(const model::Design&, double) const override { return true; }
    /// Capacity is no guide here, so `enlarged` must do.
    void extend(std::vector<model::Design>&, const Allowance&) override {}
    std::vector<std::string> limits_met() const override;

private:
    const Workshop& shop_;
    const model::Problem& problem_ = shop_.day_budget.problem();
    /// The designs found for earlier aims join them.
    Seeds seeds_;
    const FleetMoves moves_{problem_};
    Outfitter outfitter_;
    /// The design that came closest to an aim that none kept.
    std::optional<model::Design> closest_;
    /// What `enlarged` has added up to.
    double growth_ = 1;
};

}  // namespace depotwise::service_level
