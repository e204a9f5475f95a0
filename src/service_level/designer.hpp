#pragma once

#include <functional>
#include <optional>
#include <string>
#include <vector>

#include "service_level/cost_estimates.hpp"
#include "service_level/designs.hpp"
#include "service_level/site_rule.hpp"
#include "service_level/verdicts.hpp"

namespace depotwise::service_level {

/// What a designer works with. It remembers what it learns. In choosing, the days and verdicts are
/// the choosing days' alone.
struct Workshop {
    const Instance& instance;
    const DayBudget& day_budget;
    const DaySample& days;
    Verdicts& verdicts;
    CostEstimates& costs;
    int threads = 1;
    /// Called after each design that is tried.
    std::function<void()> tick;
};

struct Seeds {
    /// From cheap to safe. Never empty.
    std::vector<model::Design> frontier;
    std::vector<model::Design> others;
};

/// What `Designer::explore` looks for.
struct WhatIf {
    std::vector<model::Design> centres;
    SiteRule rule;
    double failing_share = 0;
    /// Route only the likeliest design, and not its neighbours.
    bool first_look = false;
};

/// Makes designs from the choosing days. One kind knows a single vehicle and load, where capacity
/// says nearly all; the other knows the fleet model, and learns from routes.
class Designer {
public:
    virtual ~Designer() = default;

    /// No design serves a day that this one fails. It may break the limits on designs, and so is
    /// only ever tested.
    virtual model::Design fullest() const = 0;
    /// The cheapest design found that fails on at most this share of the days, or failing that the
    /// closest. Nothing if there was no time to find one.
    virtual std::optional<model::Design> cheapest(double failing_share,
                                                  const Allowance& allowance) = 0;
    /// A short search near the centres for designs that keep the rule and the share. They become
    /// known to the workshop's costs. Returns whether it met any.
    virtual bool explore(const WhatIf& what_if, const Allowance& allowance) = 0;
    /// A design that holds this one, and is larger by about this share if it can be.
    virtual model::Design enlarged(const model::Design& design, double share,
                                   const Allowance& allowance) = 0;
    /// False if it is plain without routes that the design fails on more than this share.
    virtual bool may_keep(const model::Design& design, double failing_share) const = 0;
    /// May add rungs for days busier than any of a short record.
    virtual void extend(std::vector<model::Design>& ladder, const Allowance& allowance) = 0;
    /// The limits that kept every design from some aim, as the instance names them.
    virtual std::vector<std::string> limits_met() const = 0;
};

}  // namespace depotwise::service_level
