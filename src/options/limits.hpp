#pragma once

#include <optional>

#include "depotwise/options.hpp"

namespace depotwise::options {

/// Throws InputError, naming the option, if one is out of range.
void validate_options(const Instance& instance, const Options& options);

/// Throws InputError unless each day has a valid demand for each customer.
void validate_days(const Instance& instance, const std::vector<Day>& days);

/// The level to recommend a design for, if any. A start implies its own level, or else 95.
std::optional<double> service_level_of(const Options& options);

/// The seconds that apply when neither limit is given.
double default_time_limit(const Instance& instance, const Options& options);

/// The given time limit, the default one, or nothing where only work is limited.
std::optional<double> time_limit_of(const Instance& instance, const Options& options);

/// All cores for 0.
int threads_of(int asked);
inline int threads_of(const Options& options) {
    return threads_of(options.threads);
}

/// The measure that is asked for, or else the method's own.
SlackMeasure slack_measure_of(std::optional<SlackMeasure> asked, Method method);

}  // namespace depotwise::options
