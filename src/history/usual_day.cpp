#include "history/usual_day.hpp"

#include <algorithm>
#include <cmath>

#include "history/scaling.hpp"

namespace depotwise::history {
namespace {

/// Of the mean day's volume.
constexpr double least_expected_share = 0.75;

}  // namespace

void expect_a_usual_day(Instance& instance, std::span<const Day> days) {
    const std::size_t customers = instance.customers.size();
    double mean = 0;
    for (const Day& day : days) mean += volume_of(day, 0, customers) / std::ssize(days);
    const auto expected_with = [&](const Day& day) {
        double volume = 0;
        for (std::size_t index = 0; index < customers; ++index) {
            const Customer& customer = instance.customers[index];
            if (customer.expected || orders_on(day, index, customers)) volume += customer.demand;
        }
        return volume;
    };
    if (expected_with(Day()) >= least_expected_share * mean) return;
    // The latest of equally good days, and none without orders.
    const Day* usual = nullptr;
    double least_gap = 0;
    for (const Day& day : days) {
        const double volume = expected_with(day);
        const double gap = std::abs(volume - mean);
        if (volume == 0 || (usual != nullptr && gap > least_gap)) continue;
        usual = &day;
        least_gap = gap;
    }
    for (std::size_t index = 0; usual != nullptr && index < customers; ++index)
        instance.customers[index].expected |= orders_on(*usual, index, customers);
}

}  // namespace depotwise::history
