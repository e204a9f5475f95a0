// Pricing with cycles, triples that forget, and closed arcs, against lists of all routes.
#include <gtest/gtest.h>

#include "branch_price/small_case.hpp"

namespace depotwise::branch_price {
namespace {

/// Has each customer remember only a few others, so that routes can have cycles.
void forget_most(SmallCase& small, base::Random& random) {
    for (int customer = 0; customer < 6; ++customer) {
        small.space.neighbours[customer] = set_of({customer, random.below(6), random.below(6)});
    }
}

Prices prices_with_cuts(const SmallCase& small, int seed, base::Random& random) {
    Prices prices = small.random_prices(seed);
    for (int first = 0; first < 6; ++first) {
        prices.cuts.push_back(
            {{.kind = Cut::Kind::triple,
              .customers = set_of({first, (first + 1) % 6, (first + 3) % 6}),
              .forgotten_at = set_of({(first + 2) % 6, (first + 4 + random.below(2)) % 6})},
             -random.between(0, 40)});
    }
    prices.cuts.push_back({{Cut::Kind::entries, set_of({0, 1, 3})}, random.between(0, 30)});
    return prices;
}

/// The least reduced cost, up to zero, of the ng-routes that start like this one.
double least_from(const SmallCase& small, const Prices& prices, const model::Route& route,
                  bool may_turn_back) {
    double least = 0;
    for (int next = 0; next < 6; ++next) {
        const auto& so_far = route.customers;
        if (!may_turn_back && so_far.size() > 1 && so_far.end()[-2] == next) continue;
        model::Route longer = route;
        longer.customers.push_back(next);
        const Column column = column_of(small.problem, longer);
        int weight = 0;
        for (const int customer : longer.customers) weight += small.scope.weights.of[customer];
        if (!small.space.contains(column) || !small.rules.allows(column) ||
            weight > small.scope.weights.limit ||
            column.load.nominal > small.scope.route_limit.nominal ||
            (small.scope.limits_slack() && column.load.worst > small.scope.route_limit.worst)) {
            continue;
        }
        if (small.drivable(longer)) least = std::min(least, prices.reduced_cost(column));
        least = std::min(least, least_from(small, prices, longer, may_turn_back));
    }
    return least;
}

TEST(Triples, CountPairsOfVisitsUnlessForgottenBetween) {
    Cut triple{
        .kind = Cut::Kind::triple, .customers = set_of({0, 1, 2}), .forgotten_at = set_of({5})};
    const auto coefficient = [&](std::initializer_list<int> order) {
        return triple.coefficient(
            {.customers = set_of(order), .order = {order.begin(), order.end()}});
    };
    EXPECT_EQ(coefficient({0, 4}), 0);
    EXPECT_EQ(coefficient({0, 4, 1}), 1);
    EXPECT_EQ(coefficient({0, 5, 1}), 0);
    EXPECT_EQ(coefficient({0, 5, 1, 2}), 1);
    EXPECT_EQ(coefficient({0, 1, 2}), 1);
    EXPECT_EQ(coefficient({0, 1, 2, 0}), 2);

    triple.forgotten_at = {};
    limit_memory(triple, 6, {{{{.order = {3, 0, 4, 1, 5}}, 0.5}}});
    EXPECT_EQ(triple.forgotten_at, set_of({3, 5}));
}

TEST(NgRoutes, ThoroughPricingFindsTheLeastOfThemAll) {
    int with_cycles = 0;
    int symmetric = 0;
    for (int seed = 0; seed < 80; ++seed) {
        SCOPED_TRACE(seed);
        SmallCase small(seed);
        // Far longer routes with cycles would be too many to list.
        if (small.scope.weights.limit > 8 * std::ranges::min(small.scope.weights.of)) continue;
        base::Random random(seed, 3);
        forget_most(small, random);
        const Prices prices = prices_with_cuts(small, seed, random);
        const Priced priced =
            Pricer(small.network, small.scope)
                .price(small.rules, small.space, prices, 0, Effort::thorough, small.meter);
        ASSERT_TRUE(priced.exact);
        std::array<double, 2> found = {};
        for (const Column& route : priced.routes) {
            EXPECT_TRUE(small.space.contains(route));
            found[route.depot] = std::min(found[route.depot], prices.reduced_cost(route));
            with_cycles += static_cast<int>(route.has_cycle());
        }
        for (const int depot : {0, 1}) {
            // Bounds from walks may rule out a route that turns straight back.
            EXPECT_GE(found[depot], least_from(small, prices, {depot, {}}, true) - 1e-9);
            EXPECT_LE(found[depot], least_from(small, prices, {depot, {}}, false) + 1e-9);
            EXPECT_NEAR(priced.floors[depot].per_route, found[depot], 1e-9);
        }
        symmetric += static_cast<int>(small.problem.travel->symmetric());
    }
    EXPECT_GT(with_cycles, 20);
    EXPECT_GT(symmetric, 10);
}

TEST(NgRoutes, ForbiddingCyclesEndsWithRealRoutesAndKeepsThemAll) {
    for (int seed = 0; seed < 60; ++seed) {
        SCOPED_TRACE(seed);
        SmallCase small(seed);
        base::Random random(seed, 4);
        forget_most(small, random);
        const Prices prices = prices_with_cuts(small, seed, random);
        Pricer pricer(small.network, small.scope);
        for (bool again = true; again;) {
            const Priced priced =
                pricer.price(small.rules, small.space, prices, 0, Effort::thorough, small.meter);
            again = false;
            for (const Column& route : priced.routes) {
                small.space.forbid_cycles(route);
                ASSERT_EQ(small.space.contains(route), !route.has_cycle());
                again = again || route.has_cycle();
            }
            for (const Column& route : small.routes) {
                if (!small.rules.allows(route)) continue;
                ASSERT_TRUE(small.space.contains(route));
                double weight = 0;
                for (const int customer : route.order) weight += small.scope.weights.of[customer];
                EXPECT_GE(prices.reduced_cost(route),
                          priced.floors[route.depot].per_weight * weight - 1e-9);
            }
        }
    }
}

TEST(NgRoutes, ClosingArcsSparesEveryRouteBelowTheThreshold) {
    int spared = 0;
    int removed = 0;
    for (int seed = 0; seed < 80; ++seed) {
        SCOPED_TRACE(seed);
        SmallCase small(seed);
        base::Random random(seed, 5);
        if (seed % 3 != 0) forget_most(small, random);
        const Prices prices = prices_with_cuts(small, seed, random);
        const double threshold = random.between(-20, 120);
        Pricer pricer(small.network, small.scope);
        pricer.close_arcs(small.rules, small.space, prices, threshold, small.meter);
        const Listing listing = pricer.enumerate(small.rules, small.space, prices, threshold,
                                                 threshold, 1000, small.meter);
        ASSERT_EQ(listing.complete_below, threshold);
        for (const Column& route : small.routes) {
            removed += static_cast<int>(!small.space.contains(route));
            if (!small.rules.allows(route) || prices.reduced_cost(route) >= threshold - 1e-9)
                continue;
            ++spared;
            ASSERT_TRUE(small.space.contains(route));
            Prices unforgetting = prices;
            for (PricedCut& priced : unforgetting.cuts) priced.cut.forgotten_at = {};
            if (unforgetting.reduced_cost(route) >= threshold - 1e-9) continue;
            const auto cheapest = [&](const Column& other) {
                return other.depot != route.depot || other.customers != route.customers ||
                       &other == &route || other.cost > route.cost + 1e-9;
            };
            if (!std::ranges::all_of(small.routes, cheapest)) continue;
            EXPECT_TRUE(std::ranges::any_of(listing.routes, [&](const Column& listed) {
                return listed.depot == route.depot && listed.customers == route.customers &&
                       listed.cost < route.cost + 1e-9;
            }));
        }
    }
    EXPECT_GT(spared, 500);
    EXPECT_GT(removed, 500);
}

}  // namespace
}  // namespace depotwise::branch_price
