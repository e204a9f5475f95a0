#pragma once

#include <span>
#include <vector>

#include "depotwise/instance.hpp"

// Orders and parts of a record of days that depend on no seed. Days are given by their places in
// it.
namespace depotwise::history {

/// All days, scrambled, so that the first few stand for the rest.
std::vector<int> scrambled(std::span<const Day> days);

/// Each part is scrambled.
struct Split {
    std::vector<int> picked;
    std::vector<int> rest;
};

/// Picks `count` days: one from each short run of days of the same weekday, or without dates, from
/// each run of the record. So both parts have their share of every weekday and season.
Split split(std::span<const Day> days, int count);

}  // namespace depotwise::history
