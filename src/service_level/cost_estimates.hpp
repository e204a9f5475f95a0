#pragma once

#include <map>
#include <vector>

#include "depotwise/result.hpp"
#include "service_level/allowance.hpp"
#include "service_level/day_budget.hpp"
#include "service_level/rough_costs.hpp"
#include "service_level/route_book.hpp"

namespace depotwise::service_level {

/// The numbers below `count`, in an order of which every beginning is spread evenly over them.
std::vector<int> spread_order(int count);

inline constexpr double usual_precision = 0.001;

/// What one design costs a day above another.
struct Extra {
    double value = 0;
    double standard_error = 0;

    Interval interval() const { return {value - 2 * standard_error, value + 2 * standard_error}; }
};

/// Estimates what designs cost a day: the mean of `RoughCosts` over all days, corrected by its
/// error on the days that are routed. Those are the same for all designs, in an order that spreads
/// them from the quietest to the busiest, so differences are far more precise than the costs.
class CostEstimates {
public:
    /// Sets the effort so that some dozens of designs fit in `seconds` of one core.
    /// Days start from the routes of `book`, if there is one.
    CostEstimates(const Instance& instance, const DayBudget& day_budget, const DaySample& days,
                  int threads, double seconds, RouteBook* book = nullptr);

    /// Times some days, and lowers the effort if they take far longer than was reckoned, as on a
    /// busy machine. Only before any design is routed, and only under a time limit.
    void calibrate(const model::Design& design, const Allowance& allowance);

    /// The routed days of a first look, of a design that is worth a second, and all that there are.
    int first_days() const { return std::min(most_days(), std::max(2, usual_days_ / 4)); }
    int usual_days() const { return std::min(most_days(), usual_days_); }
    int most_days() const { return static_cast<int>(order_.size()); }
    double seconds_per_day() const { return slowness_ * day_budget_.seconds(effort_); }

    /// Routes the design on so many days in all. False if the deadline came first.
    bool route(const model::Design& design, int days, const Allowance& allowance);
    /// Routes two known designs on more days, until the standard error of their difference is at
    /// most this share of the rival's cost.
    void refine(const model::Design& design, const model::Design& rival, const Allowance& allowance,
                double precision = usual_precision);
    /// As `refine`, for a difference that is to be relied on: the days are searched for longer, if
    /// that can be afforded, and the difference is then settled for good.
    void settle(const model::Design& design, const model::Design& rival, const Allowance& allowance,
                double precision);
    int routed_days(const model::Design& design) const;
    bool knows(const model::Design& design) const { return routed_days(design) > 0; }
    /// Every design that it knows, the cheapest first.
    std::vector<model::Design> designs() const;

    /// These need designs that it knows.
    double cost(const model::Design& design) const;
    Extra extra(const model::Design& design, const model::Design& rival) const;
    /// With an error that also allows for what more days do not lessen: a short search does not
    /// suit all designs equally.
    Extra cautious_extra(const model::Design& design, const model::Design& rival) const;
    /// Travel, handling, hire and penalties, as means over its routed days.
    ExpectedCostParts daily_parts(const model::Design& design) const;
    /// Days on which the routes left an order are undecided.
    recourse::Tally tally_of(const model::Design& design) const;
    /// For each routed day under the fleet model, the vehicles that drove, hired ones included.
    std::vector<model::Design> usage_of(const model::Design& design) const;

private:
    struct PricedDay {
        model::Breakdown parts;
        /// As if every order were delivered, so that leaving some does not pass for a saving.
        double cost = 0;
        model::Design usage;
    };
    struct Priced {
        /// The fixed cost and the mean of `rough`.
        double base = 0;
        std::vector<double> rough;
        std::vector<PricedDay> days;

        double correction(std::size_t day) const { return days[day].cost - rough[day]; }
    };

    void set_effort();
    /// What the orders of a day are multiplied by before it is routed for its cost.
    double easing(const model::Design& design, int day) const;
    PricedDay priced(const model::Design& design, int day, const model::Plan& start,
                     const base::Deadline& deadline) const;

    const DayBudget& day_budget_;
    const DaySample& days_;
    int threads_;
    RouteBook* book_;
    /// The days in the order in which they are routed.
    const std::vector<int> order_;
    const RoughCosts rough_;
    double seconds_;
    double slowness_ = 1;
    double effort_ = full_effort;
    int usual_days_ = 2;
    std::map<model::Design, Priced> priced_;
    std::map<std::pair<model::Design, model::Design>, Extra> settled_;
    /// The cheapest of the designs with the most routed days. All costs are reckoned from its.
    model::Design anchor_;
};

}  // namespace depotwise::service_level
