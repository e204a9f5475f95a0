#include "service_level/verdicts.hpp"

#include <gtest/gtest.h>

#include "base/random.hpp"
#include "recourse/days.hpp"
#include "support/random_instance.hpp"

namespace depotwise::service_level {
namespace {

TEST(Verdicts, AgreeWithDaysSolvedExactly) {
    constexpr int count = 40;
    int failures = 0;
    int days_seen = 0;
    for (std::uint64_t seed = 1; seed <= 120; ++seed) {
        const Instance instance =
            seed % 2 == 0 ? test::plain_instance(seed, 9, 3) : test::mixed_instance(seed, 8, 3);
        const model::Problem problem = model::first_stage_problem(instance);
        const DaySample days(
            instance, [&](int day) { return recourse::sampled_day(instance, 0.3, seed, day); },
            count, 1, {});
        const DayBudget day_budget(instance, problem, 1);
        const recourse::ExactDays exact(problem);
        Verdicts verdicts(day_budget, days, 1);
        base::Random random(seed);
        const model::Design design{random.below(4) - 1, random.below(3), 1 + random.below(2)};
        failures += verdicts.tally(design, count, {{}, model::infinity, 1}).failures;
        for (int day = 0; day < count; ++day, ++days_seen) {
            const auto best = exact.solve(
                model::day_problem(instance, problem, design, days.day(day).demands), 60, {});
            ASSERT_EQ(verdicts.of(design, day) != recourse::Verdict::served,
                      best.value().score.slack > 0)
                << seed << " " << day;
        }
    }
    EXPECT_GT(failures, days_seen / 10);
    EXPECT_LT(failures, days_seen * 9 / 10);
}

}  // namespace
}  // namespace depotwise::service_level
