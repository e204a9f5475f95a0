#include "service_level/day_sample.hpp"

#include <algorithm>
#include <numeric>

#include "base/parallel.hpp"
#include "history/split.hpp"
#include "model/fleet.hpp"
#include "model/tolerance.hpp"
#include "options/limits.hpp"
#include "recourse/days.hpp"
#include "recourse/intervals.hpp"

namespace depotwise::service_level {
namespace {

constexpr int orders_per_block = 200'000;
constexpr int first_choosing_day = 1 << 28;

DayOutline outline_of(const Instance& instance, const Day& day,
                      const model::CommonRules* fleet_rules) {
    const Travel& travel = instance.travel;
    DayOutline outline{.delay = 1 + day.traffic *
                                        std::max(travel.time_deviation, travel.cost_deviation)};
    const std::size_t customers = instance.customers.size();
    for (std::size_t customer = 0; customer < customers; ++customer) {
        double order = fleet_rules == nullptr ? day.demands[customer] : 0;
        for (int load = 0; fleet_rules != nullptr && load < fleet_rules->load_count(); ++load)
            order += fleet_rules->load_weight(load) * day.demands[load * customers + customer];
        outline.total += order;
        if (instance.customers[customer].penalty) continue;
        outline.largest = std::max(outline.largest, order);
        if (fleet_rules != nullptr || model::fits(order, model::types_of(instance)[0].capacity))
            outline.required += order;
    }
    return outline;
}

/// Two thirds, since the promise rests on them; up to four fifths if the level needs that.
int confirming_part(int days, double failing_share) {
    const int most = days - (days + 4) / 5;
    return std::min(most, std::max(2 * days / 3, recourse::trials_to_confirm(failing_share)));
}

}  // namespace

DaySample::DaySample(const Instance& instance, std::function<Day(int)> day_at, int count,
                     int threads, const base::Deadline& deadline,
                     const model::CommonRules* fleet_rules)
    : instance_(instance), day_at_(std::move(day_at)) {
    const int block = 4 + orders_per_block / static_cast<int>(instance.customers.size() + 10);
    while (size() < count && (size() == 0 || !deadline.passed())) {
        const int first = size();
        outlines_.resize(std::min(count, first + block));
        base::parallel_for(size() - first, threads, [&](int item, int) {
            outlines_[first + item] = outline_of(instance, day(first + item), fleet_rules);
        });
    }
    by_effort_.resize(outlines_.size());
    std::iota(by_effort_.begin(), by_effort_.end(), 0);
    std::ranges::stable_sort(by_effort_, {}, [&](int index) { return outlines_[index].effort(); });
}

int DaySample::at_quantile(double place) const {
    return by_effort_[std::min(size() - 1, static_cast<int>(place * size()))];
}

double DaySample::required_except_on(int days) const {
    if (days >= size()) return 0;
    std::vector<double> totals;
    totals.reserve(outlines_.size());
    for (const auto& outline : outlines_) totals.push_back(outline.required);
    std::ranges::nth_element(totals, totals.begin() + days, std::greater());
    return totals[days];
}

SplitDays split_days(const Instance& instance, const Options& options, double failing_share,
                     int choosing, int confirming, const base::Deadline& deadline,
                     const model::CommonRules* fleet_rules) {
    const int threads = options::threads_of(options);
    const std::vector<Day>& record = options.days.empty() ? options.history : options.days;
    if (record.empty()) {
        const auto sampled_from = [&](int first) {
            return [&instance, &options, first](int index) {
                return recourse::sampled_day(instance, options.correlation, options.seed,
                                             first + index);
            };
        };
        return {{instance, sampled_from(first_choosing_day), choosing, threads, deadline.share(0.5),
                 fleet_rules},
                {instance, sampled_from(0), confirming, threads, deadline, fleet_rules}};
    }
    const int days = static_cast<int>(record.size());
    const auto [picked, rest] = history::split(record, days - confirming_part(days, failing_share));
    const std::vector<double> traffic = options.days.empty()
                                            ? recourse::traffic_of_history(instance, options)
                                            : std::vector<double>();
    const auto sample_at = [&](const std::vector<int>& places) {
        const auto day_at = [&record, places, traffic](int index) {
            Day day = record[places[index]];
            if (!traffic.empty()) day.traffic = traffic[places[index]];
            return day;
        };
        return DaySample(instance, day_at, static_cast<int>(places.size()), threads, {},
                         fleet_rules);
    };
    return {sample_at(picked), sample_at(rest), true, picked, rest};
}

int history_needed(double failing_share) {
    const int trials = recourse::trials_to_confirm(failing_share);
    return trials + (trials + 3) / 4;
}

}  // namespace depotwise::service_level
