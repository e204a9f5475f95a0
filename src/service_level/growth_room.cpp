#include "service_level/growth_room.hpp"

#include <algorithm>

#include "history/scaling.hpp"
#include "history/split.hpp"

namespace depotwise::service_level {
namespace {

constexpr int first_growth_tried = 8;
constexpr double share_for_bisection = 0.7;
constexpr int usual_tries = 6;
/// Sampled days are so many that these fail at the level, if their work fits the seconds below.
constexpr double failures_to_sample = 100;
constexpr double seconds_for_sampled_days = 0.5;
constexpr double fewest_failures_to_sample = 5;
constexpr double most_days_to_sample = 20'000;

int sampled_days_for(const DayJudge& judge, double failing_share) {
    const double affordable = judge.days_in(seconds_for_sampled_days) / usual_tries;
    const double share = std::max(failing_share, 1 / most_days_to_sample);
    return static_cast<int>(std::min(
        most_days_to_sample,
        std::clamp(affordable, fewest_failures_to_sample / share, failures_to_sample / share)));
}

}  // namespace

std::optional<double> growth_room_pct(const Instance& instance, const Options& options,
                                      DayJudge& judge, const model::Design& design, double level,
                                      const base::Deadline& deadline) {
    const double failing_share = 1 - level / 100;
    const std::vector<Day>& record = options.days.empty() ? options.history : options.days;
    const std::vector<int> order = history::scrambled(record);
    const std::vector<double> traffic = recourse::traffic_of_history(instance, options);
    const int count =
        record.empty() ? sampled_days_for(judge, failing_share) : static_cast<int>(record.size());
    const auto day_at = [&](int index) {
        if (record.empty())
            return recourse::sampled_day(instance, options.correlation, options.seed, index);
        Day day = record[order[index]];
        if (options.days.empty()) day.traffic = traffic[order[index]];
        return day;
    };
    const auto grown_by = [&](int pct, const base::Deadline& limit) {
        return judge.sample(
            [&day_at, pct](int index) { return history::grown(day_at(index), 1 + pct / 100.0); },
            count, limit);
    };
    const base::Deadline bisection = deadline.share(record.empty() ? 1 : share_for_bisection);
    int kept = 0;
    int missed = most_growth_room + 1;
    while (kept + 1 < missed) {
        const int tried = missed > most_growth_room
                              ? std::clamp(2 * kept, first_growth_tried, most_growth_room)
                              : (kept + missed) / 2;
        const DaySample days = grown_by(tried, bisection);
        const bool keeps =
            days.size() == count &&
            judge.verdicts_on(days).keeps(design, failing_share, judge.allowance(bisection));
        if (!keeps && bisection.passed()) {
            if (kept == 0) return std::nullopt;
            break;
        }
        (keeps ? kept : missed) = tried;
    }
    // `keeps` passes over light days, and a figure about a record must hold on all of them.
    for (int step = 1; !record.empty() && kept > 0; step *= 2) {
        const DaySample days = grown_by(kept, deadline);
        const Tally tally = judge.verdicts_on(days).tally(design, count, judge.allowance(deadline));
        if (tally.days < count) return std::nullopt;
        if (tally.failures <= failures_allowed(failing_share, count)) break;
        kept = std::max(0, kept - step);
    }
    return kept;
}

}  // namespace depotwise::service_level
