#include "support/sparse_roads.hpp"

#include <gtest/gtest.h>

#include "depotwise/depotwise.hpp"
#include "routing/construction.hpp"
#include "routing/ruin_recreate.hpp"
#include "support/random_instance.hpp"

namespace depotwise::routing {
namespace {

TEST(SparseRoads, StepsCrossGapsOnlyAtAPenaltyThatPays) {
    for (const double spelling : {model::infinity, 1e18}) {
        const auto problem = model::first_stage_problem(
            test::with_gaps(test::plain_instance(1, 30, 3), {0.4, spelling}, 1));
        const Network network(problem, 1);
        ASSERT_TRUE(network.has_gaps());
        EXPECT_LT(network.unit(), 100);
        const ScaledProblem scaled(problem, network);
        Solution solution = construct(scaled, std::vector{0, 1, 2}, 0);
        RuinRecreate ruin_recreate(scaled, 1);
        Penalties penalties = initial_penalties(model::infinity);
        ruin_recreate.insert_unassigned(solution, penalties);
        for (const double gap : {1e4, 0.1, 1e4}) {
            penalties.gap = gap;
            for (int step = 0; step < 2000; ++step) ruin_recreate.step(solution, penalties, 0.1);
            EXPECT_EQ(solution.crosses_gap(), gap < 1) << spelling;
        }
    }
}

TEST(SparseRoads, BothSearchesFindPlansHoweverAGapIsSpelt) {
    constexpr int customers = 40;
    model::Plan planted;
    for (int first = 0; first < customers; first += 2)
        planted.routes.push_back({0, {first, first + 1}});
    for (const bool windows : {false, true}) {
        Instance whole = test::plain_instance(2, customers, 1);
        for (Depot& depot : whole.depots) depot.capacity.reset();
        if (windows) whole.customers.front().window = Window{0, 1e6};
        const auto cost = [&](double spelling) {
            return solve(test::with_gaps(whole, {.spelling = spelling}, 2, planted),
                         {.rho = {0},
                          .method = Method::search,
                          .scenarios = 0,
                          .iterations = 15'000,
                          .threads = 1})
                .nominal_cost.value();
        };
        EXPECT_NEAR(cost(1e18) / cost(model::infinity), 1, 0.08) << windows;
    }
}

}  // namespace
}  // namespace depotwise::routing
