#include <gtest/gtest.h>

#include "frontier/flow_polish.hpp"
#include "frontier/methods.hpp"
#include "frontier/slack_floor.hpp"
#include "model/audit.hpp"
#include "model/flow_slack.hpp"
#include "support/brute_force.hpp"
#include "support/random_instance.hpp"

namespace depotwise {
namespace {

using frontier::FirstStage;
using model::first_stage_problem;
using model::nearly_equal;

frontier::Request flow_request() {
    return {.rhos = {0, 0.3, 0.6, 1}, .measure = SlackMeasure::flow, .iterations = 2000};
}

void expect_sound_plans(const model::Problem& problem, const FirstStage& stage) {
    for (const model::ScoredPlan& found : stage.frontier.plans()) {
        EXPECT_TRUE(model::audit(problem, found.plan).empty());
        EXPECT_PRED2(nearly_equal, found.score.slack, model::flow_score(problem, found.plan).slack);
    }
}

/// Nothing that the stage claims may be contradicted by the true frontier.
void expect_true_claims(const FirstStage& stage, const model::Frontier& truth) {
    for (const model::ScoredPlan& best : truth.plans()) {
        EXPECT_PRED2(model::fits, stage.least_cost(best.score.slack).value_or(0), best.score.cost);
        EXPECT_PRED2(model::fits, stage.least_slack(best.score.cost), best.score.slack);
    }
    if (stage.complete) {
        EXPECT_EQ(stage.frontier.plans().size(), truth.plans().size());
    }
}

Instance with_wide_deviations(Instance instance) {
    for (auto& customer : instance.customers) {
        customer.demand *= 0.6;
        customer.deviation *= 2.5;
    }
    return instance;
}

TEST(UnderFlow, SubsetsAgreeWithBruteForce) {
    int complete = 0;
    const int seeds = 240;
    for (int seed = 0; seed < seeds; ++seed) {
        SCOPED_TRACE(seed);
        const int customers = 1 + seed % 6;
        const Instance instance =
            test::mixed_instance(seed, customers, 1 + seed / 6 % (customers < 6 ? 3 : 2));
        const auto problem =
            first_stage_problem(seed % 5 == 0 ? with_wide_deviations(instance) : instance);
        const FirstStage stage = frontier::by_subsets(problem, flow_request());
        expect_sound_plans(problem, stage);
        expect_true_claims(stage, test::brute_force(problem, SlackMeasure::flow));
        complete += stage.complete ? 1 : 0;
    }
    EXPECT_GE(complete, 0.97 * seeds);
}

TEST(UnderFlow, SearchGivesSoundPlansAndNoFalseClaims) {
    for (int seed = 0; seed < 20; ++seed) {
        SCOPED_TRACE(seed);
        const auto problem = first_stage_problem(test::mixed_instance(seed, 8, 3));
        const FirstStage stage = frontier::under_flow(problem, Method::search, flow_request());
        expect_sound_plans(problem, stage);
        expect_true_claims(stage, frontier::by_subsets(problem, flow_request()).frontier);
    }
}

TEST(UnderFlow, BranchAndPriceProvesBothEnds) {
    for (int seed = 0; seed < 8; ++seed) {
        SCOPED_TRACE(seed);
        const auto problem = first_stage_problem(test::plain_instance(seed, 8, 3));
        const FirstStage stage =
            frontier::under_flow(problem, Method::branch_price, flow_request());
        const model::Frontier truth = frontier::by_subsets(problem, flow_request()).frontier;
        expect_sound_plans(problem, stage);
        expect_true_claims(stage, truth);
        EXPECT_TRUE(stage.proves_nominal_cost());
        EXPECT_TRUE(stage.proves_strict_cost() || truth.safest().score.slack > 0);
    }
}

TEST(UnderFlow, HalfOfAShortfallBoundHolds) {
    for (int seed = 0; seed < 40; ++seed) {
        SCOPED_TRACE(seed);
        const auto problem = first_stage_problem(test::mixed_instance(seed, 8, 4));
        FirstStage stage;
        frontier::inherit_bounds(frontier::by_subsets(problem, {}), 0.5, stage);
        expect_true_claims(stage, frontier::by_subsets(problem, flow_request()).frontier);
    }
}

TEST(UnderFlow, PolishingSavesGammaWithinTheBudget) {
    int improved = 0;
    for (int seed = 0; seed < 40; ++seed) {
        SCOPED_TRACE(seed);
        const auto problem = first_stage_problem(test::mixed_instance(seed, 9, 3));
        const FirstStage stage = frontier::by_subsets(problem, {});
        if (stage.frontier.empty()) continue;
        const model::ScoredPlan start = frontier::oriented(problem, stage.frontier.cheapest().plan);
        EXPECT_PRED2(nearly_equal, start.score.cost, stage.frontier.cheapest().score.cost);
        const double budget = 1.03 * start.score.cost;
        const model::ScoredPlan end = frontier::polished(problem, start.plan, budget, {});
        EXPECT_TRUE(model::audit(problem, end.plan).empty());
        EXPECT_PRED2(model::fits, end.score.cost, budget);
        EXPECT_PRED2(model::fits, end.score.slack, start.score.slack);
        improved += model::clearly_less(end.score.slack, start.score.slack) ? 1 : 0;
    }
    EXPECT_GE(improved, 10);
}

}  // namespace
}  // namespace depotwise
