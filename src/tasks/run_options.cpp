#include "tasks/run_options.hpp"

#include <fmt/format.h>

#include <algorithm>

#include "api/listening.hpp"
#include "io/adjust.hpp"
#include "model/tolerance.hpp"
#include "options/declarations.hpp"
#include "options/limits.hpp"

namespace depotwise::tasks {
namespace {

/// About what it takes to write one customer, and one day, of one plan.
constexpr double customer_writing_seconds = 3e-7;
constexpr double day_writing_seconds = 1.5e-6;
constexpr double largest_writing_share = 0.25;
/// The share of the limit that the work gets however long the reading took.
constexpr double least_working_share = 0.05;

double seconds_for_work(double limit, const Options& options, const Input& input, double spent) {
    const std::size_t plans = options.whole_frontier ? 200 : options.rho.size();
    const std::size_t given_days = std::max(input.days.size(), options.days.size());
    const std::size_t days = given_days > 0 ? given_days : options.scenarios;
    const double writing = plans * (input.instance.customers.size() * customer_writing_seconds +
                                    days * day_writing_seconds);
    const double kept_back = std::min(writing, largest_writing_share * limit);
    return std::max(limit - spent - kept_back, least_working_share * limit);
}

void warn_of_unused_sampling(const Options& options, const Input& input, const Listener& listener) {
    if (!input.days.empty() || !options.days.empty()) {
        if (options.scenarios == Options().scenarios && options.correlation == 0) return;
        api::warn(
            listener,
            "`days` replaces the sampled days, so `scenarios` and `correlation` do not apply");
    } else if (!input.history.empty() && options.correlation > 0) {
        api::warn(listener,
                  "the days are drawn whole from `history`, so `correlation` does not apply");
    }
}

}  // namespace

void declare_days_and_limits(Parameters& parameters, Options& options, InstanceSource& source) {
    parameters.group("Days");
    options::each_day_option(options, parameters);
    source.declare_days(parameters);
    parameters.group("Limits");
    options::each_limit_option(options, parameters);
}

Options options_for_work(Options given, const Input& input, const Host& host) {
    warn_of_unused_sampling(given, input, host.listener);
    if (input.first) io::keep_first_orders(given.days, input.instance);
    const auto limit = options::time_limit_of(input.instance, given);
    if (given.time_limit) {
        given.time_limit =
            seconds_for_work(*given.time_limit, given, input, base::now() - host.start);
    } else if (limit) {
        api::note(
            host.listener,
            fmt::format("The time limit is {} s by default; `time_limit` sets another.", *limit));
    }
    given.stop = host.begin_work(limit.value_or(model::infinity));
    given.progress = host.progress;
    host.progress("working", 0);
    return given;
}

}  // namespace depotwise::tasks
