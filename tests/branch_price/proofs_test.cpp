#include <gtest/gtest.h>

#include <atomic>
#include <fstream>
#include <sstream>

#include "branch_price/soundness.hpp"
#include "depotwise/depotwise.hpp"
#include "io/adjust.hpp"
#include "support/paths.hpp"

namespace depotwise {
namespace {

using model::first_stage_problem;
using model::infinity;

/// The numbers after each occurrence of a key.
std::vector<double> numbers_after(const std::string& text, const std::string& key) {
    std::vector<double> numbers;
    for (auto at = text.find(key); at != std::string::npos; at = text.find(key, at + 1)) {
        numbers.push_back(std::stod(text.substr(at + key.size(), 30)));
    }
    return numbers;
}

TEST(BranchPrice, ReproducesEveryReferenceFrontier) {
    int checked = 0;
    for (const auto& file : std::filesystem::directory_iterator(test::data_path("reference"))) {
        const std::string path = file.path();
        if (!path.ends_with(".expected.json")) continue;
        SCOPED_TRACE(path);
        std::ostringstream text;
        text << std::ifstream(path).rdbuf();
        const std::string frontier = text.str().substr(0, text.str().find(']'));
        const auto costs = numbers_after(frontier, "\"cost\":");
        const auto slacks = numbers_after(frontier, "\"slack\":");
        const Result result = solve(read(path.substr(0, path.rfind(".expected")) + ".json"),
                                    {.whole_frontier = true,
                                     .method = Method::branch_price,
                                     .scenarios = 0,
                                     .iterations = 2000});
        EXPECT_TRUE(result.frontier_complete);
        ASSERT_EQ(result.frontier.size(), costs.size());
        for (std::size_t point = 0; point < costs.size(); ++point) {
            EXPECT_NEAR(result.frontier[point].cost, costs[point], 1e-5);
            EXPECT_NEAR(result.frontier[point].slack, slacks[point], 1e-5);
            EXPECT_EQ(result.plans[point].status, Status::optimal);
        }
        ++checked;
    }
    EXPECT_GE(checked, 15);
}

TEST(BranchPrice, AgreesWithSubsetsOverTheWholeModel) {
    for (int seed = 0; seed < 200; ++seed) {
        const test::Trial trial = test::soundness_trial(seed, 7);
        EXPECT_EQ(trial.false_claim, "") << "seed " << seed;
        EXPECT_TRUE(trial.proven) << "seed " << seed;
    }
}

frontier::FirstStage proven_alone(const Instance& instance) {
    const model::Problem problem = first_stage_problem(instance);
    const frontier::Request request{.whole_frontier = true};
    frontier::FirstStage stage;
    frontier::Proof(problem, request).advance(stage, {});
    EXPECT_TRUE(stage.complete);
    EXPECT_EQ(test::false_claim(problem, stage, frontier::by_subsets(problem, request).frontier),
              "");
    return stage;
}

TEST(BranchPrice, TakesExtremeData) {
    proven_alone(test::plain_instance(1, 0, 2));
    for (const double scale : {0.0, 1e-9, 1e12}) {
        SCOPED_TRACE(scale);
        Instance costs = test::plain_instance(2, 6, 2);
        costs.vehicle.cost *= scale;
        for (auto& depot : costs.depots) depot.opening_cost *= scale;
        for (int arc = 0; arc < 64; ++arc) costs.travel.matrix.push_back(scale * (arc * 37 % 23));
        proven_alone(costs);

        Instance loads = test::plain_instance(2, 6, 2);
        if (scale > 0) loads.vehicle.capacity *= scale;
        for (auto& depot : loads.depots) *depot.capacity *= scale;
        for (auto& customer : loads.customers) {
            customer.demand *= scale;
            customer.deviation *= scale;
        }
        proven_alone(loads);
    }
}

TEST(BranchPrice, KeepsToTheToleranceAndToHugeArcs) {
    Instance instance = test::plain_instance(1, 2, 1);
    instance.vehicle.capacity = 0.3;
    instance.depots[0].capacity = 0.3;
    instance.depots[0].max_vehicles = 1;
    instance.customers = {{.id = "A", .demand = 0.1}, {.id = "B", .demand = 0.2}};
    instance.travel.matrix = {0, 1e18, 1, 1, 0, 1, 1, 1, 0};
    EXPECT_FALSE(proven_alone(instance).frontier.empty());
    instance.customers[1].demand = 0.20000001;
    EXPECT_TRUE(proven_alone(instance).frontier.empty());
}

TEST(BranchPrice, GivesABoundWhenMemoryIsFullAndNoneWhenInterrupted) {
    const model::Problem problem = first_stage_problem(test::plain_instance(4, 12, 3));
    branch_price::Prover prover(problem, {});
    model::Frontier frontier;
    const std::atomic<bool> stop = true;
    branch_price::Tree tree(prover, {}, frontier);
    const auto stopped = tree.work(frontier, {.deadline = base::Deadline(infinity, &stop)});
    EXPECT_EQ(stopped.state, branch_price::Answer::State::open);
    EXPECT_EQ(stopped.bound, 0);

    const auto full = tree.work(frontier, {.bytes = 2000});
    const auto settled = branch_price::Tree(prover, {}, frontier).work(frontier, {.threads = 2});
    EXPECT_EQ(full.state, branch_price::Answer::State::stuck);
    EXPECT_EQ(settled.state, branch_price::Answer::State::settled);
    EXPECT_GT(full.bound, 0);
    EXPECT_LT(full.bound, settled.bound);
}

TEST(Auto, StopsWhenAllIsProvenAndIsRepeatable) {
    const Instance instance = test::plain_instance(5, 17, 3);
    const Options options{
        .rho = {0, 0.5, 1}, .scenarios = 0, .iterations = 1'000'000'000, .threads = 2};
    const Result result = solve(instance, options);
    for (const Plan& plan : result.plans) EXPECT_EQ(plan.status, Status::optimal);
    EXPECT_LT(result.statistics.iterations, 10'000'000);
    EXPECT_EQ(solve(instance, options).plans, result.plans);
}

TEST(Auto, BoundsInputsTooLargeForPricing) {
    const Result result =
        solve(test::plain_instance(6, 300, 4), {.rho = {0}, .scenarios = 0, .iterations = 150'000});
    EXPECT_EQ(result.plans[0].status, Status::feasible);
    EXPECT_GT(result.nominal_bound.value_or(0), 0.7 * result.nominal_cost.value_or(0));
    EXPECT_LT(result.nominal_bound, result.nominal_cost);
}

TEST(Auto, ProvesTheSixteenCustomerCasesOfTable8) {
    SKIP_WITHOUT(test::benchmark_path("prins"));
    std::ifstream table(test::data_path("table8.csv"));
    int checked = 0;
    for (std::string line; std::getline(table, line);) {
        std::ranges::replace(line, ',', ' ');
        std::string file;
        int first = 0;
        std::array<double, 4> values = {};
        std::istringstream(line) >> file >> first >> values[0] >> values[1] >> values[2] >>
            values[3];
        if (first != 16) continue;
        const Result result =
            solve(io::adjusted(read(test::benchmark_path("prins/" + file)), first, 0.5),
                  {.rho = {0, 0.5, 1}, .scenarios = 0, .iterations = 100'000'000});
        EXPECT_EQ(
            values,
            (std::array{result.nominal_bound.value_or(0), result.strict_bound.value_or(0),
                        result.plans[1].slack.value_or(0), result.plans[1].cost.value_or(0)}));
        for (const Plan& plan : result.plans) EXPECT_EQ(plan.status, Status::optimal) << file;
        ++checked;
    }
    EXPECT_EQ(checked, 5);
}

}  // namespace
}  // namespace depotwise
