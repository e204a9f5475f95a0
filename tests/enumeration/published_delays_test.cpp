#include <gtest/gtest.h>

#include "depotwise/depotwise.hpp"
#include "support/paths.hpp"

namespace depotwise {
namespace {

// Joo and Lee proved these for the first 25 customers of Solomon's files, with legs rounded to
// 0.01.
TEST(UncertainTravel, TheSearchReachesThePublishedOptima) {
    for (const auto& [name, optimum] :
         {std::pair{"R104", 437.08}, {"R109", 450.27}, {"RC101", 467.50}, {"RC106", 346.53}}) {
        SCOPED_TRACE(name);
        const auto file = test::benchmark_path(std::string("routing/solomon/") + name + ".vrp");
        SKIP_WITHOUT(file);
        Instance instance = read(file);
        instance.customers.resize(25);
        instance.vehicle.cost_per_distance = 1;
        instance.travel = {
            .scale = 100, .rounding = Rounding::nearest, .time_deviation = 0.25, .gamma = 2};
        Options options{.rho = {0}, .scenarios = 0, .threads = 1};
        options.iterations = 20000;
        const Result result = solve(instance, options);
        EXPECT_NEAR(result.plans.at(0).cost.value_or(0), optimum, 1e-6);
        EXPECT_EQ(result.plans.at(0).status, Status::feasible);
        EXPECT_TRUE(check(instance, result).empty());
    }
}

}  // namespace
}  // namespace depotwise
