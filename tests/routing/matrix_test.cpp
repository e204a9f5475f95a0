#include <gtest/gtest.h>

#include <cmath>
#include <set>

#include "depotwise/depotwise.hpp"
#include "location/nearest.hpp"
#include "routing/subproblems.hpp"
#include "support/towns.hpp"

namespace depotwise::routing {
namespace {

/// The straight lines as a matrix, each a little longer uphill than downhill. Every round trip
/// costs what it did.
Instance on_hilly_roads(Instance instance, double slope) {
    const model::TravelCosts lines(instance);
    for (int from = 0; from < lines.places(); ++from) {
        for (int to = 0; to < lines.places(); ++to) {
            const double climb = lines.points()[to][0] - lines.points()[from][0];
            instance.travel.matrix.push_back(lines(from, to) / lines.scale() + slope * climb);
        }
    }
    return instance;
}

void expect_arcs_of(const model::Problem& problem, const Network& network) {
    for (int from = 0; from < network.places(); from += 7) {
        for (int to = 0; to < network.places(); ++to) {
            const double cost = (*problem.travel)(from, to) / network.unit();
            const int column = Network::column_in(network.point(to)[0]);
            ASSERT_NEAR(network.arc(from, to), cost, 1e-6 * cost);
            ASSERT_EQ(network.arcs_from(from)[column], network.arc(from, to));
            ASSERT_EQ(network.arcs_into(from)[column], network.arc(to, from));
        }
    }
}

TEST(Matrix, KeepsNearCustomersInNearColumns) {
    const auto problem =
        model::first_stage_problem(on_hilly_roads(test::towns(1, 600, 4, 50), 0.2));
    const Network network(problem, 1);
    expect_arcs_of(problem, network);
    const auto column = [&](int place) { return Network::column_in(network.point(place)[0]); };
    const auto near = std::ranges::count_if(network.customers(), [&](int place) {
        return std::abs(column(place) - column(network.neighbours(place)[1])) <= 32;
    });
    // In a random order it would be a tenth.
    EXPECT_GT(near, 480);
}

TEST(Matrix, IsSharedWithASubproblem) {
    const auto problem =
        model::first_stage_problem(on_hilly_roads(test::towns(2, 400, 4, 50), 0.2));
    const Network whole(problem, 1);
    std::vector<int> customers = location::places_between(0, 400);
    std::erase_if(customers, [](int customer) { return customer % 2 == 0; });
    const Subproblem sub(model::restricted(problem, {1, 3}, customers), whole, 1);
    expect_arcs_of(sub.part.problem, sub.network);
    EXPECT_EQ(sub.network.arcs_from(0), whole.arcs_from(1));
    const Network own(sub.part.problem, 1);
    for (const int place : sub.scaled.active) {
        EXPECT_TRUE(std::ranges::equal(sub.network.neighbours(place).first(20),
                                       own.neighbours(place).first(20)));
    }
}

TEST(Matrix, GivesASmallSubproblemDistinctNeighbours) {
    const auto problem = model::first_stage_problem(on_hilly_roads(test::towns(2, 120, 4, 50), 0));
    const Network whole(problem, 1);
    const Subproblem sub(model::restricted(problem, {0}, location::places_between(0, 22)), whole,
                         1);
    for (const int place : sub.scaled.active) {
        const auto near = sub.network.neighbours(place);
        EXPECT_EQ(std::set(near.begin(), near.end()).size(), 22);
    }
}

TEST(Network, TakesNoRoundingNoiseForItsTypicalArc) {
    Instance instance = test::towns(5, 100, 3, 50);
    const auto unit_with_twins = [&](double apart) {
        for (int twin = 0; twin < 8; ++twin)
            instance.customers[twin].position = {1 + twin * apart, 1};
        return Network(model::first_stage_problem(instance), 1).unit();
    };
    EXPECT_GT(unit_with_twins(1e-15), unit_with_twins(0) / 2);
}

TEST(Matrix, GivesUpEarlyOnlyByWhatDetoursSave) {
    Instance instance = on_hilly_roads(test::towns(3, 100, 2, 50), 0.2);
    const auto shortcut = [&] {
        return Network(model::first_stage_problem(instance), 1).shortcut();
    };
    EXPECT_LT(shortcut(), 1e-4);
    for (std::size_t arc = 0; arc < instance.travel.matrix.size(); arc += 5)
        instance.travel.matrix[arc] *= 3;
    EXPECT_GT(shortcut(), 0.5);
}

TEST(Matrix, IsSearchedAsWellAsItsPoints) {
    for (const int customers : {300, 1100}) {
        const Instance points = test::towns(4, customers, 5, 50);
        const auto cost_of = [](const Instance& instance) {
            const Result result = solve(instance, {.rho = {0},
                                                   .method = Method::search,
                                                   .scenarios = 0,
                                                   .iterations = 60'000,
                                                   .threads = 2});
            EXPECT_TRUE(check(instance, result).empty());
            return *result.plans[0].cost;
        };
        EXPECT_LT(cost_of(on_hilly_roads(points, 0.2)), 1.02 * cost_of(points)) << customers;
    }
}

}  // namespace
}  // namespace depotwise::routing
