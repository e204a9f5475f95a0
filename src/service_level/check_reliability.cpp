#include "service_level/check_reliability.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <cmath>

#include "service_level/calendar.hpp"
#include "service_level/prices.hpp"
#include "service_level/reliability.hpp"

namespace depotwise::service_level {
namespace {

struct ReliabilityCheck {
    const Result& result;
    std::optional<int> plan;
    const Reliability& stated;
    std::vector<Violation>& violations;
    const int failed = static_cast<int>(
        std::lround(std::clamp(stated.failed_pct, 0.0, 100.0) * stated.days / 100));

    void note(const std::string& message) const {
        violations.push_back({plan, "reliability", (plan ? "" : "recommendation: ") + message});
    }

    void compare(std::string_view field, double given, double actual) const {
        if (std::abs(given - actual) <= 1e-6) return;
        note(fmt::format("{} is given as {:.12g}, but the days of reliability make it {:.12g}",
                         field, given, actual));
    }

    double served_pct() const {
        return 100.0 * (stated.days - failed - stated.undecided) / stated.days;
    }

    /// False if the counts are impossible.
    bool check_counts() const {
        if (stated.days < 1 || stated.undecided < 0 || stated.undecided > stated.days - failed) {
            note("reliability has more failed and undecided days than days");
            return false;
        }
        const Reliability actual =
            reliability_of({stated.days, failed + stated.undecided, stated.undecided});
        compare("reliability.failed_pct", stated.failed_pct, actual.failed_pct);
        compare("reliability.interval[0]", stated.interval.low, actual.interval.low);
        compare("reliability.interval[1]", stated.interval.high, actual.interval.high);
        return true;
    }

    void check_evaluation(const Evaluation& evaluation) const {
        compare("evaluation.judged_days", evaluation.judged_days, stated.days);
        compare("evaluation.failed_pct", evaluation.failed_pct, stated.failed_pct);
        compare("evaluation.undecided_pct", evaluation.undecided_pct,
                100.0 * stated.undecided / stated.days);
        if (!result.history || stated.days != result.history->days) return;
        // The routed days are among those judged.
        const Tally routed = recourse::tally_of(evaluation.days);
        if (routed.failures - routed.undecided > failed + stated.undecided ||
            routed.days - routed.failures > stated.days - failed)
            note("the routed days of the evaluation contradict reliability");
    }

    void check_plans_of_same_design(int index) const {
        for (int other = 0; other < index; ++other) {
            const Plan& earlier = result.plans[other];
            if (!earlier.reliability || earlier.reliability == stated ||
                !same_design(earlier.depots, result.plans[index].depots))
                continue;
            return note(
                fmt::format("plans[{}] has the same design, but another reliability", other));
        }
    }

    void check_recommended(const Recommendation& advice) const {
        check_evaluation(advice.evaluation);
        compare("served_pct", advice.served_pct, served_pct());
        if (advice.calendar.empty()) return;
        const Tally listed = tally_of(advice.calendar);
        if (listed.days != stated.days || listed.undecided != stated.undecided ||
            listed.failures != failed + stated.undecided)
            note("the calendar's days do not add up to reliability");
        std::vector<DayVerdict> confirming = advice.calendar;
        std::erase_if(confirming, [](const DayVerdict& day) { return !day.confirming; });
        const Tally tested = tally_of(confirming);
        if (tested.days != advice.confirming_days ||
            tested.days - tested.failures != advice.confirming_served)
            note("the calendar's confirming days do not add up to confirming_served");
    }
};

}  // namespace

void check_reliability(const Result& result, std::vector<Violation>& violations) {
    for (int index = 0; index < std::ssize(result.plans); ++index) {
        const Plan& plan = result.plans[index];
        if (!plan.reliability) continue;
        const ReliabilityCheck check{result, index, *plan.reliability, violations};
        if (!check.check_counts()) continue;
        if (plan.evaluation) check.check_evaluation(*plan.evaluation);
        check.check_plans_of_same_design(index);
    }
    if (const auto& advice = result.recommendation; advice && advice->reliability) {
        const ReliabilityCheck check{result, std::nullopt, *advice->reliability, violations};
        if (check.check_counts()) check.check_recommended(*advice);
    }
}

}  // namespace depotwise::service_level
