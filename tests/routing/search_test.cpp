#include <gtest/gtest.h>

#include "depotwise/depotwise.hpp"
#include "frontier/frontier_search.hpp"
#include "frontier/methods.hpp"
#include "model/audit.hpp"
#include "recourse/day_search.hpp"
#include "recourse/days.hpp"
#include "recourse/exact_days.hpp"
#include "routing/construction.hpp"
#include "routing/exact_plans.hpp"
#include "routing/population.hpp"
#include "routing/regions.hpp"
#include "support/random_instance.hpp"

namespace depotwise::routing {
namespace {

Options by_search(std::int64_t iterations, int threads = 1) {
    return {.method = Method::search, .scenarios = 0, .iterations = iterations, .threads = threads};
}

std::vector<int> all_sites(const ScaledProblem& scaled) {
    std::vector<int> sites(scaled.sites.size());
    for (int site = 0; site < std::ssize(sites); ++site) sites[site] = site;
    return sites;
}

TEST(Search, FindsTheExactPlansOverTheWholeModel) {
    test::ExactPlans exact;
    for (int seed = 1; seed <= 40; ++seed) {
        SCOPED_TRACE(seed);
        const auto problem =
            model::first_stage_problem(test::mixed_instance(seed, 3 + seed % 5, 1 + seed % 3));
        ASSERT_NO_FATAL_FAILURE(exact.search(problem));
    }
    EXPECT_GE(exact.plans, 75);
    EXPECT_GE(exact.equal, exact.plans - 2);
}

TEST(Search, RoutesDaysAsWellAsTheExactEngine) {
    int equal = 0;
    int failed = 0;
    constexpr int days = 60;
    for (int seed = 1; seed <= days; ++seed) {
        SCOPED_TRACE(seed);
        const Instance instance = test::mixed_instance(seed, 8, 2);
        const auto problem = model::first_stage_problem(instance);
        const auto day = model::day_problem(instance, problem, {2, seed % 3},
                                            recourse::sampled_day(instance, 0, seed, 0).demands);
        const model::Score exact = recourse::ExactDays(problem).solve(day, 60, {}).value().score;
        const Network network(day, 1);
        const model::ScoredPlan found = recourse::search_day(
            day, network, {{}, false, {}, static_cast<std::uint64_t>(seed)}, {4'000, {}});
        EXPECT_TRUE(model::audit(day, found.plan).empty());
        EXPECT_EQ(found.score.slack > 0, exact.slack > 0);
        equal += model::covers(found.score, exact) ? 1 : 0;
        failed += exact.slack > 0 ? 1 : 0;
    }
    EXPECT_GE(failed, 10);
    EXPECT_GE(equal, days - 3);
}

TEST(Search, RepeatsItselfForASeedAndThreadCount) {
    for (const int customers : {40, 400}) {
        const Instance instance = test::plain_instance(1, customers, 6);
        Options options = by_search(20'000, 2);
        options.rho = customers == 40 ? std::vector{0.0, 0.5, 1.0} : std::vector{0.0};
        options.scenarios = 2;
        const Result first = solve(instance, options);
        EXPECT_EQ(first.plans, solve(instance, options).plans);
        EXPECT_TRUE(check(instance, first).empty());
        options.seed = 2;
        EXPECT_NE(first.plans, solve(instance, options).plans);
    }
}

TEST(Search, ChoosesAmongManySites) {
    const Instance instance = test::plain_instance(3, 600, 90);
    Options options = by_search(30'000, 2);
    options.rho = {0, 1};
    const Result result = solve(instance, options);
    EXPECT_TRUE(check(instance, result).empty());
    EXPECT_EQ(result.plans.back().slack, 0);
    // Opening costs are five a unit of capacity, so a good plan opens little more than it needs.
    double demand = 0;
    for (const auto& customer : instance.customers) demand += customer.demand;
    EXPECT_LT(result.plans.front().cost_parts.opening, 1.1 * 5 * demand);
}

TEST(Search, FollowsTheOnlyRingOfRoads) {
    Instance instance = test::plain_instance(1, 30, 1);
    instance.vehicle.capacity = 1e6;
    instance.depots[0].capacity.reset();
    instance.travel.matrix.assign(31 * 31, model::infinity);
    for (int place = 0; place < 31; ++place)
        instance.travel.matrix[place * 31 + (place + 7) % 31] = 2;
    EXPECT_EQ(solve(instance, by_search(20'000)).plans.at(0).cost_parts.travel, 62);
}

TEST(Search, GivesTheSamePlansInAnyUnitOfCost) {
    const auto routes_at = [](double factor) {
        Instance instance = test::plain_instance(5, 12, 3);
        instance.travel.scale *= factor;
        instance.vehicle.cost *= factor;
        for (auto& depot : instance.depots) depot.opening_cost *= factor;
        Options options = by_search(60'000);
        options.rho = {0, 1};
        std::vector<double> costs;
        for (const auto& plan : solve(instance, options).plans)
            costs.push_back(std::round(1e4 * *plan.cost / factor));
        return costs;
    };
    EXPECT_EQ(routes_at(1e6), routes_at(1));
    EXPECT_EQ(routes_at(1e-6), routes_at(1));
}

TEST(RuinRecreate, KeepsTheModelsCostAndSlack) {
    int compared = 0;
    for (int seed = 1; seed <= 30; ++seed) {
        const auto problem = model::first_stage_problem(test::mixed_instance(seed, 25, 4));
        const Network network(problem, 1);
        const ScaledProblem scaled(problem, network);
        Solution solution = construct(scaled, all_sites(scaled), 0.5);
        RuinRecreate ruin_recreate(scaled, seed);
        for (int step = 0; step < 400; ++step) {
            if (!ruin_recreate.step(solution,
                                    initial_penalties(seed % 2 == 0 ? 1 : model::infinity), 1))
                continue;
            const model::Plan plan = solution.plan();
            ASSERT_EQ(solution.feasible(), model::audit(problem, plan).empty()) << seed;
            if (!solution.feasible()) continue;
            const model::Score score = model::scored(problem, plan).score;
            ASSERT_NEAR(solution.score().cost * network.unit(), score.cost, 1e-5 * score.cost)
                << seed;
            ASSERT_NEAR(solution.score().slack * scaled.load_unit, score.slack, 1e-5) << seed;
            ++compared;
        }
    }
    EXPECT_GT(compared, 500);
}

TEST(Regions, JoinAgainWithinFleetsAndDepots) {
    Instance instance = test::plain_instance(2, 120, 3);
    for (auto& depot : instance.depots) depot.max_vehicles = 17;
    const auto problem = model::first_stage_problem(instance);
    const Network network(problem, 1);
    const ScaledProblem scaled(problem, network);
    const Penalties strict{
        .slack_target = 0, .slack = 50, .depot_excess = 1e9, .vehicle_excess = 1e9};
    Solution whole = construct(scaled, all_sites(scaled), 0);
    RuinRecreate ruin_recreate(scaled, 1);
    for (int step = 0; step < 2'000; ++step) ruin_recreate.step(whole, strict, 0.1);
    for (int epoch = 0; epoch < 20; ++epoch) {
        std::vector<Solution> parts =
            split_into_regions(whole, 2 + epoch % 3, ruin_recreate.random());
        for (auto& part : parts) {
            for (int step = 0; step < 100; ++step) ruin_recreate.step(part, strict, 1);
        }
        whole.join(parts);
        ASSERT_TRUE(model::audit(problem, whole.plan()).empty());
    }
}

TEST(Regions, ShareOutTheLimitOnRoutes) {
    Instance instance = test::plain_instance(2, 120, 1);
    instance.depots[0].capacity.reset();
    const auto problem = model::first_stage_problem(instance);
    const Network network(problem, 1);
    const ScaledProblem scaled(problem, network);
    Solution whole = construct(scaled, all_sites(scaled), 0);
    const int most = whole.route_count() + 2;
    whole.set_most_routes(most);
    RuinRecreate ruin_recreate(scaled, 1);
    std::vector<Solution> parts = split_into_regions(whole, 3, ruin_recreate.random());
    // Loads are half as large again in the worst case, so dear slack calls for many more routes.
    const Penalties safe{.slack_target = 0, .slack = 1e3, .vehicle_excess = 1e9};
    for (auto& part : parts) {
        for (int step = 0; step < 500; ++step) ruin_recreate.step(part, safe, 0.1);
    }
    whole.join(parts);
    EXPECT_EQ(whole.route_count(), most);
}

TEST(Solution, NoticesWhereItDisagreesWithTheEvaluator) {
    const std::vector<std::function<void(model::Problem&)>> changes{
        [](auto& problem) { problem.vehicle.capacity /= 2; },
        [](auto& problem) { problem.vehicle.max_duration = 10; },
        [](auto& problem) { problem.depots[0].capacity = 1; },
        [](auto& problem) { problem.depots[0].max_vehicles = 1; },
        [](auto& problem) { problem.depots[0].vehicle_cost += 1; },
        [](auto& problem) { problem.customers[0].demand.worst += 100; }};
    for (const auto& change : changes) {
        auto problem = model::first_stage_problem(test::plain_instance(2, 12, 1));
        const Network network(problem, 1);
        const ScaledProblem scaled(problem, network);
        const Solution solution = construct(scaled, all_sites(scaled), 0);
        EXPECT_TRUE(solution.agrees_with_evaluator());
        change(problem);
        EXPECT_FALSE(solution.agrees_with_evaluator()) << &change - changes.data();
    }
}

TEST(Scan, VectorAndPortableCodeAgree) {
    for (int seed = 1; seed <= 24; ++seed) {
        Instance instance = test::mixed_instance(seed, 30, 2);
        instance.geographic = seed % 3 == 0;
        for (auto& depot : instance.depots) depot.position->y *= 0.8;
        for (auto& customer : instance.customers) customer.position->y *= 0.8;
        const Network network(model::first_stage_problem(instance), 1);
        base::Random random(seed);
        const auto some = [&] { return static_cast<float>(random.unit()); };
        for (int trial = 0; trial < 20; ++trial) {
            Arcs arcs(48);
            arcs.count = 1 + random.below(40);
            std::fill_n(arcs.row(Arcs::leg), 48, -std::numeric_limits<float>::infinity());
            for (int arc = 0; arc < arcs.count; ++arc) {
                const int from = arcs[Arcs::from][arc] = random.below(network.places());
                const int to = arcs[Arcs::to][arc] = random.below(network.places());
                arcs[Arcs::slot][arc] = random.below(most_slots);
                arcs.row(Arcs::leg)[arc] = network.arc(from, to);
                for (int axis = 0; axis < 3; ++axis) {
                    arcs.row(Arcs::from_x + axis)[arc] = network.point(from)[axis];
                    arcs.row(Arcs::to_x + axis)[arc] = network.point(to)[axis];
                }
            }
            ResidualCapacity residual;
            for (auto* row : {&residual.load, &residual.excess_weight, &residual.worst_load,
                              &residual.start_cost}) {
                std::generate(row->begin(), row->end(), some);
            }
            for (auto& row : residual.spare) std::generate(row.begin(), row.end(), some);
            for (auto* row :
                 {&residual.depot_load, &residual.depot_route_excess, &residual.depot_worst_load}) {
                std::generate(row->begin(), row->end(), some);
            }
            for (int& depot : residual.depot) depot = random.below(most_local_depots);
            const std::vector<float> blinks(48);
            Insertion insertion{2 + random.below(30),
                                some(),
                                2 * some(),
                                {},
                                some(),
                                static_cast<float>(trial % 2),
                                some(),
                                static_cast<float>(trial % 3),
                                some(),
                                some() / 2,
                                blinks.data()};
            std::ranges::generate(insertion.service, some);
            for (auto* row : {&residual.last_peak, &residual.last_but_one_peak})
                std::ranges::generate(*row, some);
            const bool budgeted = trial % 5 < 3;
            if (budgeted) insertion.last_peak_share = trial % 5 == 0 ? 1 : 0.01F + 0.99F * some();
            const Scan scan = fastest_scan(network, insertion.limit_excess_penalty > 0, budgeted);
            if (scan == portable_scan)
                GTEST_SKIP() << "without AVX2 there is only the portable scan";
            const Choice fast = scan(network, arcs, residual, insertion);
            const Choice portable = portable_scan(network, arcs, residual, insertion);
            ASSERT_EQ(fast.arc, portable.arc);
            ASSERT_EQ(fast.cost, portable.cost);
        }
    }
}

TEST(Population, BreedsOnlyFromPlansThatDiffer) {
    const auto problem = model::first_stage_problem(test::plain_instance(2, 4, 1));
    const Network network(problem, 1);
    const ScaledProblem scaled(problem, network);
    const model::Plan best{{{0, {0, 1}}, {0, {2, 3}}}};
    const model::Plan mirrored{{{0, {3, 2}}, {0, {1, 0}}}};
    const model::Plan other{{{0, {0, 2}}, {0, {1, 3}}}};
    const auto crosses_with = [&](const model::Plan& second) {
        Population population(scaled, 1);
        population.admit({{{0}, best, 1}, {{0}, second, 2}}, 0);
        base::Random random(1);
        int crossed = 0;
        for (int child = 0; child < 50; ++child) crossed += population.breed(random).heat < 1;
        return crossed > 0;
    };
    EXPECT_FALSE(crosses_with(mirrored));
    EXPECT_TRUE(crosses_with(other));
}

}  // namespace
}  // namespace depotwise::routing
