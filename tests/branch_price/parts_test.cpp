// The master, pricing, cuts, enumeration and branching, each against a list of all routes.
#include <gtest/gtest.h>

#include <map>
#include <numeric>

#include "branch_price/small_case.hpp"
#include "exact/branch_price/branching.hpp"
#include "exact/branch_price/depot_sets.hpp"
#include "exact/branch_price/master.hpp"
#include "exact/branch_price/pool.hpp"
#include "exact/branch_price/resolution.hpp"
#include "frontier/methods.hpp"
#include "model/audit.hpp"
#include "model/evaluator.hpp"
#include "support/random_instance.hpp"

namespace depotwise::branch_price {
namespace {

using model::infinity;

TEST(Pricing, FloorsHoldAtEveryEffortAndAreExactWhenThorough) {
    for (int seed = 0; seed < 60; ++seed) {
        SCOPED_TRACE(seed);
        SmallCase small(seed);
        const Prices prices = small.random_prices(seed);
        Pricer pricer(small.network, small.scope);
        for (const Effort effort :
             {Effort::beam, Effort::quick, Effort::thorough, Effort::elementary}) {
            const Priced priced =
                pricer.price(small.rules, small.space, prices, 0, effort, small.meter);
            std::array<double, 2> least = {};
            for (const Column& route : small.routes) {
                double weight = 0;
                for (const int customer : route.order) weight += small.scope.weights.of[customer];
                const double cost = prices.reduced_cost(route);
                least[route.depot] = std::min(least[route.depot], cost);
                EXPECT_GE(cost, priced.floors[route.depot].per_route - 1e-9);
                EXPECT_GE(cost, priced.floors[route.depot].per_weight * weight - 1e-9);
            }
            for (const Column& route : priced.routes) EXPECT_LT(prices.reduced_cost(route), 1e-9);
            if (effort < Effort::thorough) continue;
            EXPECT_TRUE(priced.exact);
            for (const int depot : {0, 1})
                EXPECT_NEAR(priced.floors[depot].per_route, least[depot], 1e-9);
        }
    }
}

TEST(Pricing, SpreadsCapacityCutsOverTheArcs) {
    SmallCase small(1);
    Prices prices = small.random_prices(1);
    prices.cuts = {{{Cut::Kind::entries, set_of({0, 1, 3})}, 17},
                   {{Cut::Kind::entries, set_of({2, 3}), 1, 0}, 9}};
    ReducedArcs arcs;
    ASSERT_FALSE(small.routes.empty());
    for (const Column& route : small.routes) {
        arcs.fill(small.network, small.scope, small.rules, small.space, prices, route.depot);
        double cost = arcs.first[route.order.front()] + arcs.last[route.order.back()];
        for (std::size_t at = 1; at < route.order.size(); ++at) {
            cost += arcs.by_origin[route.order[at - 1] * small.network.stride + route.order[at]];
        }
        EXPECT_NEAR(cost, prices.reduced_cost(route), 1e-9);
    }
}

TEST(Enumeration, ListsEachRouteBelowWhereItClaimsToBeComplete) {
    int truncated = 0;
    for (int seed = 0; seed < 60; ++seed) {
        SCOPED_TRACE(seed);
        SmallCase small(seed);
        small.rules.apart = {{1, 2}};
        small.rules.together = {{3, 5}};
        small.rules.depots[1].barred.insert(0);
        const Prices prices = small.random_prices(seed);
        const Listing listing = Pricer(small.network, small.scope)
                                    .enumerate(small.rules, small.space, prices, 120, -infinity,
                                               seed % 3 == 0 ? 4 : 1000, small.meter);
        if (listing.complete_below < 120) ++truncated;
        for (const Column& route : listing.routes) EXPECT_TRUE(small.rules.allows(route));
        for (const auto& entry : small.cheapest_routes()) {
            const Column& route = entry.second;
            if (!small.rules.allows(route)) continue;
            if (prices.reduced_cost(route) >= listing.complete_below - 1e-9) continue;
            EXPECT_EQ(1, std::ranges::count_if(listing.routes, [&](const Column& listed) {
                          return listed.depot == route.depot &&
                                 listed.customers == route.customers &&
                                 listed.cost < route.cost + 1e-9;
                      }));
        }
    }
    EXPECT_GT(truncated, 5);
}

TEST(Pool, PricesAsTheDefinitionDoesAndShrinksToTheGap) {
    SmallCase small(3);
    Prices prices = small.random_prices(3);
    for (int cut = 0; cut < 70; ++cut) {
        prices.cuts.push_back(
            {{Cut::Kind::visits, set_of({cut % 6, cut % 5}), 1, cut % 3 - 1}, 0.5});
    }
    Pool pool(small.routes);
    const Priced priced = pool.price(prices, small.scope, 0, small.meter);
    double least = 0;
    int within = 0;
    for (const Column& route : small.routes) {
        least = std::min(least, prices.reduced_cost(route));
        if (prices.reduced_cost(route) <= 40) ++within;
    }
    EXPECT_NEAR(std::min(priced.floors[0].per_route, priced.floors[1].per_route), least, 1e-9);
    pool.shrink(40);
    EXPECT_EQ(pool.size(), within);
}

/// Solves the master over all routes, widening its box until that no longer binds.
bool solve_in_full(Master& master, SmallCase& small) {
    for (int widening = 0; widening < 20; ++widening) {
        EXPECT_TRUE(master.solve(1e-9, small.meter));
        if (!master.boxed_in()) return true;
        master.move_box(4);
    }
    return false;
}

TEST(Master, BoundsTheOptimumAndItsCutsKeepEveryPlan) {
    std::size_t cuts_found = 0;
    for (int seed = 0; seed < 120; ++seed) {
        SCOPED_TRACE(seed);
        SmallCase small(seed);
        const model::Frontier truth = frontier::by_subsets(small.problem, {}).frontier;
        const model::ScoredPlan* best = truth.within_slack(small.scope.slack_limit);
        if (best == nullptr) continue;
        ASSERT_TRUE(small.rules.tighten(small.scope));
        Master master(small.scope, small.rules, std::vector(6, 50.0), lp::make_dense_simplex);
        master.add_routes(small.routes);
        for (const Cut::Kind kind : {Cut::Kind::entries, Cut::Kind::visits, Cut::Kind::triple}) {
            ASSERT_TRUE(solve_in_full(master, small));
            EXPECT_LE(master.objective(), best->score.cost * (1 + 1e-9));
            const double bound = master.prices(small.rules).base;
            EXPECT_LE(bound, master.objective());
            EXPECT_NEAR(bound, master.objective(), 1e-8 * bound);
            const std::vector<Share> solution = master.solution();
            const auto cuts =
                kind == Cut::Kind::triple
                    ? triple_cuts(6, solution, 10, small.meter)
                    : capacity_cuts(small.scope, small.rules, solution, kind, 10, small.meter);
            for (const Cut& cut : cuts) {
                const double sign = kind == Cut::Kind::triple ? -1 : 1;
                double fractional = 0;
                double whole = 0;
                for (const auto& [route, value] : solution)
                    fractional += value * cut.coefficient(route);
                for (const auto& route : best->plan.routes)
                    whole += cut.coefficient(column_of(small.problem, route));
                EXPECT_LT(sign * fractional, sign * cut.limit);
                EXPECT_GE(sign * whole, sign * cut.limit);
            }
            cuts_found += cuts.size();
            master.drop_idle_cuts();
            master.add_cuts(cuts);
        }
    }
    EXPECT_GT(cuts_found, 20U);
}

bool holds(const Restrictions& rules, const std::vector<Column>& plan) {
    CustomerSet visited;
    std::array<int, 2> fleets = {};
    for (const Column& route : plan) {
        if (!rules.allows(route)) return false;
        visited |= route.customers;
        ++fleets[route.depot];
    }
    const auto within = [](int count, Range range) {
        return count >= range.low && count <= range.high;
    };
    return (visited & rules.served) == rules.served &&
           within(fleets[0] + fleets[1], rules.vehicles) &&
           within(fleets[0], rules.depots[0].vehicles) &&
           within(fleets[1], rules.depots[1].vehicles);
}

TEST(Branching, PutsEachPlanOnExactlyOneSide) {
    std::map<Split::Kind, int> kinds;
    for (int seed = 1; seed < 120; seed += 2) {
        SCOPED_TRACE(seed);
        SmallCase small(seed);
        std::vector<std::vector<Column>> plans;
        std::vector<Share> mixture;
        const model::Frontier truth = frontier::by_subsets(small.problem, {}).frontier;
        for (const auto& found : truth.plans()) {
            auto& plan = plans.emplace_back();
            for (const auto& route : found.plan.routes) {
                plan.push_back(column_of(small.problem, route));
                mixture.push_back({plan.back(), 1.0 / std::ssize(truth.plans())});
            }
        }
        for (const Split& split : fractional_splits(small.scope, small.rules, mixture)) {
            ++kinds[split.kind];
            for (const auto& plan : plans) {
                EXPECT_NE(holds(split.applied(small.rules, false), plan),
                          holds(split.applied(small.rules, true), plan));
            }
        }
        if (plans.empty()) continue;
        Restrictions rules = small.rules;
        while (const auto split = whole_split(small.scope, rules, plans[0])) {
            ++kinds[split->kind];
            rules = split->applied(rules, holds(split->applied(rules, true), plans[0]));
            ASSERT_TRUE(rules.tighten(small.scope) && holds(rules, plans[0]));
        }
        EXPECT_EQ(rules.fixed.size(), plans[0].size());
    }
    EXPECT_EQ(kinds.size(), 6U);
}

TEST(DepotSets, ComeInOrderWithBoundsBelowTheirPlans) {
    for (int seed = 0; seed < 80; ++seed) {
        SCOPED_TRACE(seed);
        const model::Problem problem = model::first_stage_problem(test::mixed_instance(seed, 6, 5));
        const Geometry geometry(problem);
        const model::Frontier truth = frontier::by_subsets(problem, {}).frontier;
        for (const auto& [plan, score] : truth.plans()) {
            const Scope scope(problem, model::with_tolerance(score.slack), infinity);
            const model::Design design = design_of(problem, plan);
            std::vector<int> open(5);
            std::iota(open.begin(), open.end(), 0);
            std::erase_if(open, [&](int site) { return design[site] == model::closed; });
            DepotSets sets(scope, geometry);
            Meter meter;
            do {
                ASSERT_LE(sets.bound(), score.cost);
            } while (sets.step(1e300, meter) != open);
        }
    }
}

TEST(Resolution, FindsDecimalGrids) {
    EXPECT_DOUBLE_EQ(common_step(std::vector{16.5, 30.0, infinity}), 1.5);
    EXPECT_DOUBLE_EQ(common_step(std::vector{0.1 + 0.2, 0.25}), 0.05);
    EXPECT_EQ(common_step(std::vector{1.0, 1 / 3.0}), 0);
    EXPECT_EQ(common_step(std::vector{1.0, 1e-12}), 0);
}

}  // namespace
}  // namespace depotwise::branch_price
