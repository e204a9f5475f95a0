#include <random>

#include "depotwise/input.hpp"
#include "fixture.hpp"

namespace depotwise::test {
namespace {

// A server of roads always gives times, and a plain instance must not lose its methods by that.
TEST(IdleTimes, LeaveEveryMethodItsPlans) {
    const Instance plain =
        read_input({.instance = data_path("reference/one-way-roads.json"), .first = 4}).instance;
    Instance timed = plain;
    std::mt19937 random(1);
    for (std::size_t pair = 0; pair < plain.travel.matrix.size(); ++pair)
        timed.travel.times.push_back(1 + static_cast<double>(random() % 100));
    for (const Method method :
         {Method::subsets, Method::search, Method::branch_price, Method::mip}) {
        Options options;
        options.method = method;
        options.rho = {0};
        options.scenarios = 3;
        options.iterations = 300;
        options.threads = 1;
        const Result without = solve(plain, options);
        const Result with = solve(timed, options);
        ASSERT_EQ(with.plans.size(), 1U);
        EXPECT_EQ(with.plans[0].cost, without.plans.at(0).cost);
        EXPECT_EQ(with.plans[0].status, without.plans.at(0).status);
        EXPECT_NE(with.plans[0].routes.at(0).duration, without.plans.at(0).routes.at(0).duration);
        EXPECT_TRUE(check(timed, with).empty());
    }
}

}  // namespace
}  // namespace depotwise::test
