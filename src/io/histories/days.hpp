#pragma once

#include <filesystem>
#include <vector>

#include "depotwise/instance.hpp"
#include "io/tables/reading.hpp"

// Both files are tables of `day,customer,demand`. Everything here throws InputError.
namespace depotwise::io {

/// Given days. A customer without a row on a day orders nothing.
std::vector<Day> read_days(const std::filesystem::path& path, const Instance& instance,
                           Reading& reading);
std::vector<Day> read_days(const std::filesystem::path& path, const Instance& instance);

/// The days of a history of orders, from `since` on. For each customer in it, this sets the demand,
/// deviation, probability and whether it is expected.
std::vector<Day> read_history(const std::filesystem::path& path, Instance& instance,
                              Reading& reading);

/// Sets the same again from changed days, for the customers that are marked.
void follow_history(const std::vector<Day>& days, const std::vector<bool>& marked,
                    Instance& instance);

}  // namespace depotwise::io
