#pragma once

#include <cstddef>

#include "depotwise/instance.hpp"

namespace depotwise::history {

/// Whether the customer orders any load on the day.
bool orders_on(const Day& day, std::size_t customer, std::size_t customers);
/// The sum of a day's orders in one load.
double volume_of(const Day& day, std::size_t load, std::size_t customers);

/// A day with every order so many times as large, whether or not a vehicle still holds it.
Day grown(Day day, double factor);

/// A past day at today's volume. Whether orders have outgrown the vehicles shows on the recent
/// days, so an order that one vehicle held grows to a full load at most, unless large orders are
/// split; the day's other orders make up for it as far as they can.
Day scaled(const Instance& instance, Day day, double factor);

/// Multiplies a customer's demands and deviations.
void scale(Customer& customer, double factor);

}  // namespace depotwise::history
