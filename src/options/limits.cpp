#include "options/limits.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <cmath>

#include "base/parallel.hpp"
#include "depotwise/errors.hpp"
#include "depotwise/result.hpp"
#include "model/fleet.hpp"
#include "options/declarations.hpp"

namespace depotwise::options {
namespace {

constexpr double most_sampled_orders = 2e8;
constexpr double usual_service_level = 95;

double recommendation_seconds(const Instance& instance) {
    const auto customers = static_cast<double>(instance.customers.size());
    const double seconds =
        std::round(std::max(7.0, std::min(0.07 * customers, 1.25 * std::sqrt(customers))));
    // Such days take the slower search, even for a verdict.
    const bool for_fleets =
        model::types_of(instance).size() > 1 || model::load_count(instance) > 1 ||
        std::ranges::any_of(instance.customers,
                            [](const Customer& one) { return one.window != Window(); });
    return for_fleets ? 2 * seconds : seconds;
}

}  // namespace

void validate_days(const Instance& instance, const std::vector<Day>& days) {
    const std::size_t customers = instance.customers.size();
    const std::size_t loads = model::load_count(instance);
    for (const auto& day : days) {
        if (day.demands.size() != customers * loads) {
            throw InputError(fmt::format(
                "day \"{}\" has {} demands; give one for each of the {} customers{}", day.name,
                day.demands.size(), customers,
                loads == 1 ? "" : fmt::format(" and {} loads, load after load", loads)));
        }
        if (!(day.traffic >= 0 && day.traffic <= 1)) {
            throw InputError(fmt::format("day \"{}\": traffic is {}; give a number from 0 to 1",
                                         day.name, day.traffic));
        }
        for (std::size_t place = 0; place < day.demands.size(); ++place) {
            if (day.demands[place] >= 0 && day.demands[place] <= 1e100) continue;
            throw InputError(fmt::format(
                "day \"{}\", customer \"{}\": demand{} is {}; give a finite number of at least 0",
                day.name, instance.customers[place % customers].id,
                loads == 1 ? "" : fmt::format(" ({})", instance.loads[place / customers]),
                day.demands[place]));
        }
    }
}

void validate_options(const Instance& instance, const Options& options) {
    if (options.rho.empty() && !options.whole_frontier) {
        throw InputError("`rho` is empty; give numbers from 0 to 1");
    }
    each_recommendation_option(options, require_in_range);
    each_plan_option(options, require_in_range);
    each_day_option(options, require_in_range);
    each_limit_option(options, require_in_range);
    const double days_that_fit =
        most_sampled_orders / (1.0 + instance.customers.size()) / model::load_count(instance);
    require_in_range({.name = "scenarios", .range = {0, std::floor(days_that_fit)}},
                     options.scenarios);
    // A start may bring a level of its own.
    require_in_range(service_level_option, service_level_of(options));
    validate_days(instance, options.days);
    validate_days(instance, options.history);
}

std::optional<double> service_level_of(const Options& options) {
    if (options.service_level || !options.start) return options.service_level;
    const auto& earlier = options.start->recommendation;
    return earlier && earlier->service_level > 0 ? earlier->service_level : usual_service_level;
}

double default_time_limit(const Instance& instance, const Options& options) {
    const double seconds = std::max(3.0, std::ceil(std::sqrt(instance.customers.size())));
    // Whoever names an exact method wants its proof, and it stops when it has one.
    if (options.method != Method::automatic && options.method != Method::search)
        return 30 * seconds;
    return service_level_of(options) ? recommendation_seconds(instance) : seconds;
}

std::optional<double> time_limit_of(const Instance& instance, const Options& options) {
    if (options.time_limit || options.iterations) return options.time_limit;
    return default_time_limit(instance, options);
}

int threads_of(int asked) {
    return asked > 0 ? asked : base::available_cores();
}

SlackMeasure slack_measure_of(std::optional<SlackMeasure> asked, Method method) {
    return asked.value_or(method == Method::mip ? SlackMeasure::flow : SlackMeasure::shortfall);
}

}  // namespace depotwise::options
