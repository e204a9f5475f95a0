#include "bounds/soundness.hpp"

#include <gmock/gmock.h>

#include <numeric>

namespace depotwise::test {
namespace {

TEST(Bounds, AreBelowEveryOptimumAndNearMost) {
    std::vector<double> shares;
    for (int seed = 1; seed <= 150; ++seed) {
        const BoundTrial trial = base_bound_trial(seed, 8);
        ASSERT_EQ(trial.false_claim, "") << "seed " << seed;
        shares.insert(shares.end(), trial.shares.begin(), trial.shares.end());
    }
    ASSERT_GT(shares.size(), 300U);
    std::ranges::sort(shares);
    EXPECT_GT(shares[shares.size() / 2], 0.9);
}

}  // namespace
}  // namespace depotwise::test
