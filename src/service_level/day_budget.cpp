#include "service_level/day_budget.hpp"

#include <cmath>

#include "base/work.hpp"

namespace depotwise::service_level {
namespace {

constexpr int most_exact_customers = 12;
constexpr double longest_exact_seconds = 0.05;
/// Setting a day up takes as long as this many iterations for each customer.
constexpr double setup_effort = 2;

}  // namespace

bool DayBudget::exact() const {
    return problem_.customer_count() <= most_exact_customers;
}

model::ScoredPlan DayBudget::route(const model::Design& design, std::span<const double> demands,
                                   double effort, const base::Deadline& deadline) const {
    const double iterations = std::round(1 + effort * problem_.customer_count());
    const recourse::DayBudget budget{
        .iterations = iterations,
        .share = deadline,
        .limit = deadline.untimed(),
        .exact_seconds = exact() ? longest_exact_seconds : base::seconds_for(iterations),
        .seed = seed_,
        .needs_verdict = false};
    return solver_.route(design, demands, {}, budget).best;
}

double DayBudget::seconds(double effort) const {
    const int customers = problem_.customer_count();
    if (exact()) return 1e-5 + 1e-7 * std::exp2(customers);
    return base::seconds_for((effort + setup_effort) * customers);
}

}  // namespace depotwise::service_level
