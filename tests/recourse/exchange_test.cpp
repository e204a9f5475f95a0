#include <gtest/gtest.h>

#include <numeric>

#include "base/random.hpp"
#include "model/audit.hpp"
#include "recourse/cross_exchange.hpp"
#include "recourse/day_search.hpp"
#include "recourse/days.hpp"
#include "recourse/exchange_annealing.hpp"
#include "routing/construction.hpp"
#include "support/random_instance.hpp"

namespace depotwise::recourse {
namespace {

struct ExchangeCase {
    int orders = 60;
    /// Of what the fleet holds.
    double fill = 0.9;
    bool one_way = false;
    bool limited = false;
    bool penalties = false;
};

/// A day for two depots with seven vehicles each.
model::Problem day_to_exchange(const ExchangeCase& kind, int seed) {
    Instance instance = test::plain_instance(seed, kind.orders, 2);
    base::Random random(seed, 2);
    std::vector<Position> places;
    for (auto& depot : instance.depots) {
        depot.capacity = 7 * instance.vehicle.capacity;
        places.push_back(*depot.position);
    }
    *instance.depots[0].capacity -= kind.fill < 0.95 ? 30 : 0;
    for (auto& customer : instance.customers) {
        places.push_back(*customer.position);
        if (kind.limited) customer.service_time = random.between(0, 10);
        if (kind.penalties && random.chance(0.3)) customer.penalty = random.between(0, 4);
    }
    if (kind.limited) {
        instance.vehicle.speed = 1;
        instance.vehicle.max_duration = 260;
    }
    for (std::size_t arc = 0; kind.one_way && arc < places.size() * places.size(); ++arc) {
        instance.travel.matrix.push_back(
            random.between(0.7, 1.3) * model::distance_between(places[arc / places.size()],
                                                               places[arc % places.size()], false));
    }
    std::vector<double> demands = sampled_day(instance, 0, seed, 0).demands;
    const double factor = kind.fill * 14 * instance.vehicle.capacity /
                          std::accumulate(demands.begin(), demands.end(), 0.0);
    for (double& demand : demands) demand *= factor;
    return model::day_problem(instance, model::first_stage_problem(instance), {7, 7}, demands);
}

TEST(CrossExchange, MakesNoMoveThatCostsMoreThanAllowed) {
    for (int seed = 0; seed < 4; ++seed) {
        SCOPED_TRACE(seed);
        const model::Problem day =
            day_to_exchange({.one_way = seed % 2 == 1, .limited = seed >= 2}, seed);
        const routing::Network network(day, 1);
        const routing::ScaledProblem scaled(day, network);
        const DayArcs arcs(network);
        const std::vector<int> depots{0, 1};
        routing::Solution start(scaled, depots);
        seat_all(start, arcs);
        TwoWayRoutes routes(start, arcs);
        const int vehicles = static_cast<int>(routes.vehicles().size());
        const ExcessPrices prices{std::vector(vehicles, 3.0F), std::vector(vehicles, 0.5F),
                                  std::vector(2, 2.0F), 0.1F};
        // Worked out from the plan alone.
        const auto objective = [&] {
            const routing::Solution solution = routing::restore(scaled, depots, routes.plan());
            EXPECT_TRUE(solution.unassigned().empty());
            EXPECT_EQ(solution.feasible(), routes.feasible());
            double total = solution.score().cost;
            for (int index = 0; index < solution.route_count(); ++index) {
                const routing::Route& route = solution.route(index);
                total += prices.of_overload(
                             3, static_cast<float>(route.load.nominal - scaled.vehicle_capacity)) +
                         0.5 * scaled.limits.excess(route.travel, route.service);
            }
            for (const int site : depots) {
                total +=
                    prices.of_overload(2, static_cast<float>(solution.depot(site).load.nominal -
                                                             scaled.sites[site].capacity));
            }
            return total;
        };
        CrossExchange moves(routes, prices);
        base::Random random(seed);
        const auto any_order = [&] { return 2 + random.below(day.customer_count()); };
        double before = objective();
        int made = 0;
        for (int step = 0; step < 6000; ++step) {
            const Proposal proposal{any_order(),
                                    random.chance(0.2) ? ~random.below(vehicles) : any_order(),
                                    static_cast<float>(random.between(0, 2)),
                                    random.chance(0.5),
                                    random.chance(0.5),
                                    random.chance(0.3),
                                    static_cast<unsigned char>(random.below(4))};
            std::span<const Proposal> one(&proposal, 1);
            if (moves.try_all(one, 0) == 0) continue;
            ++made;
            const double after = objective();
            ASSERT_LT(after - before, proposal.allowed + 1e-3) << step;
            before = after;
        }
        EXPECT_GT(made, 300);
    }
}

/// With exchanges, and by ruin and recreate alone.
std::pair<model::Score, model::Score> both_searches(const ExchangeCase& kind, int seed) {
    const model::Problem day = day_to_exchange(kind, seed);
    const routing::Network network(day, 1);
    const DayArcs arcs(network);
    const auto search = [&](const DayArcs* table) {
        const model::ScoredPlan best =
            search_day(day, network, {{}, kind.fill > 1, {}, 1, table}, {6000, {}});
        EXPECT_TRUE(model::audit(day, best.plan).empty());
        return best.score;
    };
    return {search(&arcs), search(nullptr)};
}

TEST(ExchangeAnnealing, RoutesNearlyFullDaysBetterThanRuinAndRecreate) {
    double ratios = 0;
    for (int seed = 1; seed <= 6; ++seed) {
        const auto [exchanged, recreated] =
            both_searches({.fill = 0.99, .one_way = seed > 3}, seed);
        EXPECT_EQ(exchanged.slack, 0);
        ratios += exchanged.cost / recreated.cost;
    }
    EXPECT_LT(ratios / 6, 1);
}

TEST(ExchangeAnnealing, KeepsUpUnderLimitsPenaltiesAndFailure) {
    for (const ExchangeCase& kind : {ExchangeCase{.one_way = true, .limited = true},
                                     ExchangeCase{.penalties = true}, ExchangeCase{.fill = 1.03}}) {
        const auto [exchanged, recreated] = both_searches(kind, 1);
        EXPECT_LE(exchanged.slack, 1.1 * recreated.slack);
        EXPECT_LT(exchanged.cost, 1.04 * recreated.cost);
    }
}

TEST(ExchangeAnnealing, RepeatsItselfForASeed) {
    EXPECT_EQ(both_searches({.fill = 0.97}, 3).first.cost,
              both_searches({.fill = 0.97}, 3).first.cost);
}

}  // namespace
}  // namespace depotwise::recourse
