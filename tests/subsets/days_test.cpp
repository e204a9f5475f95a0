#include <gtest/gtest.h>

#include <cmath>

#include "base/parallel.hpp"
#include "base/random.hpp"
#include "frontier/methods.hpp"
#include "model/audit.hpp"
#include "recourse/exact_days.hpp"
#include "support/brute_force.hpp"
#include "support/random_instance.hpp"

namespace depotwise {
namespace {

/// A day of a random design, often too small, on which each customer orders by `chance`.
model::Problem random_day(const Instance& instance, const model::Problem& first_stage,
                          base::Random& random, double chance) {
    model::Design design;
    for (std::size_t depot = 0; depot < instance.depots.size(); ++depot) {
        design.push_back(random.below(5) - 1);
    }
    std::vector<double> demands;
    for (const auto& customer : instance.customers) {
        const double demand = std::round(random.between(0.5, 1.6) * customer.demand);
        demands.push_back(random.chance(chance) ? demand : 0);
    }
    return model::day_problem(instance, first_stage, design, demands);
}

void expect_best_day(const recourse::ExactDays& days, const model::Problem& day,
                     const model::Frontier& truth) {
    const auto found = days.solve(day, model::infinity, {});
    if (!found) FAIL() << "the day was declined";
    EXPECT_TRUE(model::audit(day, found->plan).empty());
    EXPECT_PRED2(model::nearly_equal, found->score.slack, truth.safest().score.slack);
    EXPECT_PRED2(model::nearly_equal, found->score.cost, truth.safest().score.cost);
}

TEST(ExactDays, AgreeWithBruteForce) {
    for (int seed = 0; seed < 140; ++seed) {
        SCOPED_TRACE(seed);
        const Instance instance = test::mixed_instance(seed, seed % 7, 1 + seed % 3);
        const model::Problem first_stage = model::first_stage_problem(instance);
        const recourse::ExactDays days(first_stage);
        base::Random random(seed);
        for (const double chance : {1.0, 0.8, 0.5}) {
            const model::Problem day = random_day(instance, first_stage, random, chance);
            expect_best_day(days, day, test::brute_force(day));
        }
    }
}

TEST(ExactDays, AgreeWithTheSafeEndOfTheFrontier) {
    for (int seed = 0; seed < 60; ++seed) {
        SCOPED_TRACE(seed);
        const Instance instance = test::mixed_instance(seed, 8 + seed % 5, 1 + seed % 4);
        const model::Problem first_stage = model::first_stage_problem(instance);
        const recourse::ExactDays days(first_stage);
        base::parallel_for(2, 2, [&](int item, int) {
            base::Random random(seed, item);
            const model::Problem day =
                random_day(instance, first_stage, random, item == 0 ? 1 : 0.7);
            expect_best_day(days, day, frontier::by_subsets(day, {}).frontier);
        });
    }
}

TEST(ExactDays, SolveALargeInstanceOnlyWhenFewOrder) {
    const Instance instance = test::plain_instance(1, 100, 3);
    const model::Problem first_stage = model::first_stage_problem(instance);
    const recourse::ExactDays days(first_stage);
    const auto day_with = [&](int orders) {
        std::vector<double> demands(100);
        for (int order = 0; order < orders; ++order) demands[99 - 3 * order] = 25;
        return model::day_problem(instance, first_stage, {model::closed, 2, 9}, demands);
    };
    expect_best_day(days, day_with(5), test::brute_force(day_with(5)));
    EXPECT_FALSE(days.solve(day_with(30), model::infinity, {}));
    EXPECT_FALSE(days.solve(day_with(20), 1e-4, {}));
    EXPECT_FALSE(days.solve(day_with(15), model::infinity, base::Deadline(0)));
}

}  // namespace
}  // namespace depotwise
