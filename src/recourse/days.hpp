#pragma once

#include <cstdint>
#include <span>
#include <vector>

#include "depotwise/options.hpp"

namespace depotwise::recourse {

/// What is known of a day when it is routed. It refers to the demands.
struct DayView {
    // NOLINTBEGIN(google-explicit-constructor)
    DayView(const Day& day) : demands(day.demands), traffic(day.traffic) {}
    DayView(const std::vector<double>& demands) : demands(demands) {}
    // NOLINTEND(google-explicit-constructor)

    std::span<const double> demands;
    double traffic = 0;
};

double order_probability(const Customer& customer);

/// The expected customers at their nominal demand.
Day nominal_day(const Instance& instance);

/// Day `index` of an endless sequence that depends on the seed alone. All loads of a customer
/// share one draw.
Day sampled_day(const Instance& instance, double correlation, std::uint64_t seed, int index);

/// The traffic of each day of `options.history`. A day's shared factor is its rank by demand.
std::vector<double> traffic_of_history(const Instance& instance, const Options& options);

/// The places in `options.history` of the days that are drawn from it.
std::vector<int> drawn_places(const Options& options);

/// The days that every design is tested on: given, drawn whole from the history, or sampled.
std::vector<Day> days_for(const Instance& instance, const Options& options);

}  // namespace depotwise::recourse
