#include <gmock/gmock.h>

#include "depotwise/errors.hpp"
#include "exact/subsets/subsets.hpp"
#include "frontier/methods.hpp"
#include "support/random_instance.hpp"

namespace depotwise::model {
namespace {

struct OneFeature {
    const char* label;
    /// As a refusal names it.
    const char* name;
    void (*add)(Instance&);
};

void add_second_type(Instance& instance) {
    instance.vehicles = {{.capacity = 70, .id = "truck"}, {.capacity = 40, .id = "van"}};
}

void add_second_load(Instance& instance) {
    instance.loads = {"pallets", "kg"};
    instance.vehicle.other_capacities = {9};
    for (Customer& customer : instance.customers) customer.other_demands = {4};
}

void add_times(Instance& instance) {
    const std::size_t places = instance.depots.size() + instance.customers.size();
    instance.travel.times.assign(places * places, 1);
    instance.vehicle.max_duration = 500;
}

constexpr auto fleet_features = std::to_array<OneFeature>({
    {"types", "several types", add_second_type},
    {"loads", "several loads", add_second_load},
    {"times", "a matrix of times", add_times},
    {"window", "time windows", [](Instance& in) { in.customers.back().window.latest = 500; }},
    {"depot_window", "time windows", [](Instance& in) { in.depots.back().window.earliest = 5; }},
    {"trips", "several trips", [](Instance& in) { in.vehicle.max_trips = 2; }},
    {"loading", "loading times", [](Instance& in) { in.depots.back().loading_time = 1; }},
    {"release", "release times", [](Instance& in) { in.customers.back().release_time = 1; }},
    {"handling", "handling costs", [](Instance& in) { in.depots.back().handling_cost = 1; }},
    {"distance_cost", "cost_per_distance", [](Instance& in) { in.vehicle.cost_per_distance = 2; }},
    {"time_cost", "cost_per_time", [](Instance& in) { in.vehicle.cost_per_time = 2; }},
    {"count", "a count", [](Instance& in) { in.vehicle.count = 30; }},
    {"hire", "hired vehicles", [](Instance& in) { in.vehicle.hire_cost = 300; }},
    {"split", "large orders", [](Instance& in) { in.split_large_orders = true; }},
    {"gamma", "gamma", [](Instance& in) { in.gamma = 1.5; }},
    {"delays", "uncertain travel", [](Instance& in) { in.travel.time_deviation = 0.2; }},
    {"dear_legs", "uncertain travel", [](Instance& in) { in.travel.cost_deviation = 0.2; }},
    {"max_depots", "max_depots", [](Instance& in) { in.max_depots = 1; }},
});

class FleetGate : public testing::TestWithParam<OneFeature> {
protected:
    static Problem problem_of(int customers) {
        Instance instance = test::plain_instance(1, customers, 2);
        for (Depot& depot : instance.depots) depot.capacity.reset();
        GetParam().add(instance);
        return first_stage_problem(instance);
    }
    static frontier::FirstStage solve(int customers, Method method,
                                      SlackMeasure measure = SlackMeasure::shortfall) {
        return frontier::solve_first_stage(problem_of(customers), method,
                                           {.rhos = {0, 1}, .measure = measure, .iterations = 300});
    }
    static auto refuses() {
        return testing::ThrowsMessage<InputError>(testing::HasSubstr(GetParam().name));
    }
};

TEST_P(FleetGate, TheEnginesAndBoundsOfThePlainModelRefuseIt) {
    const Problem problem = problem_of(5);
    using enum Solver;
    for (const Solver solver : {subsets, branch_price, flow_mip, flow_slack, baselines})
        EXPECT_THAT([&] { require_support(solver, problem); }, refuses());
    // These prove only what holds at nominal demand, which gamma leaves alone.
    for (const Solver solver : {search, packing_bounds, packing_verdict, route_bounds})
        EXPECT_EQ(supports(solver, problem), problem.gamma < infinity);
    EXPECT_THAT([&] { subsets::solve_frontier(problem, {}); }, refuses());
    for (const Method method : {Method::branch_price, Method::mip})
        EXPECT_THAT([&] { solve(5, method); }, refuses());
    for (const Method method : {Method::automatic, Method::subsets, Method::search})
        EXPECT_THAT([&] { solve(5, method, SlackMeasure::flow); }, refuses());
}

TEST_P(FleetGate, OnlyTheEnumerationProvesAnything) {
    EXPECT_TRUE(solve(8, Method::automatic).complete);
    EXPECT_THAT([] { solve(40, Method::subsets); },
                testing::ThrowsMessage<InputError>(testing::HasSubstr("`method` auto")));
    for (const auto& stage : {solve(5, Method::search), solve(30, Method::automatic)}) {
        EXPECT_FALSE(stage.frontier.empty());
        EXPECT_FALSE(stage.complete);
        EXPECT_FALSE(stage.proves_nominal_cost());
        EXPECT_TRUE(stage.slack_bounds.empty());
    }
}

INSTANTIATE_TEST_SUITE_P(Each, FleetGate, testing::ValuesIn(fleet_features),
                         [](const auto& test) { return test.param.label; });

}  // namespace
}  // namespace depotwise::model
