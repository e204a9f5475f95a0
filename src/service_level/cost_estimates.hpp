#pragma once

#include <map>
#include <optional>
#include <vector>

#include "service_level/allowance.hpp"
#include "service_level/day_budget.hpp"
#include "service_level/day_sample.hpp"
#include "service_level/route_book.hpp"

namespace depotwise::service_level {

/// Estimates what designs cost a day by routing all of them on the same 3, 9, 27, ... days, which
/// lie evenly from the quietest day to the busiest.
class CostEstimates {
public:
    /// Sets the days and the effort so that some dozens of designs fit in `seconds` of one core.
    /// Days start from the routes of `book`, if there is one.
    CostEstimates(const DayBudget& day_budget, const DaySample& days, int threads, double seconds,
                  RouteBook* book = nullptr);

    /// On the usual number of days. Nothing if the deadline came first.
    std::optional<double> usual(const model::Design& design, const Allowance& allowance);
    /// On more days, to tell the best few apart.
    std::optional<double> precise(const model::Design& design, const Allowance& allowance);
    /// Like `usual`, but it stops early on a design that is clearly dearer than `rival`.
    std::optional<double> against(const model::Design& design, const model::Design& rival,
                                  const Allowance& allowance);

    bool knows(const model::Design& design) const { return costs_.contains(design); }
    /// For each day that the design was routed on, the vehicles that drove, hired ones included.
    std::vector<model::Design> usage_of(const model::Design& design) const;
    /// Every design that has been routed.
    std::vector<model::Design> designs() const;

private:
    struct PricedDay {
        double cost = 0;
        model::Design usage;
    };

    std::optional<double> mean(const model::Design& design, int days, const Allowance& allowance);
    PricedDay priced(const model::Design& design, int day, const model::Plan& start,
                     const base::Deadline& deadline) const;

    const DayBudget& day_budget_;
    const DaySample& days_;
    int threads_;
    RouteBook* book_;
    double effort_ = full_effort;
    int usual_days_ = 3;
    /// The days in the order in which they are routed.
    std::vector<int> order_;
    std::map<model::Design, std::vector<double>> costs_;
    std::map<model::Design, std::vector<model::Design>> usage_;
};

}  // namespace depotwise::service_level
