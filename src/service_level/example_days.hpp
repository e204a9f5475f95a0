#pragma once

#include <vector>

#include "service_level/appraisal.hpp"

namespace depotwise::service_level {

/// Among the days with orders, by volume, from 0 to 1.
inline constexpr double place_of_typical_day = 0.5;
inline constexpr double place_of_busy_day = 0.95;
std::size_t rank_at(double place, std::size_t days);

/// The day at this place, from 0 to 1, among the days with orders, by volume; or if the design
/// does not serve it, the next quieter one that it does. Nothing if no day has an order.
std::optional<ExampleDay> example_day(const Appraisal& appraisal, const model::Design& design,
                                      double place, const Allowance& allowance);

/// For each of the instance's customers, the depot that serves it on a day.
using DayDepots = std::vector<int>;
inline constexpr int without_order = -1;
inline constexpr int left_out = -2;
DayDepots depots_on(const Instance& instance, const recourse::RoutedDay& routed);

std::vector<Assignment> assignments_of(const Instance& instance, const model::Problem& problem,
                                       const model::Design& design,
                                       const std::vector<DayDepots>& days);

}  // namespace depotwise::service_level
