#include <gtest/gtest.h>

#include <algorithm>

#include "location/assignment.hpp"
#include "location/depot_set_search.hpp"
#include "support/towns.hpp"

namespace depotwise::location {
namespace {

std::vector<double> capacities_of(const Demand& demand, const DepotSet& depots) {
    std::vector<double> capacities(demand.capacities.size());
    for (const int site : depots) capacities[site] = demand.capacities[site];
    return capacities;
}

/// With every customer a point of its own, linked to every depot.
double full_estimate(const Estimate& estimate, const Demand& demand, const DepotSet& depots) {
    std::vector<Transport::Point> points;
    std::vector<Transport::Link> links;
    for (int customer = 0; customer < estimate.problem().customer_count(); ++customer) {
        points.push_back({demand.loads[customer], 1e4});
        for (const int site : depots)
            links.push_back({customer, site, estimate.unit_cost(site, customer)});
    }
    Transport transport(points, estimate.problem().depot_count(), links);
    transport.solve(capacities_of(demand, depots));
    double cost = transport.cost();
    for (const int site : depots) cost += estimate.problem().depots[site].opening_cost;
    return cost;
}

TEST(DepotSets, AnnealingFindsTheBestOfAllSets) {
    for (int seed = 1; seed <= 4; ++seed) {
        constexpr int sites = 12;
        const auto problem =
            model::first_stage_problem(test::towns(seed, 40, sites, 30, 60.0 + 40 * seed));
        const Estimate estimate(problem);
        const Demand demand = demand_at(problem, 0);
        double least = model::infinity;
        for (int mask = 1; mask < 1 << sites; ++mask) {
            DepotSet depots = places_between(0, sites);
            std::erase_if(depots, [&](int site) { return (mask >> site & 1) == 0; });
            least = std::min(least, full_estimate(estimate, demand, depots));
        }
        const RankedSet best = best_sets(estimate, demand, {.iterations = 20'000}).front();
        EXPECT_NEAR(best.estimate, least, 1e-6 * least) << seed;
        EXPECT_NEAR(full_estimate(estimate, demand, best.depots), least, 1e-6 * least) << seed;
    }
}

TEST(DepotSets, FewSitesGiveTheBestSetsInOrder) {
    for (int seed = 1; seed <= 4; ++seed) {
        constexpr int sites = 8;
        const auto problem =
            model::first_stage_problem(test::towns(seed, 40, sites, 30, 100.0 + 40 * seed));
        const Estimate estimate(problem);
        const Demand demand = demand_at(problem, 0);
        std::vector<double> values;
        for (int mask = 1; mask < 1 << sites; ++mask) {
            DepotSet depots = places_between(0, sites);
            std::erase_if(depots, [&](int site) { return (mask >> site & 1) == 0; });
            values.push_back(full_estimate(estimate, demand, depots));
        }
        std::ranges::sort(values);
        const std::vector<RankedSet> sets = best_sets(estimate, demand, {.count = 20});
        ASSERT_EQ(sets.size(), 20U);
        for (std::size_t rank = 0; rank < sets.size(); ++rank)
            EXPECT_NEAR(sets[rank].estimate, values[rank], 1e-6 * values[rank]) << seed;
    }
}

TEST(DepotSets, FewLinksDoWhereTownsDrawOnFarDepots) {
    for (int seed = 1; seed <= 4; ++seed) {
        // Forty small depots lie anywhere, and nearly all are needed.
        const auto problem = model::first_stage_problem(test::towns(seed, 300, 40, 0, 125));
        const Estimate estimate(problem);
        const Demand demand = demand_at(problem, 0);
        const double full = full_estimate(estimate, demand, places_between(0, 40));
        EXPECT_NEAR(estimate.transport(demand, demand.capacities, 300).cost(), full, 0.003 * full)
            << seed;
    }
}

TEST(DepotSets, ReachACustomerThatOnlyOneSiteCanServeInTime) {
    Instance instance = test::towns(1, 3000, 40, 500);
    instance.vehicle.max_duration = 300;
    instance.customers[7].position = {400, 50};
    instance.customers[7].demand = 0;
    instance.customers[7].deviation = 0;
    instance.depots[13].position = {390, 50};
    const auto problem = model::first_stage_problem(instance);
    const auto sets = best_sets(Estimate(problem), demand_at(problem, 0), {.iterations = 2'000});
    EXPECT_TRUE(std::ranges::binary_search(sets.front().depots, 13));
}

TEST(Assignment, KeepsCapacitiesToWithinAnOrder) {
    for (const int depots : {5, 50}) {
        const auto problem =
            model::first_stage_problem(test::towns(2, 1500, depots, 0, 25'000.0 / depots));
        const std::vector<int> depot_of = assign_customers(problem, places_between(0, depots), 0);
        std::vector<double> loads(depots);
        for (int customer = 0; customer < problem.customer_count(); ++customer)
            loads.at(depot_of[customer]) += problem.customers[customer].demand.nominal;
        for (int site = 0; site < depots; ++site)
            EXPECT_LE(loads[site], problem.depots[site].capacity + 20);
    }
}

}  // namespace
}  // namespace depotwise::location
