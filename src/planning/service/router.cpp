#include "planning/service/router.hpp"

#include <cmath>

#include "planning/service/allowance.hpp"

namespace depotwise::planning::service {
namespace {

constexpr int most_exact_customers = 12;
constexpr double longest_exact_seconds = 0.05;
/// Setting a day up takes as long as this many iterations for each customer.
constexpr double setup_effort = 2;

}  // namespace

bool Router::exact() const {
    return problem_.customer_count() <= most_exact_customers;
}

bool Router::routes_can_fail() const {
    return std::isfinite(problem_.max_duration) || problem_.travel->has_missing_arcs();
}

SearchedDay Router::route(const model::Design& design, std::span<const double> demands,
                          double effort, const base::Deadline& deadline,
                          const model::Plan& start) const {
    const model::Problem day = model::day_problem(instance_, problem_, design, demands);
    if (exact()) {
        if (auto best = exact_.solve(day, longest_exact_seconds, deadline)) {
            const bool must_fail = best->score.slack > 0;
            return {std::move(*best), must_fail};
        }
    }
    return searched_.solve(day, start, std::llround(1 + effort * day.customer_count()), seed_,
                           deadline);
}

double Router::seconds(double effort) const {
    const int customers = problem_.customer_count();
    if (exact()) return 1e-5 + 1e-7 * std::exp2(customers);
    return (effort + setup_effort) * customers * base::iteration_seconds;
}

}  // namespace depotwise::planning::service
