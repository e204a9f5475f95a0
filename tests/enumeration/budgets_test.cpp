#include <gtest/gtest.h>

#include <algorithm>

#include "exact/enumeration/enumeration.hpp"
#include "support/random_fleet.hpp"

namespace depotwise {
namespace {

model::Frontier frontier_of(const Instance& instance) {
    const enumeration::Outcome outcome =
        enumeration::solve_frontier(model::first_stage_problem(instance));
    EXPECT_TRUE(outcome.complete);
    return outcome.frontier;
}

/// Whether `better` covers each plan of `worse`.
bool covers_all(const model::Frontier& better, const model::Frontier& worse) {
    return std::ranges::none_of(worse.plans(),
                                [&](const auto& plan) { return better.would_keep(plan.score); });
}

bool same(const model::Frontier& one, const model::Frontier& other) {
    return covers_all(one, other) && covers_all(other, one);
}

TEST(Budgets, AGammaOfZeroGivesTheNominalPlan) {
    int solved = 0;
    // Even seeds have no optional customers, whose worst demand counts under any gamma.
    for (int seed = 0; seed < 200; seed += 2) {
        SCOPED_TRACE(seed);
        Instance instance = test::fleet_instance(seed, 6, 2);
        instance.gamma.reset();
        const model::Frontier unbudgeted = frontier_of(instance);
        instance.gamma = 0;
        const model::Frontier nominal = frontier_of(instance);
        ASSERT_EQ(nominal.plans().size(), unbudgeted.empty() ? 0 : 1);
        if (nominal.empty()) continue;
        ++solved;
        EXPECT_NEAR(nominal.safest().score.cost, unbudgeted.cheapest().score.cost, 1e-7);
        EXPECT_EQ(nominal.safest().score.slack, 0);
    }
    EXPECT_GT(solved, 50);
}

TEST(Budgets, CostNeverFallsAsGammaGrowsAndALargeOneChangesNothing) {
    int rises = 0;
    for (int seed = 0; seed < 100; ++seed) {
        SCOPED_TRACE(seed);
        Instance instance = test::fleet_instance(seed, 5, 2);
        instance.gamma = 0;
        model::Frontier before = frontier_of(instance);
        for (const double gamma : {0.5, 1.0, 1.5, 2.0, 3.0, 20.0}) {
            instance.gamma = gamma;
            model::Frontier now = frontier_of(instance);
            EXPECT_TRUE(covers_all(before, now));
            rises += covers_all(now, before) ? 0 : 1;
            before = std::move(now);
        }
        instance.gamma.reset();
        EXPECT_TRUE(same(before, frontier_of(instance)));
    }
    EXPECT_GT(rises, 100);
}

TEST(Budgets, TheSameHoldsForTheLegsThatDeviate) {
    int rises = 0;
    for (int seed = 0; seed < 100; ++seed) {
        SCOPED_TRACE(seed);
        Instance instance = test::fleet_instance(seed, 5, 2);
        instance.travel.time_deviation = instance.travel.cost_deviation = 0;
        model::Frontier before = frontier_of(instance);
        instance.travel.time_deviation = 0.3;
        instance.travel.cost_deviation = seed % 3 == 0 ? 0.2 : 0;
        instance.travel.gamma = 0;
        EXPECT_TRUE(same(before, frontier_of(instance)));
        for (const int legs : {1, 2, 4, 40}) {
            instance.travel.gamma = legs;
            model::Frontier now = frontier_of(instance);
            EXPECT_TRUE(covers_all(before, now));
            rises += covers_all(now, before) ? 0 : 1;
            before = std::move(now);
        }
        instance.travel.gamma.reset();
        EXPECT_TRUE(same(before, frontier_of(instance)));
    }
    EXPECT_GT(rises, 50);
}

}  // namespace
}  // namespace depotwise
