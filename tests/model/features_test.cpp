#include "model/features.hpp"

#include <gmock/gmock.h>

#include "depotwise/errors.hpp"
#include "exact/flow_mip/flow_model.hpp"
#include "exact/subsets/subsets.hpp"
#include "frontier/methods.hpp"
#include "frontier/mip_day.hpp"
#include "frontier/proof.hpp"
#include "model/compact.hpp"
#include "model/reach.hpp"
#include "recourse/day_solver.hpp"
#include "recourse/route_bounds.hpp"
#include "results/infeasibility.hpp"
#include "service_level/recommend.hpp"
#include "support/random_instance.hpp"
#include "thesis/facility_location.hpp"

namespace depotwise::model {
namespace {

using recourse::Verdict;

constexpr bool always(const Problem&) {
    return true;
}
constexpr Feature known_to_none{"a new rule", always, {}};
constexpr Feature known_to_search{"a new rule", always, {Solver::search}};
constexpr Feature known_to_subsets{"a new rule", always, {Solver::subsets}};

Problem with(const Feature& feature, const Instance& instance) {
    Problem problem = first_stage_problem(instance);
    problem.extra_features = {&feature, 1};
    return problem;
}

auto refuses(const std::string& remedy) {
    return testing::ThrowsMessage<InputError>(testing::AllOf(
        testing::HasSubstr("does not support a new rule"), testing::HasSubstr(remedy)));
}

class Gate : public testing::Test {
protected:
    frontier::FirstStage solve(const Feature& feature, Method method,
                               SlackMeasure measure = SlackMeasure::shortfall) const {
        return frontier::solve_first_stage(
            with(feature, instance), method,
            {.rhos = {0, 1}, .measure = measure, .iterations = 2000});
    }
    Verdict judge(const Problem& problem, const Design& design) const {
        return recourse::DaySolver(instance, problem).judge(design, demands, {}, budget);
    }
    recourse::RoutedDay route(const Problem& problem, const Design& design) const {
        return recourse::DaySolver(instance, problem).route(design, demands, {}, budget);
    }

    Instance instance = [] {
        Instance roomy = test::plain_instance(1, 6, 2);
        for (Depot& depot : roomy.depots) depot.capacity.reset();
        return roomy;
    }();
    const std::vector<double> demands = std::vector(6, 20.0);
    const Design ample{3, 3};
    const Design too_small{1, closed};
    const recourse::DayBudget budget{.iterations = 200, .exact_seconds = 60};
};

TEST_F(Gate, EveryMethodRefusesAFeatureThatNoneSupports) {
    for (const Method method :
         {Method::automatic, Method::subsets, Method::search, Method::branch_price, Method::mip}) {
        for (const SlackMeasure measure : {SlackMeasure::shortfall, SlackMeasure::flow}) {
            EXPECT_THAT([&] { solve(known_to_none, method, measure); }, refuses("no method"));
        }
    }
}

TEST_F(Gate, SoDoesEveryEngineThatIsCalledDirectly) {
    const Problem problem = with(known_to_none, instance);
    const Problem day = day_problem(instance, problem, ample, demands);
    service_level::Standings standings;
    const std::vector<std::function<void()>> calls{
        [&] { subsets::solve_frontier(problem, {}); },
        [&] { branch_price::Prover(problem, {}); },
        [&] { flow_mip::obstacle(problem, Inequalities::all, infinity); },
        [&] { flow_mip::FlowModel(problem, {}, flow_mip::labels_from_ids(instance)); },
        [&] { frontier::day_by_mip(day, scored(day, {}), Inequalities::all, {}); },
        [&] { route(problem, ample); },
        [&] { packing::Fleet(problem, ample); },
        [&] { service_level::recommend(instance, problem, {}, {.frontier = {ample}}, standings); },
        [&] { thesis::locate(problem, {}, {}); }};
    for (const auto& call : calls) EXPECT_THAT(call, refuses("no method")) << &call - calls.data();
}

TEST_F(Gate, PartsAndDaysKeepTheFeature) {
    const Problem problem = with(known_to_none, instance);
    EXPECT_FALSE(supports(Solver::search, restricted(problem, {0}, {1, 2}).problem));
    EXPECT_FALSE(supports(Solver::search, day_problem(instance, problem, ample, demands)));
}

TEST_F(Gate, NoShortcutJudgesADay) {
    const Problem plain = first_stage_problem(instance);
    ASSERT_EQ(judge(plain, ample), Verdict::served);
    ASSERT_EQ(judge(plain, too_small), Verdict::failed);
    const Problem problem = with(known_to_none, instance);
    EXPECT_EQ(judge(problem, ample), Verdict::undecided);
    EXPECT_EQ(judge(problem, too_small), Verdict::undecided);
}

TEST_F(Gate, NoBoundProvesAnObstacle) {
    Instance heavy = instance;
    heavy.customers[0].demand = 1000;
    Instance remote = instance;
    remote.vehicle.max_duration = 1;
    for (const Instance& hopeless : {heavy, remote}) {
        const auto unroutable = [&](const Problem& problem) {
            return recourse::cannot_be_routed(day_problem(hopeless, problem, too_small, demands));
        };
        const Problem plain = first_stage_problem(hopeless);
        ASSERT_TRUE(results::plain_infeasibility(hopeless, plain));
        ASSERT_FALSE(results::worst_case_obstacles(hopeless, plain).empty());
        ASSERT_TRUE(unroutable(plain));

        const Problem problem = with(known_to_none, hopeless);
        EXPECT_FALSE(results::plain_infeasibility(hopeless, problem));
        EXPECT_TRUE(results::worst_case_obstacles(hopeless, problem).empty());
        EXPECT_FALSE(unroutable(problem));
        EXPECT_TRUE(std::ranges::all_of(reach_of_customers(problem), &Reach::possible));
    }
}

TEST_F(Gate, WhatOnlyTheSearchKnowsIsPassedOnToItAndNothingIsProven) {
    for (const int customers : {6, 15, 300}) {
        instance = test::plain_instance(1, customers, 2);
        for (Depot& depot : instance.depots) depot.capacity.reset();
        const frontier::FirstStage stage = solve(known_to_search, Method::automatic);
        EXPECT_FALSE(stage.frontier.empty());
        EXPECT_FALSE(stage.complete);
        EXPECT_TRUE(stage.cost_bounds.empty() && stage.slack_bounds.empty());
    }
    for (const Method method : {Method::subsets, Method::branch_price, Method::mip})
        EXPECT_THAT([&] { solve(known_to_search, method); }, refuses("`method` auto"));
    EXPECT_THAT([&] { solve(known_to_search, Method::automatic, SlackMeasure::flow); },
                refuses("`slack` shortfall"));
}

TEST_F(Gate, TheSearchAloneCanServeADayButNotFailIt) {
    const Problem problem = with(known_to_search, instance);
    EXPECT_EQ(judge(problem, ample), Verdict::served);
    EXPECT_EQ(route(problem, ample).verdict, Verdict::served);
    EXPECT_FALSE(route(problem, ample).optimal);
    EXPECT_EQ(judge(problem, too_small), Verdict::undecided);
    EXPECT_EQ(route(problem, too_small).verdict, Verdict::undecided);
}

TEST_F(Gate, WhatOnlySubsetsKnowIsSolvedByThem) {
    EXPECT_TRUE(solve(known_to_subsets, Method::automatic).complete);
    EXPECT_THAT([&] { solve(known_to_subsets, Method::search); }, refuses("`method` subsets"));
    EXPECT_EQ(judge(with(known_to_subsets, instance), too_small), Verdict::failed);
}

}  // namespace
}  // namespace depotwise::model
