#include <gtest/gtest.h>

#include "exact/enumeration/effort.hpp"
#include "exact/enumeration/enumeration.hpp"
#include "exact/enumeration/table.hpp"
#include "exact/subsets/subsets.hpp"
#include "model/audit.hpp"
#include "support/random_fleet.hpp"
#include "support/random_instance.hpp"

namespace depotwise::enumeration {
namespace {

model::Problem with_trips(int customers, int depots) {
    return model::first_stage_problem(
        test::fleet_instance(2, customers, depots, test::FleetRule::trips));
}

TEST(Enumeration, AgreesWithSubsetsOnThePlainModel) {
    for (int seed = 0; seed < 40; ++seed) {
        SCOPED_TRACE(seed);
        const model::Problem problem =
            model::first_stage_problem(test::mixed_instance(seed, 8, 1 + seed % 5));
        model::Frontier expected;
        for (auto& found : subsets::solve_frontier(problem, {}).candidates)
            expected.offer(model::scored(problem, std::move(found.plan)));
        const model::Frontier own = solve_frontier(problem).frontier;
        EXPECT_EQ(own.plans().size(), expected.plans().size());
        for (const auto& plan : expected.plans()) EXPECT_FALSE(own.would_keep(plan.score));
    }
}

TEST(Enumeration, ARunThatIsCutShortKeepsItsPlansAndProvesNothing) {
    const model::Problem problem = with_trips(9, 6);
    const Outcome whole = solve_frontier(problem);
    ASSERT_TRUE(whole.complete);
    const Outcome cut = solve_frontier(problem, {.seconds_of_work = 0.7 * whole.seconds_of_work});
    EXPECT_FALSE(cut.complete);
    EXPECT_FALSE(cut.frontier.empty());
    for (const auto& found : cut.frontier.plans())
        EXPECT_TRUE(model::audit(problem, found.plan).empty());
    EXPECT_FALSE(solve_frontier(problem, {.deadline = base::Deadline(0)}).complete);
}

TEST(Enumeration, DeclinesWhatIsFarTooLarge) {
    const model::Problem problem = with_trips(40, 2);
    EXPECT_FALSE(frontier_effort(problem).within(model::infinity));
    EXPECT_FALSE(solve_frontier(problem).complete);
}

TEST(Enumeration, ATableGivesUpAtTheCapOnMemory) {
    Meter meter({}, model::infinity);
    meter.hold(static_cast<std::ptrdiff_t>(most_bytes));
    Table table(1, meter);
    const double label = 0;
    EXPECT_THROW(table.offer(&label, {}), GaveUp);
}

TEST(Enumeration, TakesAnOrderOfManyFullLoads) {
    Instance instance = test::plain_instance(1, 3, 1);
    instance.depots[0].capacity.reset();
    instance.split_large_orders = true;
    instance.customers[0].demand = 40 * instance.vehicle.capacity;
    const model::Problem problem = model::first_stage_problem(instance);
    ASSERT_EQ(problem.customer_count(), 43);
    EXPECT_TRUE(frontier_effort(problem).within(1));
    const Outcome outcome = solve_frontier(problem);
    ASSERT_TRUE(outcome.complete);
    EXPECT_EQ(outcome.frontier.safest().score.slack, 0);
}

}  // namespace
}  // namespace depotwise::enumeration
