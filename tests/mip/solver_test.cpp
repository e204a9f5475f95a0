#include <gtest/gtest.h>

#include "base/parallel.hpp"
#include "base/random.hpp"
#include "exact/lp/mip.hpp"

namespace depotwise::lp {
namespace {

/// Items of weight 3, 4 and 5 and worth 4, 5 and 7, in a bag that takes 7.
Mip knapsack() {
    return {{{"a", -4, 0, 1, true}, {"b", -5, 0, 1, true}, {"c", -7, 0, 1, true}},
            {{"bag", {{0, 3}, {1, 4}, {2, 5}}, Sense::at_most, 7}}};
}

/// A market split problem with a price on each miss, which branching cannot finish.
Mip market_split() {
    base::Random random(1);
    Mip mip;
    for (int item = 0; item < 60; ++item) mip.add_column({.upper = 1, .integer = true});
    for (int market = 0; market < 7; ++market) {
        MipRow row{.terms = {{mip.add_column({.cost = 1}), 1}}, .sense = Sense::equal};
        for (int item = 0; item < 60; ++item) {
            row.terms.push_back({item, 1.0 + random.below(99)});
            row.limit += static_cast<int>(row.terms.back().factor / 2);
        }
        mip.rows.push_back(row);
    }
    return mip;
}

TEST(MipSolver, FindsTheOptimumOnSeveralThreadsAtOnce) {
    base::parallel_for(8, 2, [](int, int) {
        const MipSolution solution = solve(knapsack());
        EXPECT_EQ(solution.status, MipStatus::optimal);
        EXPECT_NEAR(solution.objective, -9, 1e-6);
        EXPECT_NEAR(solution.bound, -9, 1e-6);
        EXPECT_NEAR(solution.values.at(2), 0, 1e-6);
    });
}

TEST(MipSolver, BoundsAProgramWithoutIntegers) {
    Mip mip = knapsack();
    for (auto& column : mip.columns) column.integer = false;
    EXPECT_NEAR(solve(mip).bound, -7 - 8.0 / 3, 1e-6);
}

TEST(MipSolver, ProvesInfeasibility) {
    Mip mip = knapsack();
    mip.rows.push_back({"many", {{0, 1}, {1, 1}, {2, 1}}, Sense::at_least, 3});
    EXPECT_EQ(solve(mip).status, MipStatus::infeasible);
    EXPECT_EQ(solve({{}, {{"none", {}, Sense::at_least, 1}}}).status, MipStatus::infeasible);
}

TEST(MipSolver, CompletesAStartAndStopsAtItsNodeLimit) {
    const Mip mip = market_split();
    const MipSolution solution =
        solve(mip, {.nodes = 0, .start = std::vector<double>(mip.columns.size())});
    EXPECT_EQ(solution.status, MipStatus::stopped);
    EXPECT_EQ(solution.values.size(), mip.columns.size());
    EXPECT_LT(solution.bound, solution.objective);
}

TEST(MipSolver, StopsAtItsDeadlineAndOnInterruption) {
    EXPECT_EQ(solve(market_split(), {base::Deadline(0.05)}).status, MipStatus::stopped);
    const std::atomic<bool> stop = true;
    EXPECT_EQ(solve(market_split(), {base::Deadline(unbounded, &stop)}).status, MipStatus::stopped);
}

}  // namespace
}  // namespace depotwise::lp
