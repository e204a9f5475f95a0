#include <gtest/gtest.h>

#include <atomic>

#include "depotwise/errors.hpp"
#include "frontier/methods.hpp"
#include "model/audit.hpp"
#include "support/brute_force.hpp"
#include "support/random_instance.hpp"

namespace depotwise {
namespace {

using frontier::by_subsets;
using model::first_stage_problem;

std::vector<model::Plan> plans_of(const frontier::FirstStage& stage) {
    std::vector<model::Plan> plans;
    for (const auto& found : stage.frontier.plans()) plans.push_back(found.plan);
    return plans;
}

void expect_true_frontier(const model::Problem& problem) {
    const frontier::FirstStage stage = by_subsets(problem, {});
    const model::Frontier truth = test::brute_force(problem);
    EXPECT_TRUE(stage.complete);
    ASSERT_EQ(stage.frontier.plans().size(), truth.plans().size());
    for (std::size_t index = 0; index < truth.plans().size(); ++index) {
        const model::ScoredPlan& found = stage.frontier.plans()[index];
        EXPECT_TRUE(model::audit(problem, found.plan).empty());
        EXPECT_PRED2(model::nearly_equal, found.score.cost, truth.plans()[index].score.cost);
        EXPECT_PRED2(model::nearly_equal, found.score.slack, truth.plans()[index].score.slack);
    }
}

TEST(Subsets, AgreesWithBruteForceOverTheWholeModel) {
    for (int seed = 0; seed < 315; ++seed) {
        SCOPED_TRACE(seed);
        const int customers = seed % 7;
        const int depots = 1 + seed / 7 % (customers < 6 ? 5 : 3);
        expect_true_frontier(first_stage_problem(test::mixed_instance(seed, customers, depots)));
    }
}

TEST(Subsets, AgreesWithBruteForceWhereManySmallDepotsAreNeeded) {
    for (int seed = 0; seed < 20; ++seed) {
        SCOPED_TRACE(seed);
        Instance instance = test::mixed_instance(seed, 5, 6);
        for (int depot = 0; depot < 6; ++depot) {
            instance.depots[depot].capacity = 25 + 7 * ((seed + depot) % 5);
            instance.depots[depot].opening_cost /= 20;
        }
        expect_true_frontier(first_stage_problem(instance));
    }
}

TEST(Subsets, KeepsToTheToleranceAndToHugeArcs) {
    Instance instance = test::plain_instance(1, 2, 1);
    instance.vehicle.capacity = 0.3;
    instance.depots[0].capacity = 0.3;
    instance.depots[0].max_vehicles = 1;
    instance.customers[0] = {.id = "A", .demand = 0.1};
    instance.customers[1] = {.id = "B", .demand = 0.2};
    instance.travel.matrix = {0, 1e18, 1, 1, 0, 1, 1, 1, 0};
    const frontier::FirstStage stage = by_subsets(first_stage_problem(instance), {});
    EXPECT_EQ(plans_of(stage), (std::vector<model::Plan>{{{{0, {1, 0}}}}}));
    EXPECT_EQ(stage.frontier.cheapest().score.slack, 0);
}

TEST(Subsets, GivesTheSamePlansOnAnyNumberOfThreads) {
    for (int seed = 0; seed < 6; ++seed) {
        const auto problem = first_stage_problem(test::mixed_instance(seed, 10 + seed / 2, 4));
        EXPECT_EQ(plans_of(by_subsets(problem, {.threads = 1})),
                  plans_of(by_subsets(problem, {.threads = 3})));
    }
}

TEST(Subsets, GivesTheSamePlansInAnyUnitOfCost) {
    for (int seed = 0; seed < 20; ++seed) {
        const Instance instance = test::plain_instance(seed, 8, 3);
        for (const double factor : {1e6, 1e-6}) {
            Instance scaled = instance;
            scaled.travel.scale *= factor;
            scaled.vehicle.cost *= factor;
            for (auto& depot : scaled.depots) depot.opening_cost *= factor;
            EXPECT_EQ(plans_of(by_subsets(first_stage_problem(instance), {})),
                      plans_of(by_subsets(first_stage_problem(scaled), {})));
        }
    }
}

TEST(Subsets, DeclinesWhatItCannotDo) {
    for (const int customers : {22, 23, 200}) {
        const auto problem = first_stage_problem(test::plain_instance(1, customers, 5));
        EXPECT_FALSE(frontier::subsets_can_finish(problem, {}, model::infinity));
        EXPECT_THROW(by_subsets(problem, {}), InputError);
    }
    const auto problem = first_stage_problem(test::plain_instance(1, 18, 8));
    EXPECT_THROW(by_subsets(problem, {.deadline = base::Deadline(0.1)}), InputError);
}

TEST(Subsets, OffersToSolveTwelveCustomersOfAnyKind) {
    for (int seed = 0; seed < 50; ++seed) {
        const auto problem = first_stage_problem(test::mixed_instance(seed, 12, 10));
        EXPECT_TRUE(frontier::subsets_can_finish(problem, {}, 1)) << seed;
    }
}

TEST(Subsets, ClaimsNoProofWhenInterrupted) {
    Instance instance = test::plain_instance(3, 10, 5);
    for (auto& depot : instance.depots) depot.capacity.reset();
    const auto problem = first_stage_problem(instance);
    for (const double when : {0.0, 0.8}) {
        std::atomic<bool> stop = false;
        const frontier::FirstStage stage =
            by_subsets(problem, {.deadline = base::Deadline(model::infinity, &stop),
                                 .progress = [&](double share) { stop = share >= when; }});
        EXPECT_FALSE(stage.complete);
        EXPECT_FALSE(stage.proves_nominal_cost());
        EXPECT_EQ(stage.frontier.empty(), when == 0);
        for (const auto& plan : plans_of(stage)) EXPECT_TRUE(model::audit(problem, plan).empty());
    }
}

}  // namespace
}  // namespace depotwise
