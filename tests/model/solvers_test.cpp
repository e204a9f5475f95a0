// Holds every solver to the brute force, for each rule that is a feature. A new rule adds a row.
#include <gtest/gtest.h>

#include "branch_price/soundness.hpp"
#include "depotwise/depotwise.hpp"
#include "depotwise/thesis.hpp"
#include "recourse/day_solver.hpp"
#include "recourse/days.hpp"
#include "recourse/route_bounds.hpp"
#include "results/infeasibility.hpp"
#include "results/named_plans.hpp"
#include "support/brute_force.hpp"

namespace depotwise::model {
namespace {

struct AddedRule {
    const char* name;
    /// So tight that it often changes the frontier.
    void (*add)(Instance&, base::Random&);
};

void limit_duration(Instance& instance, base::Random& random) {
    instance.vehicle.max_duration = random.between(110, 210) / instance.vehicle.speed;
    for (auto& customer : instance.customers) customer.service_time = random.between(0, 12);
}

void limit_distance(Instance& instance, base::Random& random) {
    instance.vehicle.max_distance = random.between(90, 190);
}

void limit_both(Instance& instance, base::Random& random) {
    limit_duration(instance, random);
    limit_distance(instance, random);
}

const std::array added_rules{AddedRule{"max_duration", limit_duration},
                             AddedRule{"max_distance", limit_distance},
                             AddedRule{"both_limits", limit_both}};

class WithRule : public testing::TestWithParam<AddedRule> {
protected:
    static Instance ruled(Instance instance, int seed) {
        base::Random random(seed, 5);
        GetParam().add(instance, random);
        return instance;
    }
    static bool has_all_of(const Frontier& found, const Frontier& truth) {
        return std::ranges::none_of(truth.plans(),
                                    [&](const auto& plan) { return found.would_keep(plan.score); });
    }
};

INSTANTIATE_TEST_SUITE_P(Each, WithRule, testing::ValuesIn(added_rules),
                         [](const auto& rule) { return rule.param.name; });

TEST_P(WithRule, EveryMethodFindsTheTrueFrontier) {
    constexpr int seeds = 30;
    int changed = 0;
    int missed_by_search = 0;
    for (int seed = 1; seed <= seeds; ++seed) {
        SCOPED_TRACE(seed);
        const Instance free = test::mixed_instance(seed, 3 + seed % 3, 3);
        const Instance instance = ruled(free, seed);
        const Problem problem = first_stage_problem(instance);
        const Frontier truth = test::brute_force(problem);
        if (!truth.empty()) {
            EXPECT_FALSE(results::plain_infeasibility(instance, problem));
            changed += has_all_of(truth, test::brute_force(first_stage_problem(free))) ? 0 : 1;
        }
        frontier::Request request{.whole_frontier = true, .iterations = 10'000};
        for (const Method method : {Method::automatic, Method::subsets, Method::branch_price}) {
            const frontier::FirstStage stage = solve_first_stage(problem, method, request);
            EXPECT_TRUE(stage.complete);
            EXPECT_EQ(test::false_claim(problem, stage, truth), "");
        }
        const frontier::FirstStage searched = solve_first_stage(problem, Method::search, request);
        EXPECT_EQ(test::false_claim(problem, searched, truth), "");
        missed_by_search += has_all_of(searched.frontier, truth) ? 0 : 1;

        request.measure = SlackMeasure::flow;
        const Frontier under_flow = test::brute_force(problem, SlackMeasure::flow);
        for (const Method method : {Method::subsets, Method::search}) {
            EXPECT_EQ(
                test::false_claim(problem, solve_first_stage(problem, method, request), under_flow),
                "");
        }
    }
    EXPECT_GE(changed, seeds / 5);
    EXPECT_LE(missed_by_search, seeds / 10);
}

TEST_P(WithRule, DaysHaveTheTrueVerdictAndRoutes) {
    constexpr int seeds = 100;
    int failed_by_rule = 0;
    int proven_by_bounds = 0;
    for (int seed = 1; seed <= seeds; ++seed) {
        SCOPED_TRACE(seed);
        const Instance free = test::mixed_instance(seed, 5, 2);
        const Instance instance = ruled(free, seed);
        const Problem problem = first_stage_problem(instance);
        const Design design{1 + seed % 2, seed % 3};
        const std::vector<double> demands = recourse::sampled_day(instance, 0, seed, 0).demands;
        const Problem day = day_problem(instance, problem, design, demands);
        const Score best = test::brute_force(day).safest().score;

        const recourse::DaySolver solver(instance, problem);
        const recourse::DayBudget budget{.exact_seconds = 60};
        EXPECT_EQ(solver.judge(design, demands, {}, budget),
                  best.slack > 0 ? recourse::Verdict::failed : recourse::Verdict::served);
        const auto routed =
            test::plain_score(day, solver.route(design, demands, {}, budget).best.plan);
        EXPECT_TRUE(routed && covers(*routed, best));
        const bool proven = recourse::cannot_be_routed(day);
        EXPECT_TRUE(best.slack > 0 || !proven);

        const Problem free_day = day_problem(free, first_stage_problem(free), design, demands);
        if (best.slack == 0 || test::brute_force(free_day).safest().score.slack > 0) continue;
        ++failed_by_rule;
        proven_by_bounds += proven ? 1 : 0;
    }
    EXPECT_GE(failed_by_rule, seeds / 10);
    EXPECT_GE(proven_by_bounds, failed_by_rule / 2);
}

TEST_P(WithRule, LargerPlansRecommendationsAndBaselinesKeepIt) {
    Instance free = test::plain_instance(4, 30, 5);
    free.vehicle.capacity = 400;
    // Every customer is within 42 of the first site.
    for (Customer& customer : free.customers)
        customer.position =
            Position{20 + 0.6 * customer.position->x, 20 + 0.6 * customer.position->y};
    free.depots[0].position = Position{50, 50};
    for (Depot& depot : free.depots) depot.capacity.reset();
    const Instance instance = ruled(free, 1);
    const Problem problem = first_stage_problem(instance);
    const auto keeps_it = [&](const std::vector<depotwise::Route>& routes) {
        const Plan plan = results::Ids(instance).routes_of({.routes = routes}, problem);
        return test::plain_score(problem, plan).has_value();
    };
    Options options{
        .rho = {0, 1}, .method = Method::search, .scenarios = 2, .iterations = 5000, .threads = 1};
    ASSERT_FALSE(keeps_it(solve(free, options).plans[0].routes));

    const Comparison compared = compare(instance, options);
    EXPECT_TRUE(keeps_it(compared.two_stage.routes));
    EXPECT_TRUE(keeps_it(compared.locate_then_route.routes));

    options.service_level = 80;
    const Result result = solve(instance, options);
    for (const auto& plan : result.plans) EXPECT_TRUE(keeps_it(plan.routes));
    ASSERT_TRUE(result.recommendation);
    EXPECT_TRUE(keeps_it(result.recommendation->routes));
    EXPECT_TRUE(check(instance, result).empty());
}

}  // namespace
}  // namespace depotwise::model
