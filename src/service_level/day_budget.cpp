#include "service_level/day_budget.hpp"

#include <cmath>

#include "base/work.hpp"

namespace depotwise::service_level {
namespace {

constexpr int most_exact_customers = 12;
constexpr int most_exact_fleet_customers = 7;
/// The search for fleets takes this many times as long for an iteration.
constexpr double fleet_slowdown = 2;
constexpr double longest_exact_seconds = 0.05;
/// Setting a day up takes as long as this many iterations for each customer.
constexpr double setup_effort = 2;
constexpr double fleet_setup_effort = 0.5;

}  // namespace

bool DayBudget::exact() const {
    return problem_.customer_count() <=
           (for_fleets_ ? most_exact_fleet_customers : most_exact_customers);
}

recourse::RoutedDay DayBudget::route(const model::Design& design, recourse::DayView today,
                                     double effort, const base::Deadline& deadline,
                                     const model::Plan& start) const {
    const double iterations = std::round(1 + effort * problem_.customer_count());
    const recourse::DayBudget budget{
        .iterations = iterations,
        .share = deadline,
        .limit = deadline.untimed(),
        .exact_seconds = exact() ? longest_exact_seconds : base::seconds_for(iterations),
        .seed = seed_,
        .needs_verdict = false};
    return solver_.route(design, today, start, budget);
}

double DayBudget::seconds(double effort) const {
    const int customers = problem_.customer_count();
    if (for_fleets_) return exact() ? 3e-5 + 2e-6 * std::exp2(customers) : search_seconds(effort);
    if (exact()) return 1e-5 + 1e-7 * std::exp2(customers);
    return base::seconds_for((effort + setup_effort) * customers);
}

model::ScoredPlan DayBudget::search(const model::Problem& day, const model::Plan& start,
                                    double effort, const base::Deadline& deadline) const {
    const double iterations = std::round(1 + effort * problem_.customer_count());
    return solver_.search_fleet(day, start, {iterations, deadline}, seed_);
}

double DayBudget::search_seconds(double effort) const {
    return fleet_slowdown *
           base::seconds_for((effort + fleet_setup_effort) * problem_.customer_count());
}

}  // namespace depotwise::service_level
