#include "writings.hpp"

#include <gmock/gmock.h>

#include "fixture.hpp"

namespace depotwise::test {
namespace {

/// The nominal and the strict cost: only the second depends on the deviations.
std::pair<double, double> costs_of(const Instance& instance) {
    const auto result = solve(instance, {.rho = {0, 1}, .scenarios = 0, .threads = 1});
    return {result.nominal_cost.value_or(-1), result.strict_cost.value_or(-1)};
}

/// What need not change the cost when it is a little off, in terms that no unit changes.
std::vector<double> limits_of(const Instance& instance) {
    const auto& vehicle = instance.vehicle;
    std::vector<double> limits{vehicle.max_duration.value_or(0) * vehicle.speed};
    for (const auto& depot : instance.depots) {
        limits.push_back(depot.opening_cost);
        limits.push_back(depot.capacity.value_or(0) / vehicle.capacity);
    }
    for (const auto& customer : instance.customers) {
        limits.push_back(customer.demand / vehicle.capacity);
        limits.push_back(customer.deviation / vehicle.capacity);
        limits.push_back(customer.service_time * vehicle.speed);
    }
    return limits;
}

TEST_F(Tables, EveryWayOfWritingAnInstanceGivesItsCostOrTheCauseOfAStop) {
    constexpr int writings = 400;
    // --gtest_random_seed=N tries other writings.
    const int first_seed = writings * GTEST_FLAG_GET(random_seed);
    const auto [nominal, strict] = costs_of(written_instance());
    ASSERT_GT(strict, nominal);
    const auto limits = limits_of(written_instance());
    int doubts = 0;
    for (int seed = first_seed; seed < first_seed + writings && !HasFailure(); ++seed) {
        base::Random random(seed);
        const ScratchFolder fresh;
        const auto writing = write_somehow(fresh, random);
        SCOPED_TRACE(testing::Message() << "seed " << seed << ", " << writing.path << '\n'
                                        << writing.text);
        options = writing.options;
        Instance read;
        const auto refusal = refusal_of([&] { read = input_at(writing.path).instance; });
        if (mentions(refusal, {"`decimal` point", "`decimal` comma"})) {
            ++doubts;
        } else if (!writing.flaw.empty()) {
            EXPECT_TRUE(mentions(refusal, {writing.flaw}));
        } else {
            ASSERT_EQ(refusal, "(accepted)");
            EXPECT_THAT(limits_of(read), testing::Pointwise(testing::DoubleNear(1e-6), limits));
            const auto costs = costs_of(read);
            EXPECT_NEAR(costs.first, nominal, 1e-5);
            EXPECT_NEAR(costs.second, strict, 1e-5);
            EXPECT_EQ(warnings, "");
        }
    }
    EXPECT_LT(doubts, writings / 20);
}

}  // namespace
}  // namespace depotwise::test
