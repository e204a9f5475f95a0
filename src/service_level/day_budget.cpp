#include "service_level/day_budget.hpp"

#include <cmath>
#include <vector>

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
constexpr double seconds_per_absent_customer = 5e-8;
constexpr double place_of_many_orders = 0.9;

}  // namespace

DayBudget::DayBudget(const Instance& instance, const model::Problem& problem, std::uint64_t seed,
                     std::span<const Day> record)
    : instance_(instance), problem_(problem), solver_(instance, problem), seed_(seed) {
    if (record.empty()) return;
    const std::size_t customers = instance.customers.size();
    // The further parts of orders that are cut.
    const int parts = problem.customer_count() - static_cast<int>(customers);
    std::vector<int> counts;
    for (const Day& day : record) {
        std::vector<char> ordered(customers);
        for (std::size_t place = 0; place < day.demands.size(); ++place) {
            if (day.demands[place] > 0) ordered[place % customers] = 1;
        }
        counts.push_back(std::max(1, parts + static_cast<int>(std::ranges::count(ordered, 1))));
    }
    std::ranges::sort(counts);
    orders_ = counts[counts.size() / 2];
    many_orders_ = counts[static_cast<std::size_t>(place_of_many_orders * counts.size())];
}

bool DayBudget::exact() const {
    return many_orders_ <= (for_fleets_ ? most_exact_fleet_customers : most_exact_customers);
}

recourse::RoutedDay DayBudget::route(const model::Design& design, recourse::DayView today,
                                     double effort, const base::Deadline& deadline,
                                     const model::Plan& start) const {
    const double iterations = std::round(1 + effort * orders_);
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
    const double absent = seconds_per_absent_customer * (problem_.customer_count() - orders_);
    if (for_fleets_)
        return absent + (exact() ? 3e-5 + 2e-6 * std::exp2(many_orders_) : search_seconds(effort));
    if (exact()) return absent + 1e-5 + 1e-7 * std::exp2(many_orders_);
    return absent + base::seconds_for((effort + setup_effort) * orders_);
}

model::ScoredPlan DayBudget::search(const model::Problem& day, const model::Plan& start,
                                    double effort, const base::Deadline& deadline) const {
    const double iterations = std::round(1 + effort * orders_);
    return solver_.search_fleet(day, start, {iterations, deadline}, seed_);
}

double DayBudget::search_seconds(double effort) const {
    return fleet_slowdown * base::seconds_for((effort + fleet_setup_effort) * orders_);
}

}  // namespace depotwise::service_level
