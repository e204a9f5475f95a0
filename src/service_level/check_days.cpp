#include "service_level/check_days.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <cmath>

#include "history/scaling.hpp"
#include "results/named_plans.hpp"
#include "service_level/example_days.hpp"
#include "service_level/growth_room.hpp"

namespace depotwise::service_level {
namespace {

/// Only proven failures count against the room for growth, so a limit can find no false fault.
constexpr double seconds_to_check_growth = 3;
constexpr double volume_tolerance = 1e-8;

bool same_volume(double a, double b) {
    return std::abs(a - b) <= volume_tolerance * std::abs(b);
}

struct DaysCheck {
    const Instance& instance;
    const model::Problem& problem;
    const Recommendation& advice;
    int recorded_days;
    const std::vector<Day>& history;
    std::vector<std::string> faults;

    bool has_orders_of(const ExampleDay& example, const Day& day) const {
        const std::size_t customers = instance.customers.size();
        for (std::size_t at = 0; at < day.demands.size(); ++at) {
            const auto listed = example.orders.find(instance.customers[at % customers].id);
            const double order =
                listed == example.orders.end() ? 0 : listed->second[at / customers];
            if (!same_volume(order, day.demands[at])) return false;
        }
        return true;
    }

    /// It is the day at that place by volume, or the nearest served one below.
    bool lies_at(const ExampleDay& example, double place) const {
        std::vector<DayVerdict> days = advice.calendar;
        std::erase_if(days, [](const DayVerdict& day) { return day.demand <= 0; });
        if (days.empty()) return false;
        std::ranges::sort(days, {}, &DayVerdict::demand);
        const double wanted = days[rank_at(place, days.size())].demand;
        const auto above = [&](double volume) {
            return volume > example.demand * (1 + volume_tolerance);
        };
        return (above(wanted) || same_volume(example.demand, wanted)) &&
               std::ranges::none_of(days, [&](const DayVerdict& day) {
                   return above(day.demand) && day.demand < wanted && !day.failed && !day.undecided;
               });
    }

    void check_example(std::string_view field, const ExampleDay& example, double place) {
        const auto fault = [&](std::string_view text) {
            faults.push_back(fmt::format("{}: day \"{}\" {}", field, example.day, text));
        };
        const auto is_it = [&](const Day& day) {
            return day.name == example.day && has_orders_of(example, day);
        };
        if (!history.empty() && std::ranges::none_of(history, is_it))
            return fault("is not in the history with these orders");
        // A calendar that the limit cut short lacks choosing or confirming days.
        if (std::ssize(advice.calendar) != recorded_days) return;
        const auto is_listed = [&](const DayVerdict& day) {
            return day.day == example.day && same_volume(example.demand, day.demand);
        };
        if (std::ranges::none_of(advice.calendar, is_listed))
            return fault("is not in the calendar with this demand");
        if (!lies_at(example, place)) fault("does not have that place among the days by volume");
    }

    void check_growth_room(double pct) {
        if (!advice.reached || !(pct >= 0 && pct <= most_growth_room) || pct != std::floor(pct)) {
            return faults.push_back(fmt::format(
                "growth_room_pct must be a whole number from 0 to {}, for a level that is reached",
                most_growth_room));
        }
        if (pct == 0 || advice.calendar.empty() || history.empty()) return;
        DayJudge judge(instance, problem, {}, {});
        // Without traffic, which only makes days harder.
        const DaySample days =
            judge.sample([&](int index) { return history::grown(history[index], 1 + pct / 100); },
                         static_cast<int>(history.size()));
        const model::Design design =
            results::listed_design(instance, results::Ids(instance), {.depots = advice.depots});
        const Tally tally = judge.verdicts_on(days).tally(
            design, days.size(), judge.allowance(base::Deadline(seconds_to_check_growth)));
        const int failed = tally.failures - tally.undecided;
        if (failed <= failures_allowed(1 - advice.service_level / 100, days.size())) return;
        faults.push_back(fmt::format(
            "growth_room_pct is given as {:g}, but {} of the history's {} days would then fail",
            pct, failed, days.size()));
    }
};

}  // namespace

std::vector<std::string> faults_in_days(const Instance& instance, const model::Problem& problem,
                                        const Result& result, const std::vector<Day>& history) {
    if (!result.recommendation) return {};
    const Recommendation& advice = *result.recommendation;
    const int recorded_days =
        result.history ? result.history->days : static_cast<int>(history.size());
    DaysCheck check{instance, problem, advice, recorded_days, history};
    // Without a calendar, the days were sampled, or given in the history's place.
    if (advice.typical_day && !advice.calendar.empty())
        check.check_example("typical_day", *advice.typical_day, place_of_typical_day);
    if (advice.busy_day && !advice.calendar.empty())
        check.check_example("busy_day", *advice.busy_day, place_of_busy_day);
    if (advice.growth_room_pct) check.check_growth_room(*advice.growth_room_pct);
    return check.faults;
}

}  // namespace depotwise::service_level
