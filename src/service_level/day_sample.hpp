#pragma once

#include <functional>
#include <vector>

#include "base/deadline.hpp"
#include "depotwise/options.hpp"
#include "model/problem.hpp"

namespace depotwise::service_level {

/// What bounds need to know of a day. With several loads, these are sizes.
struct DayOutline {
    double total = 0;
    /// Of the customers without a penalty: the largest order, and the sum of those that a
    /// vehicle can hold.
    double largest = 0;
    double required = 0;
    /// The most that its traffic multiplies a leg's time or cost by.
    double delay = 1;

    /// What orders the days, by their cost and by their risk of failure.
    double effort() const { return total * delay; }
    double strain() const { return required * delay; }
};

/// Days in random order. It keeps their outlines only, and makes a day again when asked.
class DaySample {
public:
    /// The deadline may cut it short of `count`. Threads must be able to call `day_at` at once.
    /// Under the fleet model, `fleet_rules` gives the sizes, and every order counts as held.
    DaySample(const Instance& instance, std::function<Day(int)> day_at, int count, int threads,
              const base::Deadline& deadline, const model::CommonRules* fleet_rules = nullptr);

    int size() const { return static_cast<int>(outlines_.size()); }
    Day day(int index) const { return day_at_(index); }
    const DayOutline& outline(int index) const { return outlines_[index]; }

    /// The day at this place, from 0 to 1, among all days by effort.
    int at_quantile(double place) const;
    /// What a design must be able to deliver, if it may fail on so many days.
    double required_except_on(int days) const;

private:
    const Instance& instance_;
    std::function<Day(int)> day_at_;
    std::vector<DayOutline> outlines_;
    std::vector<int> by_effort_;
};

/// No day is in both. Only a record of a single day leaves none to confirm.
struct SplitDays {
    DaySample choosing;
    DaySample confirming;
    /// They are past or given days, so no more can be had.
    bool recorded = false;
    /// Where in that record each day is.
    std::vector<int> choosing_places;
    std::vector<int> confirming_places;
};

/// Splits the given days or the history by their dates, or else samples so many days for each use.
SplitDays split_days(const Instance& instance, const Options& options, double failing_share,
                     int choosing, int confirming, const base::Deadline& deadline,
                     const model::CommonRules* fleet_rules = nullptr);

/// The shortest history that can confirm that at most this share of days fails.
int history_needed(double failing_share);

}  // namespace depotwise::service_level
