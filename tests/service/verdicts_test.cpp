#include "planning/service/verdicts.hpp"

#include <gtest/gtest.h>

#include <numeric>

#include "base/random.hpp"
#include "planning/service/loading.hpp"
#include "recourse/days.hpp"
#include "support/random_instance.hpp"

namespace depotwise::planning::service {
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
        const Router router(instance, problem, 1);
        const recourse::ExactDays exact(problem);
        Verdicts verdicts(router, days, 1);
        base::Random random(seed);
        const model::Design design{random.below(4) - 1, random.below(3), 1 + random.below(2)};
        failures += verdicts.tally(design, count, {{}, model::infinity, 1}).failures;
        for (int day = 0; day < count; ++day, ++days_seen) {
            const auto best = exact.solve(
                model::day_problem(instance, problem, design, days.day(day).demands), 60, {});
            ASSERT_EQ(verdicts.fails(design, day), best.value().score.slack > 0)
                << seed << " " << day;
        }
    }
    EXPECT_GT(failures, days_seen / 10);
    EXPECT_LT(failures, days_seen * 9 / 10);
}

TEST(Packing, ExchangesNeverLoadWhatCannotBeLoaded) {
    base::Random random(1);
    int possible = 0;
    int found = 0;
    for (int trial = 0; trial < 1500; ++trial) {
        const Holds holds{70, {random.between(80, 160), model::infinity}, {0, 0, 1}};
        std::vector<double> orders(8);
        for (double& order : orders) order = random.between(5, 42);
        std::ranges::sort(orders, std::greater());
        const bool fits = load_by_trial(holds, orders, 1'000'000).value();
        const bool loaded = load_by_exchange(holds, orders);
        ASSERT_TRUE(fits || !loaded);
        possible += fits ? 1 : 0;
        found += loaded ? 1 : 0;
    }
    EXPECT_GT(found, 0.97 * possible);
}

TEST(Packing, FillsLargeFleetsAlmostToTheBrim) {
    base::Random random(1);
    for (const int count : {60, 200, 2000}) {
        std::vector<double> orders(count);
        for (double& order : orders) order = random.between(10, 30) * random.between(0.5, 1.5);
        const double total = std::accumulate(orders.begin(), orders.end(), 0.0);
        const int half = count / 7;
        const auto takes_with_room = [&](double room) {
            // The first depot holds 90% of what its vehicles could carry.
            const double capacity = room * total / (1.9 * half);
            const model::Problem problem{.depots = {{.capacity = 0.9 * half * capacity}, {}},
                                         .vehicle_capacity = capacity};
            return Fleet(problem, {half, half}).takes(orders);
        };
        EXPECT_TRUE(takes_with_room(1.005)) << count;
        EXPECT_FALSE(takes_with_room(0.9999)) << count;
    }
}

}  // namespace
}  // namespace depotwise::planning::service
