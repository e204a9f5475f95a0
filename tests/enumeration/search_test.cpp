#include <gtest/gtest.h>

#include "exact/enumeration/enumeration.hpp"
#include "frontier/first_stage.hpp"
#include "model/audit.hpp"
#include "support/random_fleet.hpp"

namespace depotwise {
namespace {

struct SearchTally {
    int plans = 0;
    int found = 0;

    void add(const Instance& instance) {
        const model::Problem problem = model::first_stage_problem(instance);
        const model::Frontier exact = enumeration::solve_frontier(problem).frontier;
        const frontier::FirstStage searched = frontier::solve_first_stage(
            problem, Method::search, {.rhos = {0, 1}, .whole_frontier = true, .iterations = 6000});
        EXPECT_FALSE(searched.complete);
        for (const model::ScoredPlan& plan : searched.frontier.plans()) {
            EXPECT_TRUE(model::audit(problem, plan.plan).empty());
            EXPECT_FALSE(exact.would_keep(plan.score));
        }
        for (const model::ScoredPlan& plan : exact.plans()) {
            ++plans;
            found += searched.frontier.would_keep(plan.score) ? 0 : 1;
        }
    }
};

TEST(FleetSearch, NeverBeatsTheExactFrontierOfOneRuleAndFindsMostOfIt) {
    SearchTally tally;
    for (const test::NamedFleetRule& named : test::fleet_rules) {
        for (int seed = 0; seed < 4; ++seed) {
            SCOPED_TRACE(std::string(named.name) + " " + std::to_string(seed));
            tally.add(test::fleet_instance(seed, 6, 3, named.rule));
        }
    }
    EXPECT_GT(tally.found, 0.8 * tally.plans);
}

TEST(FleetSearch, NeverBeatsTheExactFrontierOfMixedRulesAndFindsMostOfIt) {
    SearchTally tally;
    for (int seed = 0; seed < 80; ++seed) {
        SCOPED_TRACE(seed);
        tally.add(test::fleet_instance(seed, 4 + seed % 3, 2 + seed / 3 % 2));
    }
    EXPECT_GT(tally.found, 0.8 * tally.plans);
}

}  // namespace
}  // namespace depotwise
