#include <gtest/gtest.h>

#include <set>

#include "depotwise/depotwise.hpp"
#include "location/nearest.hpp"
#include "routing/components.hpp"
#include "routing/construction.hpp"
#include "support/random_instance.hpp"
#include "support/towns.hpp"

namespace depotwise::routing {
namespace {

Result searched(const Instance& instance, std::vector<double> rhos, std::int64_t iterations) {
    Result result = solve(instance, {.rho = std::move(rhos),
                                     .method = Method::search,
                                     .scenarios = 0,
                                     .iterations = iterations,
                                     .threads = 2});
    EXPECT_TRUE(check(instance, result).empty());
    return result;
}

/// Copies of an instance in a row, `gap` apart.
Instance side_by_side(const Instance& tile, int copies, double gap) {
    Instance whole = tile;
    const auto append = [&](auto& all, auto places, int copy) {
        for (auto& place : places) {
            place.id += "/" + std::to_string(copy);
            place.position->x += copy * gap;
            all.push_back(place);
        }
    };
    for (int copy = 1; copy < copies; ++copy) {
        append(whole.depots, tile.depots, copy);
        append(whole.customers, tile.customers, copy);
    }
    return whole;
}

struct Kind {
    const char* name;
    double rent;
    std::optional<double> capacity;
};

class NestedLists : public testing::TestWithParam<Kind> {};

TEST_P(NestedLists, MoreSitesAreNoDearer) {
    for (const int customers : {300, 1000}) {
        const auto capacity =
            GetParam().capacity ? std::optional(*GetParam().capacity * customers) : std::nullopt;
        std::vector<double> least(2, model::infinity);
        for (const int sites : {30, 40, 400}) {
            const Result result = searched(
                test::towns(3, customers, sites, GetParam().rent, capacity), {0, 1}, 100'000);
            EXPECT_EQ(result.plans.back().slack, 0);
            for (const int end : {0, 1}) {
                EXPECT_LT(*result.plans[end].cost, 1.015 * least[end]) << customers << " " << sites;
                least[end] = std::min(least[end], *result.plans[end].cost);
            }
        }
    }
}

INSTANTIATE_TEST_SUITE_P(Search, NestedLists,
                         testing::Values(Kind{"dear", 1500, {}}, Kind{"cheap", 3, {}},
                                         Kind{"tight", 200, 1.2}),
                         [](const auto& kind) { return std::string(kind.param.name); });

/// Vehicles never leave quite full, and far less so where their hours are short.
TEST(CappedFleets, NeedLittleMoreThanTheLeastNumberOfDepots) {
    for (const int customers : {400, 1200}) {
        Instance instance = test::towns(5, customers, 120, 1500);
        for (auto& depot : instance.depots) depot.max_vehicles = 3;
        double worst = 0;
        for (const auto& customer : instance.customers)
            worst += customer.demand + customer.deviation;
        const Result result = searched(instance, {0, 1}, 100'000);
        EXPECT_EQ(result.plans.back().slack, 0);
        const double least = worst / (3 * instance.vehicle.capacity);
        EXPECT_LT(result.plans.back().depots.size(), 1.1 * least + 1) << customers;
        EXPECT_LT(result.plans.front().depots.size(), 1.1 * least / 1.3 + 1) << customers;

        instance.vehicle.max_duration = 150;
        for (auto& customer : instance.customers) customer.service_time = 15;
        EXPECT_LT(searched(instance, {0}, 100'000).plans.front().depots.size(), 100) << customers;
    }
}

TEST(Components, PartOnlyWhereNothingIsShared) {
    const auto count_at = [](double gap) {
        const auto problem =
            model::first_stage_problem(side_by_side(test::towns(1, 100, 4, 800), 3, gap));
        const Network network(problem, 1);
        const ScaledProblem scaled(problem, network);
        return components_of(construct(scaled, location::places_between(0, 12), 0), 0).size();
    };
    EXPECT_EQ(count_at(5000), 3);
    EXPECT_EQ(count_at(60), 0);
}

TEST(Decomposition, SolvesTilesAboutAsWellAsOneAlone) {
    const Instance tile = test::plain_instance(1, 50, 5);
    const Result alone = searched(tile, {0, 1}, 40'000);
    const Result tiled = searched(side_by_side(tile, 20, 10'000), {0, 1}, 800'000);
    for (const int end : {0, 1})
        EXPECT_LT(*tiled.plans[end].cost, 1.01 * 20 * *alone.plans[end].cost);
    EXPECT_EQ(tiled.plans.back().slack, 0);
}

TEST(Decomposition, GivesEachBudgetAPlanOfItsOwn) {
    Instance instance = test::towns(2, 2000, 30, 20, 3000);
    for (auto& depot : instance.depots) depot.max_vehicles = 22;
    std::set<double> costs;
    for (const auto& plan : searched(instance, Options().rho, 500'000).plans)
        costs.insert(*plan.cost);
    EXPECT_GE(costs.size(), 10);
}

TEST(Decomposition, RepeatsItselfAndKeepsEveryRule) {
    for (int seed = 1; seed <= 6; ++seed) {
        SCOPED_TRACE(seed);
        Instance instance = test::towns(seed, 1100, 40, 100, 1500);
        instance.vehicle.max_duration = 170;
        instance.depots[seed].open = true;
        instance.depots[seed + 1].max_vehicles = 2;
        for (int customer = 0; customer < 1100; customer += 7) {
            instance.customers[customer].penalty = 0.1 * seed;
            instance.customers[customer + 1 == 1100 ? 1 : customer + 1].expected = seed % 2 == 0;
        }
        const Result result = searched(instance, {0, 0.5, 1}, 40'000);
        EXPECT_EQ(result.plans, searched(instance, {0, 0.5, 1}, 40'000).plans);
    }
}

}  // namespace
}  // namespace depotwise::routing
