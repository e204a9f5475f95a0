#include <gtest/gtest.h>

#include <numeric>

#include "base/random.hpp"
#include "exact/lp/mip.hpp"
#include "model/flow_slack.hpp"
#include "support/random_instance.hpp"

namespace depotwise {
namespace {

/// The rows of (P1LR) that hold gamma or loads, for fixed routes, solved as a linear program.
double printed_gamma(const model::Problem& problem, const model::Plan& plan) {
    using enum lp::Sense;
    const double capacity = problem.vehicle.capacity;
    lp::Mip program;
    const auto gamma = [&] { return program.add_column({.cost = 1}); };
    const auto row = [&](lp::Terms terms, lp::Sense sense, double limit) {
        program.rows.push_back({"", std::move(terms), sense, limit});
    };
    std::vector<lp::Terms> from_depot(problem.depots.size());
    for (const model::Route& route : plan.routes) {
        int load = program.add_column({.upper = capacity});
        int arc = gamma();
        from_depot[route.depot].push_back({arc, 1});
        for (const int customer : route.customers) {
            const model::Load demand = problem.customers[customer].demand;
            const int next_load =
                program.add_column({.upper = customer == route.customers.back() ? 0 : capacity});
            const int next_arc = gamma();
            row({{load, 1}, {next_load, -1}}, at_least, demand.nominal);
            row({{next_load, 1}, {next_arc, -1}}, at_most, capacity - demand.worst);
            row({{load, 1}, {arc, 1}}, at_least, demand.worst);
            lp::Terms delivery{{load, 1}, {next_load, -1}, {arc, 1}};
            for (lp::Terms& unused_arcs : from_depot) {
                unused_arcs.push_back({gamma(), 1});
                delivery.push_back(unused_arcs.back());
            }
            row(delivery, at_least, demand.worst);
            load = next_load;
            arc = next_arc;
        }
    }
    const std::vector<model::Load> loads = model::depot_loads(problem, plan);
    for (int depot = 0; depot < problem.depot_count(); ++depot) {
        row(from_depot[depot], at_least, loads[depot].worst - problem.depots[depot].capacity);
    }
    return lp::solve(program).objective;
}

model::Problem with_demands(double vehicle_capacity, const std::vector<double>& depot_capacities,
                            const std::vector<model::Load>& demands) {
    model::Problem problem = model::first_stage_problem(test::plain_instance(
        1, static_cast<int>(demands.size()), static_cast<int>(depot_capacities.size())));
    problem.vehicle.capacity = vehicle_capacity;
    for (std::size_t index = 0; index < demands.size(); ++index)
        problem.customers[index].demand = demands[index];
    for (std::size_t index = 0; index < depot_capacities.size(); ++index)
        problem.depots[index].capacity = depot_capacities[index];
    return problem;
}

model::Plan one_route(int customers) {
    model::Plan plan{{{0, std::vector<int>(customers)}}};
    std::iota(plan.routes[0].customers.begin(), plan.routes[0].customers.end(), 0);
    return plan;
}

TEST(FlowMeasure, ChargesSomeUnitsTwice) {
    const auto problem = with_demands(100, {100}, std::vector(5, model::Load{20, 30}));
    EXPECT_DOUBLE_EQ(model::breakdown(problem, one_route(5)).shortfall, 50);
    EXPECT_DOUBLE_EQ(model::flow_slack(problem, one_route(5)), 70);
}

TEST(FlowMeasure, DependsOnDirection) {
    const auto problem = with_demands(70, {1000}, {{40, 60}, {28, 42}});
    EXPECT_DOUBLE_EQ(model::flow_slack(problem, {{{0, {0, 1}}}}), 36);
    EXPECT_DOUBLE_EQ(model::flow_slack(problem, {{{0, {1, 0}}}}), 32);
}

TEST(FlowMeasure, CanBeHalfTheShortfall) {
    const auto problem = with_demands(70, {1000, 20}, {{20, 25}, {20, 30}, {20, 25}, {20, 30}});
    const model::Plan plan{{{0, {0, 1, 2}}, {1, {3}}}};
    EXPECT_DOUBLE_EQ(model::breakdown(problem, plan).shortfall, 20);
    EXPECT_DOUBLE_EQ(model::flow_slack(problem, plan), 10);
}

TEST(FlowMeasure, IsZeroWithinTheTolerance) {
    const auto problem = with_demands(0.3, {0.3}, {{0.05, 0.1}, {0.1, 0.2}});
    EXPECT_EQ(model::flow_slack(problem, one_route(2)), 0);
}

TEST(FlowMeasure, TakesARouteOfThousands) {
    const auto problem = with_demands(6000, {6000}, std::vector(3000, model::Load{2, 3}));
    EXPECT_NEAR(model::flow_slack(problem, one_route(3000)), 3002, 1e-6);
}

TEST(FlowMeasure, AgreesWithTheLinearProgram) {
    int above_the_bound = 0;
    for (int seed = 0; seed < 500; ++seed) {
        base::Random random(seed);
        std::vector<model::Load> demands(2 + random.below(12));
        const double widest = random.between(5, 90);
        for (model::Load& demand : demands) {
            demand.nominal = random.chance(0.2) ? 0 : random.between(0, 30);
            demand.worst = demand.nominal + (random.chance(0.2) ? 0 : random.between(0, widest));
        }
        model::Problem problem = with_demands(70, {0, 0, 0}, demands);
        model::Plan plan{{{0, {}}}};
        for (int customer = 0; customer < problem.customer_count(); ++customer) {
            const double load = problem.load_of(plan.routes.back().customers).nominal;
            if (load + demands[customer].nominal > 70) plan.routes.push_back({random.below(3), {}});
            plan.routes.back().customers.push_back(customer);
        }
        model::RouteGamma sums;
        for (const model::Route& route : plan.routes) {
            const model::RouteGamma gamma = model::least_gamma(problem, route.customers);
            sums = {sums.total + gamma.total, sums.inner + gamma.inner};
        }
        // Half of the cases have the two sums meet, where the routes must trade one for the other.
        const double overload =
            (sums.total - sums.inner) * (seed % 2 == 0 ? 1 : random.between(0, 2));
        const std::vector<model::Load> loads = model::depot_loads(problem, plan);
        for (int depot = 0; depot < 3; ++depot) {
            problem.depots[depot].capacity =
                std::max(loads[depot].nominal, loads[depot].worst - (depot == 0 ? overload : 0));
        }
        const double slack = model::flow_slack(problem, plan);
        EXPECT_NEAR(slack, printed_gamma(problem, plan), 1e-5) << seed;
        above_the_bound += slack > std::max(sums.total, sums.inner + overload) + 1e-6 ? 1 : 0;
    }
    EXPECT_GT(above_the_bound, 0);
}

}  // namespace
}  // namespace depotwise
