#pragma once

#include "service_level/designer.hpp"
#include "service_level/moves.hpp"

namespace depotwise::service_level {

/// For one type of vehicle and one load, without windows.
class PlainDesigner final : public Designer {
public:
    PlainDesigner(const Workshop& shop, Seeds seeds) : shop_(shop), seeds_(std::move(seeds)) {}

    model::Design fullest() const override { return moves_.fullest(); }
    std::optional<model::Design> cheapest(double failing_share,
                                          const Allowance& allowance) override;
    bool explore(const WhatIf& what_if, const Allowance& allowance) override;
    model::Design enlarged(const model::Design& design, double share,
                           const Allowance& allowance) override;
    bool may_keep(const model::Design& design, double failing_share) const override;
    /// Each rung is the cheapest found that can deliver a little more than the one below: by the
    /// estimate, and for the lowest few by routes too. They end where the frontier does.
    void extend(std::vector<model::Design>& ladder, const Allowance& allowance) override;
    std::vector<std::string> limits_met() const override { return {}; }

private:
    const Workshop& shop_;
    const Seeds seeds_;
    const DesignEstimate estimate_{shop_.instance, shop_.day_budget.problem(), shop_.days};
    const Moves moves_{shop_.day_budget.problem(), estimate_};
};

}  // namespace depotwise::service_level
