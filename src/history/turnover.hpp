#pragma once

#include <span>
#include <vector>

#include "history/dates.hpp"

namespace depotwise::history {

/// The customers who came and went during a history, by their places in the instance.
struct Turnover {
    std::vector<int> stopped;
    std::vector<int> started;
    /// The share of the first load that those who stopped had ordered.
    double stopped_share = 0;
};

/// A customer has stopped, or started, if its silence at that end of the history lasts five weeks,
/// is far longer than any pause between its orders, and is too long to be chance.
Turnover turnover_of(std::span<const Day> days, std::span<const Date> dates, std::size_t customers);

/// Takes out the orders of those who stopped. Those who started get orders on the days before their
/// first: their own, from a later day of the same weekday, in step with the other customers'
/// volume.
void follow_turnover(const Turnover& turnover, const Instance& instance,
                     std::span<const Date> dates, std::span<Day> days);

}  // namespace depotwise::history
