#pragma once

#include <cstdint>
#include <vector>

#include "depotwise/options.hpp"

namespace depotwise::recourse {

double order_probability(const Customer& customer);

/// The expected customers at their nominal demand.
Day nominal_day(const Instance& instance);

/// Day `index` of an endless sequence that depends on the seed alone. All loads of a customer
/// share one draw.
Day sampled_day(const Instance& instance, double correlation, std::uint64_t seed, int index);

/// The days that every design is tested on: given, drawn whole from the history, or sampled.
std::vector<Day> days_for(const Instance& instance, const Options& options);

}  // namespace depotwise::recourse
