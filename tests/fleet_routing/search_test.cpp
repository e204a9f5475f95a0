#include "fleet_routing/search.hpp"

#include <gtest/gtest.h>

#include <algorithm>
#include <numeric>

#include "fleet_routing/insertion.hpp"
#include "fleet_routing/ruin_recreate.hpp"
#include "model/audit.hpp"
#include "support/random_fleet.hpp"
#include "support/towns.hpp"

namespace depotwise::fleet_routing {
namespace {

Instance towns_with_windows(int seed, int customers, int sites, double rent) {
    Instance instance = test::towns(seed, customers, sites, rent);
    base::Random random(seed);
    double farthest = 0;
    for (const Customer& customer : instance.customers) {
        farthest = std::max(farthest, model::distance_between(*customer.position,
                                                              *instance.depots[0].position, false));
    }
    instance.vehicle.speed = farthest / 2;
    instance.vehicle.max_trips = 2;
    for (Customer& customer : instance.customers) {
        const double opens = random.between(5, 10);
        customer.window = {opens, opens + 2};
        customer.service_time = 0.1;
    }
    return instance;
}

Found searched(const model::Problem& problem, double iterations, int threads = 1,
               double slack = model::infinity) {
    return FirstStageSearch(problem, threads)
        .search({.target = {slack}}, {iterations, {}}, threads);
}

std::vector<int> all_sites(const model::Problem& problem) {
    std::vector<int> sites(problem.depots.size());
    std::iota(sites.begin(), sites.end(), 0);
    return sites;
}

TEST(FleetSolution, EveryStepKeepsItsSumsAndTheEvaluatorsVerdict) {
    int feasible = 0;
    for (int seed = 0; seed < 120; ++seed) {
        SCOPED_TRACE(seed);
        const model::Problem whole = model::first_stage_problem(test::fleet_instance(seed, 14, 3));
        const Network network(whole, 1);
        const SearchProblem problem(whole, network);
        Solution solution(problem, all_sites(whole), {});
        RuinRecreate search(problem, seed);
        // Half of the runs keep most limits, and the others pass them.
        Prices prices{.slack = 5, .slack_target = 0};
        prices.excess.fill(seed % 4 < 2 ? 30 : 3000);
        search.insert_unassigned(solution, prices);
        for (int step = 0; step < 150; ++step) {
            search.step(solution, prices, 3 * problem.cost_unit);
            ASSERT_EQ(solution.feasible(), model::audit(whole, solution.plan()).empty());
            ASSERT_TRUE(solution.agrees_with_evaluator());
            feasible += solution.feasible() ? 1 : 0;
        }
    }
    EXPECT_GT(feasible, 2000);
}

TEST(FleetInsertion, ForeseesWhatAPlaceWithoutLatenessCosts) {
    int compared = 0;
    for (int seed = 0; seed < 20; ++seed) {
        Instance instance = towns_with_windows(seed, 30, 2, 0);
        instance.vehicle.cost_per_time = 7;
        instance.customers[3].release_time = 2;
        if (seed % 2 == 0) instance.gamma = 1.5;
        const model::Problem whole = model::first_stage_problem(instance);
        const Network network(whole, 1);
        const SearchProblem problem(whole, network);
        Solution solution(problem, all_sites(whole), {});
        base::Random random(seed);
        Insertion insertion(problem, random);
        const Prices prices{.excess = {1e4, 1e7, 1, 1, 1}, .slack = 5, .slack_target = 0};
        for (const int order : problem.active) solution.assign(order, Solution::loose);
        for (const int order : problem.active) {
            const double before = solution.objective(prices);
            insertion.begin(solution, prices, order, model::infinity, 0);
            for (int tour = 0; tour < std::ssize(solution.tours()); ++tour)
                insertion.try_tours({&tour, 1});
            insertion.try_new_tour();
            insertion.apply(solution);
            solution.commit();
            if (solution.passes(time_limit)) break;
            EXPECT_NEAR(solution.objective(prices) - before, insertion.best().cost, 1e-6);
            ++compared;
        }
    }
    EXPECT_GT(compared, 400);
}

TEST(FleetSearch, RepeatsItselfForASeedAndALimitOnWork) {
    const model::Problem problem = model::first_stage_problem(towns_with_windows(1, 60, 5, 300));
    EXPECT_EQ(searched(problem, 3000, 2).frontier.cheapest().plan,
              searched(problem, 3000, 2).frontier.cheapest().plan);
}

TEST(FleetSearch, KeepsMaxDepotsAmongManySites) {
    for (const int sites : {8, 40}) {
        Instance instance = towns_with_windows(2, 120, sites, 1);
        const auto open_depots = [&] {
            const model::Problem problem = model::first_stage_problem(instance);
            const model::Design design =
                model::design_of(problem, searched(problem, 4000).frontier.cheapest().plan);
            return std::ssize(design) - std::ranges::count(design, model::closed);
        };
        EXPECT_GT(open_depots(), 2);
        instance.max_depots = 2;
        EXPECT_EQ(open_depots(), 2);
    }
}

TEST(FleetSearch, CoversTheWorstCaseOfPlacesTooManyForAMatrix) {
    const model::Problem problem = model::first_stage_problem(towns_with_windows(3, 2700, 6, 300));
    ASSERT_FALSE(Network(problem, 1).tabulated());
    const Found found = searched(problem, 8000, 1, 0);
    ASSERT_FALSE(found.frontier.empty());
    EXPECT_EQ(found.frontier.safest().score.slack, 0);
}

TEST(FleetSearch, FindsPlansWhereMostRoadsAreMissing) {
    for (int seed = 0; seed < 3; ++seed) {
        Instance instance = towns_with_windows(seed, 30, 1, 0);
        const model::Problem whole = model::first_stage_problem(instance);
        const model::ScoredPlan planted = searched(whole, 2000).frontier.cheapest();
        const int places = whole.travel->places();
        base::Random random(seed);
        for (int arc = 0; arc < places * places; ++arc)
            instance.travel.matrix.push_back(
                random.chance(0.7) ? model::infinity : (*whole.travel)(arc / places, arc % places));
        for (const model::Route& route : planted.plan.routes) {
            int from = 0;
            const auto restore = [&](int to) {
                instance.travel.matrix[from * places + to] = (*whole.travel)(from, to);
                from = to;
            };
            for (const int customer : route.customers) restore(1 + customer);
            restore(0);
        }
        const Found found = searched(model::first_stage_problem(instance), 20000);
        ASSERT_FALSE(found.frontier.empty());
        EXPECT_LT(found.frontier.cheapest().score.cost, 1.1 * planted.score.cost);
    }
}

TEST(FleetDay, ServesAllThatThePlanServedAndShedsWhatTheFleetCannot) {
    const Instance instance = towns_with_windows(4, 80, 3, 300);
    const model::Problem problem = model::first_stage_problem(instance);
    const model::Plan plan = searched(problem, 5000).frontier.cheapest().plan;
    const auto network = network_of(problem, 1);
    const auto routed = [&](double volume, double iterations) {
        std::vector<double> demands;
        for (const Customer& customer : instance.customers)
            demands.push_back(volume * customer.demand);
        const model::Problem day =
            model::day_problem(instance, problem, model::design_of(problem, plan), demands);
        model::ScoredPlan best = search_day(day, *network, plan, {iterations, {}}, 1);
        EXPECT_TRUE(model::audit(day, best.plan).empty());
        return best;
    };
    EXPECT_EQ(routed(1, 0).score.slack, 0);
    for (const double iterations : {0, 2000}) {
        const model::ScoredPlan busy = routed(3, iterations);
        EXPECT_GT(busy.score.slack, 0);
        EXPECT_GE(busy.plan.routes.size(), plan.routes.size());
    }
}

TEST(FleetDay, HiresForATinyOrderOnASparseDay) {
    Instance instance = towns_with_windows(5, 90, 1, 0);
    instance.vehicle.hire_cost = 1e4;
    std::vector<double> demands(instance.customers.size());
    for (int customer = 0; customer < 90; customer += 6) demands[customer] = 10;
    demands[1] = 0.02;
    // No other order can share its vehicle.
    instance.customers[1].window = {3, 3};
    instance.customers[1].service_time = 20;
    const model::Problem problem = model::first_stage_problem(instance);
    const model::Problem day = model::day_problem(instance, problem, {0}, demands);
    EXPECT_EQ(search_day(day, *network_of(problem, 1), {}, {2000, {}}, 1).score.slack, 0);
}

}  // namespace
}  // namespace depotwise::fleet_routing
