#include <gtest/gtest.h>

#include "location/nearest.hpp"
#include "routing/construction.hpp"
#include "routing/crossover.hpp"
#include "routing/excess_weights.hpp"
#include "routing/patch.hpp"
#include "routing/population.hpp"
#include "support/towns.hpp"

namespace depotwise::routing {
namespace {

struct Searched {
    explicit Searched(const Instance& instance) : problem(model::first_stage_problem(instance)) {}
    model::Problem problem;
    Network network{problem, 1};
    ScaledProblem scaled{problem, network};
};

/// One depot, and customers 0 to 7 in a row with an order of one each.
Instance row_of_eight(double capacity) {
    Instance instance = test::towns(1, 8, 1, 0);
    instance.vehicle.capacity = capacity;
    for (int index = 0; index < 8; ++index) {
        instance.customers[index].position = {10.0 * index, 0};
        instance.customers[index].demand = 1;
        instance.customers[index].deviation = 0;
    }
    return instance;
}

const std::vector<int> only_depot{0};

/// Two routes lose the stops given, which stay out. Empty if the routes cannot be crossed.
std::vector<std::vector<int>> crossed(double capacity, int first_stop, int second_stop) {
    const Searched row(row_of_eight(capacity));
    Solution solution = restore(row.scaled, only_depot, {{{0, {0, 1, 2, 3}}, {0, {4, 5, 6, 7}}}});
    const Penalties penalties = initial_penalties(model::infinity);
    const double before = solution.score().cost;
    Patch patch(row.scaled);
    patch.begin(solution, penalties);
    const auto cut = [](int stop) { return Cut{stop, stop, stop, stop + 1}; };
    if (!patch.add_crossed_routes(0, cut(first_stop), 1, cut(second_stop))) return {};
    patch.seal(-1);
    patch.commit(solution);
    EXPECT_NEAR(solution.score().cost - before, patch.change(), 1e-4);
    const model::Plan plan = solution.plan();
    return {plan.routes[0].customers, plan.routes[1].customers};
}

TEST(Crossing, JoinsTheWayThatBalancesTheLoads) {
    using Orders = std::vector<std::vector<int>>;
    EXPECT_EQ(crossed(4, 2, 2), (Orders{{0, 6, 7}, {4, 2, 3}}));
    EXPECT_EQ(crossed(4, 2, 3), (Orders{{0, 5, 4}, {3, 2, 7}}));
    EXPECT_EQ(crossed(2, 2, 2), Orders());
}

TEST(ExcessWeights, RiseOnlyWhereARouteIsOverloaded) {
    const Searched row(row_of_eight(4));
    Solution solution = restore(row.scaled, only_depot, {{{0, {0, 1, 2, 3, 4}}, {0, {5, 6, 7}}}});
    const Penalties penalties = initial_penalties(model::infinity);
    const double before = solution.objective(penalties);
    ExcessWeights(1000, 0.5).adapt(solution, penalties.vehicle_excess, 0, 1);
    EXPECT_GT(solution.route(0).excess_weight, 1);
    EXPECT_LT(solution.route(1).excess_weight, 1);
    EXPECT_GT(solution.objective(penalties), before);
    ExcessWeights::clear(solution);
    EXPECT_EQ(solution.objective(penalties), before);
}

TEST(LimitRoutes, DissolvesNoMoreThanTheOthersCanCarry) {
    const Searched row(row_of_eight(3));
    Solution solution = restore(row.scaled, only_depot,
                                {{{0, {0}}, {0, {1, 2}}, {0, {3}}, {0, {4, 5}}, {0, {6, 7}}}});
    limit_routes(solution, 1, 0);
    EXPECT_EQ(solution.route_count(), 3);
    EXPECT_EQ(solution.most_routes(), 3);
    EXPECT_EQ(solution.unassigned().size(), 2);
}

TEST(Crossover, HasEveryMisfitInItsSeam) {
    const Searched towns(test::towns(2, 400, 4, 50));
    const model::Plan host = construct(towns.scaled, std::vector{0, 1}, 0).plan();
    const model::Plan donor = construct(towns.scaled, std::vector{1, 2, 3}, 0).plan();
    base::Random random(1);
    int misfits = 0;
    for (const int centre : {10, 110, 210, 310}) {
        const Offspring child = crossover(towns.scaled, host, donor, centre, random);
        EXPECT_EQ(child.plan.routes.size(), host.routes.size());
        EXPECT_LT(child.seam.size(), 400);
        std::vector<int> visits(400);
        for (const auto& route : child.plan.routes) {
            for (const int customer : route.customers) ++visits[customer];
        }
        for (int customer = 0; customer < 400; ++customer) {
            if (visits[customer] == 1) continue;
            ++misfits;
            EXPECT_GT(std::ranges::count(child.seam, towns.problem.place_of(customer)), 0);
        }
    }
    EXPECT_GT(misfits, 0);
}

TEST(Population, KeepsARivalSetOfDepotsOnlyWhileItMayCatchUp) {
    const Searched towns(test::towns(3, 60, 3, 50));
    const auto rival_founders = [&](double rival_merit) {
        std::vector<Candidate> candidates;
        for (const auto& [site, merit] : {std::pair(0, 100.0), std::pair(1, rival_merit)}) {
            const std::vector<int> depots{site};
            candidates.push_back({depots, construct(towns.scaled, depots, 0).plan(), merit, 100});
        }
        Population population(towns.scaled, 8);
        population.admit(candidates, 0);
        base::Random random(1);
        int count = 0;
        for (int draw = 0; draw < 40; ++draw) count += population.founder(random).depots[0];
        return count;
    };
    EXPECT_GT(rival_founders(100.5), 0);
    EXPECT_EQ(rival_founders(110), 0);
}

}  // namespace
}  // namespace depotwise::routing
