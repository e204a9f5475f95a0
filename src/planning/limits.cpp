#include "planning/limits.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <cmath>

#include "base/parallel.hpp"
#include "depotwise/errors.hpp"

namespace depotwise::planning {
namespace {

constexpr int most_threads = 1024;
constexpr double most_sampled_orders = 2e8;
constexpr int most_sampled_days = 1'000'000;

void require_within(std::string_view flag, double value, double low, double high) {
    if (value >= low && value <= high) return;
    throw InputError(fmt::format("{} is {}; give a number from {} to {}", flag, value, low, high));
}

void validate_days(const Instance& instance, const std::vector<Day>& days) {
    for (const auto& day : days) {
        if (day.demands.size() != instance.customers.size()) {
            throw InputError(
                fmt::format("day \"{}\" has {} demands; give one for each of the {} "
                            "customers",
                            day.name, day.demands.size(), instance.customers.size()));
        }
        for (std::size_t customer = 0; customer < day.demands.size(); ++customer) {
            if (day.demands[customer] >= 0 && day.demands[customer] <= 1e100) continue;
            throw InputError(fmt::format(
                "day \"{}\", customer \"{}\": demand is {}; give a finite number of at least 0",
                day.name, instance.customers[customer].id, day.demands[customer]));
        }
    }
}

}  // namespace

void validate_options(const Instance& instance, const Options& options) {
    if (options.rho.empty() && !options.whole_frontier) {
        throw InputError("--rho is empty; give numbers from 0 to 1, or all");
    }
    for (const double rho : options.rho) require_within("--rho", rho, 0, 1);
    const double days_that_fit = most_sampled_orders / (1.0 + instance.customers.size());
    require_within("--scenarios", options.scenarios, 0,
                   std::min<double>(most_sampled_days, std::floor(days_that_fit)));
    require_within("--correlation", options.correlation, 0, 1);
    require_within("--threads", options.threads, 0, most_threads);
    if (options.time_limit && !(*options.time_limit > 0 && std::isfinite(*options.time_limit))) {
        throw InputError(fmt::format("--time-limit is {}; give a number of seconds above 0",
                                     *options.time_limit));
    }
    if (options.iterations && *options.iterations < 1) {
        throw InputError(
            fmt::format("--iterations is {}; give a number of at least 1", *options.iterations));
    }
    validate_days(instance, options.days);
    validate_days(instance, options.history);
}

double default_time_limit(const Instance& instance, Method method) {
    const double seconds = std::max(3.0, std::ceil(std::sqrt(instance.customers.size())));
    // Whoever names an exact method wants its proof, and it stops when it has one.
    const bool exact = method != Method::automatic && method != Method::search;
    return exact ? 30 * seconds : seconds;
}

std::optional<double> time_limit_of(const Instance& instance, const Options& options) {
    if (options.time_limit || options.iterations) return options.time_limit;
    return default_time_limit(instance, options.method);
}

int threads_of(const Options& options) {
    return options.threads > 0 ? options.threads : base::available_cores();
}

}  // namespace depotwise::planning
