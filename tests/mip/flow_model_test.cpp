#include <gtest/gtest.h>

#include <cstdlib>

#include "depotwise/depotwise.hpp"
#include "exact/flow_mip/answer.hpp"
#include "exact/flow_mip/flow_model.hpp"
#include "frontier/first_stage.hpp"
#include "model/slack_measure.hpp"
#include "support/paths.hpp"
#include "support/random_instance.hpp"

namespace depotwise {
namespace {

/// DEPOTWISE_MIP_SEEDS multiplies the seeds of each property, for a longer hunt.
int seeds(int usual) {
    const char* factor = std::getenv("DEPOTWISE_MIP_SEEDS");
    return usual * (factor != nullptr ? std::stoi(factor) : 1);
}

Instance mixed_without_durations(std::uint64_t seed, int customers) {
    Instance instance = test::mixed_instance(seed, customers, 2);
    instance.vehicle.max_duration.reset();
    return instance;
}

Options by(Method method, SlackMeasure measure = SlackMeasure::flow) {
    return {.rho = {0, 0.5, 1}, .slack = measure, .method = method, .scenarios = 0, .threads = 1};
}

void expect_close(std::optional<double> found, std::optional<double> expected) {
    ASSERT_TRUE(found && expected);
    EXPECT_NEAR(found.value_or(0), expected.value_or(0), 1e-8 * expected.value_or(0));
}

void expect_agreement(const Instance& instance, SlackMeasure measure,
                      Inequalities inequalities = Inequalities::all) {
    Options options = by(Method::mip, measure);
    options.inequalities = inequalities;
    Result expected;
    try {
        expected = solve(instance, by(Method::subsets, measure));
    } catch (const InfeasibleError&) {
        EXPECT_THROW(solve(instance, options), InfeasibleError);
        return;
    }
    const Result found = solve(instance, options);
    expect_close(found.nominal_cost, expected.nominal_cost);
    expect_close(found.strict_cost, expected.strict_cost);
    for (std::size_t index = 0; index < expected.plans.size(); ++index) {
        EXPECT_EQ(found.plans[index].status, Status::optimal);
        EXPECT_EQ(expected.plans[index].status, Status::optimal);
        expect_close(found.plans[index].slack, expected.plans[index].slack);
        expect_close(found.plans[index].cost, expected.plans[index].cost);
    }
    EXPECT_TRUE(check(instance, found).empty());
}

/// One depot at the origin, with customers of these demands and half as much deviation on a ring
/// through it, and vehicles too dear to take two.
Instance ring(double capacity, const std::vector<double>& demands) {
    const std::vector<Position> corners = {{0, 10}, {10, 10}, {10, 0}};
    Instance instance{.vehicle = {capacity, 1000}, .depots = {{"D", Position{}}}};
    for (std::size_t index = 0; index < demands.size(); ++index) {
        instance.customers.push_back(
            {"C" + std::to_string(index), corners[index], demands[index], demands[index] / 2});
    }
    return instance;
}

TEST(FlowModel, AgreesWithSubsetsUnderFlow) {
    for (int seed = 0; seed < seeds(6); ++seed) {
        SCOPED_TRACE(seed);
        expect_agreement(mixed_without_durations(seed, 4), SlackMeasure::flow);
    }
    for (int seed = 0; seed < seeds(1); ++seed) {
        SCOPED_TRACE(seed);
        expect_agreement(test::plain_instance(seed, 4, 2), SlackMeasure::flow);
    }
}

TEST(FlowModel, AgreesWithSubsetsUnderShortfall) {
    for (int seed = 1000; seed < 1000 + seeds(4); ++seed) {
        SCOPED_TRACE(seed);
        expect_agreement(mixed_without_durations(seed, 4), SlackMeasure::shortfall);
    }
}

TEST(FlowModel, NoSetOfInequalitiesCutsOffAnOptimum) {
    for (int seed = 2000; seed < 2000 + seeds(3); ++seed) {
        for (const auto set : {Inequalities::none, Inequalities::known, Inequalities::all}) {
            SCOPED_TRACE(seed);
            expect_agreement(mixed_without_durations(seed, 4), SlackMeasure::flow, set);
        }
    }
}

TEST(FlowModel, ItsGammasAddUpToTheFlowMeasureOfAPlan) {
    for (int seed = 3000; seed < 3000 + seeds(15); ++seed) {
        SCOPED_TRACE(seed);
        const auto problem = model::first_stage_problem(mixed_without_durations(seed, 7));
        const auto stage = frontier::solve_first_stage(problem, Method::subsets, {.rhos = {0}});
        if (stage.frontier.empty()) continue;
        const model::Plan& plan = stage.frontier.cheapest().plan;
        flow_mip::FlowModel flow(problem, {.goal = flow_mip::Goal::least_slack},
                                 flow_mip::numbered_labels(2, 7));
        const std::vector<double> values = flow.encode(plan);
        for (std::size_t index = 0; index < values.size(); ++index) {
            lp::MipColumn& column = flow.mip.columns[index];
            if (column.integer) column.lower = column.upper = values[index];
        }
        EXPECT_NEAR(lp::solve(flow.mip).objective,
                    model::score_under(SlackMeasure::flow, problem, plan).slack, 1e-5);
    }
}

TEST(FlowModel, LeavesOutThePrintedDirectionRule) {
    const Instance instance = read(test::data_path("reference/direction-matters.json"));
    Options options = by(Method::mip);
    options.slack.reset();
    const Result result = solve(instance, options);
    EXPECT_EQ(result.slack_measure, SlackMeasure::flow);
    expect_close(result.plans[0].slack, 32);
    EXPECT_EQ(result.plans[0].status, Status::optimal);

    options.inequalities = Inequalities::printed;
    const Plan printed = solve(instance, options).plans[0];
    expect_close(printed.slack, 36);
    EXPECT_EQ(printed.status, Status::feasible);
}

TEST(FlowModel, LeavesOutThePrintedLimitOnGammaWhereItIsWrong) {
    // The cheapest route has the large customer in the middle, which (31) forbids either way round.
    const Instance instance = ring(60, {5, 40, 5});
    expect_agreement(instance, SlackMeasure::flow);
    const flow_mip::FlowModel printed(model::first_stage_problem(instance),
                                      {.goal = flow_mip::Goal::least_slack,
                                       .budget = 1040,
                                       .inequalities = Inequalities::printed},
                                      flow_mip::numbered_labels(1, 3));
    EXPECT_EQ(lp::solve(printed.mip).status, lp::MipStatus::infeasible);
}

TEST(FlowModel, CustomersWithoutDemandStillNeedADepot) {
    Instance instance = ring(10, {0, 0, 0});
    instance.depots[0].opening_cost = 500;
    Options options = by(Method::mip);
    options.inequalities = Inequalities::none;
    expect_close(solve(instance, options).nominal_cost, 1540);
}

TEST(FlowModel, KeepsToTheModelsToleranceAndNotTheSolvers) {
    expect_agreement(ring(0.3, {0.1, 0.2}), SlackMeasure::flow);
    const Instance barely_over = ring(60, {20, 20, 20 + 3e-7});
    Options options = by(Method::mip);
    options.inequalities = Inequalities::none;
    EXPECT_EQ(solve(barely_over, options).plans[0].routes.size(), 2);
}

TEST(FlowModel, AnyUnitsGiveTheSamePlans) {
    for (const double unit : {1e-7, 1e9}) {
        Instance instance = test::plain_instance(3, 3, 2);
        instance.travel.scale = 1 / unit;
        instance.vehicle = {70 * unit, 140 / unit};
        for (auto& depot : instance.depots) {
            depot.opening_cost /= unit;
            depot.capacity = depot.capacity.value_or(0) * unit;
        }
        for (auto& customer : instance.customers) {
            customer.demand *= unit;
            customer.deviation *= unit;
        }
        expect_agreement(instance, SlackMeasure::flow);
    }
}

TEST(FlowModel, SolvesDaysAsSubsetsDoes) {
    for (int seed = 4000; seed < 4000 + seeds(5); ++seed) {
        SCOPED_TRACE(seed);
        Instance instance = mixed_without_durations(seed, 5);
        for (auto& depot : instance.depots) depot.max_vehicles.reset();
        const Result design{.plans = {{.depots = {{"D1", 1}, {"D2", seed % 2}}}}};
        const auto days_by = [&](Method method) {
            const Options options{.method = method, .scenarios = 3, .iterations = 20'000};
            return evaluate(instance, design, options).plans[0].evaluation.value_or(Evaluation());
        };
        const Evaluation found = days_by(Method::mip);
        const Evaluation expected = days_by(Method::subsets);
        ASSERT_EQ(found.days.size(), 3);
        expect_close(found.unserved_pct, expected.unserved_pct);
        expect_close(found.expected_cost, expected.expected_cost);
        for (const auto& day : found.days) EXPECT_EQ(day.status, Status::optimal);
    }
}

TEST(FlowModel, ClaimsOnlyABoundWhenCutShort) {
    const auto problem =
        model::first_stage_problem(read(test::data_path("reference/base-8-1.json")));
    const auto known = frontier::solve_first_stage(problem, Method::subsets, {.rhos = {0, 1}});
    const auto score = [&](const model::Plan& plan) {
        return model::breakdown(problem, plan).score();
    };
    const auto answer =
        flow_mip::answer(problem, {}, score, {.nodes = 0, .start = known.frontier.safest().plan});
    EXPECT_TRUE(answer.best.has_value());
    EXPECT_FALSE(answer.proven);
    EXPECT_LE(answer.bound, known.frontier.cheapest().score.cost);
}

TEST(FlowModel, RefusesByNameWhatItCannotTake) {
    const auto refusal = [](const Instance& instance, const Options& options) -> std::string {
        try {
            solve(instance, options);
        } catch (const InputError& error) {
            return error.what();
        }
        return "";
    };
    Instance timed = ring(60, {5, 5});
    timed.vehicle.max_duration = 100;
    EXPECT_NE(refusal(timed, by(Method::mip)).find("max_duration"), std::string::npos);
    EXPECT_NE(refusal(test::plain_instance(1, 300, 10), by(Method::mip)).find("too large"),
              std::string::npos);
    EXPECT_NE(
        refusal(ring(60, {5}), {.whole_frontier = true, .method = Method::mip}).find("`rho` all"),
        std::string::npos);
}

}  // namespace
}  // namespace depotwise
