// Clusters, the branching on them, and the cuts for depots that are all full.
#include <gtest/gtest.h>

#include "branch_price/small_case.hpp"
#include "exact/branch_price/branching.hpp"
#include "model/audit.hpp"

namespace depotwise::branch_price {
namespace {

using Routes = std::vector<Column>;

TEST(Clusters, AreTheNestedGroupsOfAverageLinkage) {
    Instance instance = test::plain_instance(1, 5, 1);
    instance.travel = {1, Rounding::none};
    const std::array<double, 5> places = {0, 1, 4, 20, 22};
    for (std::size_t at = 0; at < places.size(); ++at) {
        instance.customers[at].position = Position{places[at], 0};
    }
    std::map<CustomerSet, double> isolations;
    for (const auto& [customers, isolation] : clusters_of(model::first_stage_problem(instance))) {
        isolations[customers] = isolation;
    }
    ASSERT_EQ(isolations.size(), 3U);
    EXPECT_NEAR(isolations[set_of({0, 1})], 3.5, 1e-9);
    EXPECT_NEAR(isolations[set_of({0, 1, 2})], 21 - 5.0 / 3, 1e-9);
    EXPECT_NEAR(isolations[set_of({3, 4})], 21 - 5.0 / 3, 1e-9);
}

/// Six customers and three depots that can only just hold them, with many random plans.
struct CrowdedCase {
    explicit CrowdedCase(int seed) : problem(problem_of(seed)) {
        base::Random random(seed, 2);
        for (int attempt = 0; attempt < 400; ++attempt) {
            model::Plan plan = random_plan(random);
            Routes routes;
            for (const model::Route& route : plan.routes)
                routes.push_back(column_of(problem, route));
            if (attempt < 3) {
                for (const Column& route : routes) mixture.push_back({route, 1.0 / 3});
            }
            if (model::audit(problem, plan).empty()) plans.push_back(std::move(routes));
        }
    }
    static model::Problem problem_of(int seed) {
        Instance instance = test::plain_instance(seed, 6, 3);
        double demand = 0;
        for (const auto& customer : instance.customers) demand += customer.demand;
        for (auto& depot : instance.depots) {
            depot.open = true;
            depot.capacity = 0.42 * demand;
        }
        return model::first_stage_problem(instance);
    }
    static model::Plan random_plan(base::Random& random) {
        std::vector<model::Route> routes(6);
        for (int index = 0; index < 6; ++index) routes[index].depot = index % 3;
        for (int customer = 0; customer < 6; ++customer) {
            auto& stops = routes[random.below(random.chance(0.7) ? 3 : 6)].customers;
            stops.insert(stops.begin() + random.below(static_cast<int>(stops.size()) + 1),
                         customer);
        }
        std::erase_if(routes, [](const model::Route& route) { return route.customers.empty(); });
        return {routes};
    }

    model::Problem problem;
    Scope scope{problem, model::infinity, model::infinity};
    Restrictions rules{scope, {0, 1, 2}};
    /// The feasible ones.
    std::vector<Routes> plans;
    /// Of any three.
    std::vector<Share> mixture;
};

bool keeps(const Cut& cut, const Routes& plan) {
    int count = 0;
    for (const Column& route : plan) count += cut.coefficient(route);
    return cut.is_upper_limit() ? count <= cut.limit : count >= cut.limit;
}

TEST(Clusters, ABranchingPutsEachPlanOnExactlyOneSide) {
    std::map<int, int> by_limit;
    for (int seed = 0; seed < 30; ++seed) {
        SCOPED_TRACE(seed);
        const CrowdedCase crowded(seed);
        for (const Cut::Kind counting : {Cut::Kind::entries, Cut::Kind::visits}) {
            for (const Split& split : cluster_splits(clusters_of(crowded.problem), crowded.rules,
                                                     crowded.mixture, counting, 20)) {
                ++by_limit[split.at_most];
                for (const Routes& plan : crowded.plans) {
                    int sides = 0;
                    for (const bool more : {false, true}) {
                        const Restrictions rules = split.applied(crowded.rules, more);
                        const auto row = split.row(more, counting);
                        const auto allowed = [&](const Column& route) {
                            return rules.allows(route);
                        };
                        sides += static_cast<int>(std::ranges::all_of(plan, allowed) &&
                                                  (!row || keeps(*row, plan)));
                    }
                    ASSERT_EQ(sides, 1);
                }
            }
        }
    }
    EXPECT_GT(by_limit[0], 20);
    EXPECT_GT(by_limit[1], 20);
}

TEST(CapacityCuts, OnOneDepotAloneKeepEveryPlan) {
    int checked = 0;
    for (int seed = 0; seed < 60; ++seed) {
        SCOPED_TRACE(seed);
        const CrowdedCase crowded(seed);
        Meter meter;
        for (const Cut& cut : capacity_cuts(crowded.scope, crowded.rules, crowded.mixture,
                                            Cut::Kind::visits, 20, meter)) {
            for (const Routes& plan : crowded.plans) {
                ASSERT_TRUE(keeps(cut, plan));
                checked += static_cast<int>(cut.alone);
            }
        }
    }
    EXPECT_GT(checked, 20);
}

}  // namespace
}  // namespace depotwise::branch_price
