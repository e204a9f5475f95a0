#include "recourse/day_solver.hpp"

#include <gtest/gtest.h>

#include <numeric>

#include "base/random.hpp"
#include "model/audit.hpp"
#include "recourse/days.hpp"
#include "recourse/route_bounds.hpp"
#include "support/random_instance.hpp"

namespace depotwise::recourse {
namespace {

struct SmallDay {
    Instance instance;
    model::Problem problem;
    model::Design design;
    std::vector<double> demands;
    model::Problem day;
    bool fails = false;
};

/// With all the model's features, and solved exactly. Every third has short shifts.
SmallDay small_day(int seed, int customers) {
    SmallDay small{test::mixed_instance(seed, customers, 3)};
    base::Random random(seed);
    if (seed % 3 == 0) {
        small.instance.vehicle.max_duration = random.between(120, 220);
        for (auto& customer : small.instance.customers)
            customer.service_time = random.between(0, 40);
    }
    small.problem = model::first_stage_problem(small.instance);
    small.design = {random.below(4) - 1, random.below(3), 1 + random.below(3)};
    small.demands = sampled_day(small.instance, 0.3, seed, 0).demands;
    small.day = model::day_problem(small.instance, small.problem, small.design, small.demands);
    small.fails = ExactDays(small.problem).solve(small.day, 60, {}).value().score.slack > 0;
    return small;
}

TEST(DaySolver, NeverContradictsTheExactSolver) {
    constexpr int days = 200;
    int failed = 0;
    int undecided = 0;
    for (int seed = 1; seed <= days; ++seed) {
        SCOPED_TRACE(seed);
        // Too large to be solved exactly in no time, so bounds, packing and search must decide.
        const SmallDay small = small_day(seed, 13);
        const DaySolver solver(small.instance, small.problem);
        const Verdict verdict = solver.judge(small.design, small.demands, {}, {});
        const RoutedDay routed = solver.route(small.design, small.demands, {}, {.iterations = 20});
        ASSERT_NE(verdict, small.fails ? Verdict::served : Verdict::failed);
        ASSERT_TRUE(routed.verdict == verdict || verdict == Verdict::undecided);
        ASSERT_NE(routed.verdict, small.fails ? Verdict::served : Verdict::failed);
        ASSERT_TRUE(model::audit(small.day, routed.best.plan).empty());
        ASSERT_EQ(routed.best.score.slack == 0, routed.verdict == Verdict::served);
        ASSERT_TRUE(verdict != Verdict::undecided || !solver.packing_decides());
        ASSERT_NE(solver.judge(small.design, small.demands, {}, {.exact_seconds = 60}),
                  Verdict::undecided);
        failed += verdict == Verdict::failed ? 1 : 0;
        undecided += verdict == Verdict::undecided ? 1 : 0;
    }
    EXPECT_GT(failed, days / 10);
    EXPECT_LT(failed, days * 9 / 10);
    EXPECT_LT(undecided, days / 10);
}

TEST(RouteBounds, ProveOnlyDaysThatFail) {
    int beyond_loads = 0;
    for (int seed = 1; seed <= 1500; ++seed) {
        const SmallDay small = small_day(seed, 7);
        if (!cannot_be_routed(small.day)) continue;
        ASSERT_TRUE(small.fails) << seed;
        const packing::Fleet fleet(small.problem, small.design);
        beyond_loads += packing::pack(fleet, small.demands).fit == packing::Fit::yes ? 1 : 0;
    }
    EXPECT_GT(beyond_loads, 30);
}

/// Routes a day that fills this share of a single depot's fleet.
RoutedDay routed_at_fill(int customers, double fill) {
    Instance instance = test::plain_instance(1, customers, 1);
    instance.depots[0].capacity.reset();
    const model::Problem problem = model::first_stage_problem(instance);
    const model::Design design{customers * 2 / 7};
    std::vector<double> demands = sampled_day(instance, 0, 1, 0).demands;
    const double factor = fill * design[0] * instance.vehicle.capacity /
                          std::accumulate(demands.begin(), demands.end(), 0.0);
    for (double& demand : demands) demand *= factor;
    const DaySolver solver(instance, problem);
    RoutedDay routed = solver.route(design, demands, {}, {.iterations = 5000});
    EXPECT_EQ(routed.verdict, solver.judge(design, demands, {}, {}));
    const model::Problem day = model::day_problem(instance, problem, design, demands);
    EXPECT_TRUE(model::audit(day, routed.best.plan).empty());
    return routed;
}

TEST(DaySolver, ServesNearlyFullDaysOnSensibleRoutes) {
    for (const int customers : {140, 2100}) {
        SCOPED_TRACE(customers);
        const RoutedDay roomy = routed_at_fill(customers, 0.9);
        const RoutedDay full = routed_at_fill(customers, 0.99);
        EXPECT_EQ(full.verdict, Verdict::served);
        EXPECT_LT(full.best.score.cost, 1.35 * roomy.best.score.cost);
        EXPECT_EQ(routed_at_fill(customers, 0.997).verdict, Verdict::served);
    }
}

TEST(DaySolver, DeliversMostOfADayThatFails) {
    for (const int customers : {140, 2100}) {
        const RoutedDay routed = routed_at_fill(customers, 1.01);
        EXPECT_EQ(routed.verdict, Verdict::failed);
        EXPECT_LT(routed.best.score.slack, 0.03 * 20 * customers) << customers;
    }
}

}  // namespace
}  // namespace depotwise::recourse
