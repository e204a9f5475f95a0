#pragma once

#include <cstddef>
#include <span>
#include <vector>

#include "depotwise/instance.hpp"

namespace depotwise::history {

/// Whether the customer orders any load on the day.
bool orders_on(const Day& day, std::size_t customer, std::size_t customers);
/// The sum of a day's orders in one load.
double volume_of(const Day& day, std::size_t load, std::size_t customers);

/// A day with every order so many times as large, whether or not a vehicle still holds it.
Day grown(Day day, double factor);

/// For each customer, whether it has ever ordered more than one vehicle holds.
std::vector<bool> outgrown_vehicles(const Instance& instance, std::span<const Day> days);

/// A past day at today's volume. A customer that has never ordered more than a vehicle holds, not
/// even lately, is taken to stop at a full load, unless large orders are split; the day's other
/// orders make up for it as far as they can. Those that have `outgrown` the vehicles grow freely.
Day scaled(const Instance& instance, Day day, double factor,
           const std::vector<bool>& outgrown = {});
/// The orders of the day that the factor would take past where `scaled` stops them.
int held_orders(const Instance& instance, const Day& day, double factor,
                const std::vector<bool>& outgrown);

/// Multiplies a customer's demands and deviations.
void scale(Customer& customer, double factor);

}  // namespace depotwise::history
