#include "bounds/soundness.hpp"

#include <gtest/gtest.h>

#include <fstream>
#include <nlohmann/json.hpp>

#include "depotwise/depotwise.hpp"
#include "support/paths.hpp"

namespace depotwise::test {
namespace {

/// Fails on a bound above an optimum. Returns the median bound as a share of its optimum.
double median_share(int seeds, const auto& trial_of) {
    std::vector<double> shares;
    for (int seed = 1; seed <= seeds; ++seed) {
        const BoundTrial trial = trial_of(seed);
        EXPECT_EQ(trial.false_claim, "") << "seed " << seed;
        shares.insert(shares.end(), trial.shares.begin(), trial.shares.end());
    }
    EXPECT_GT(std::ssize(shares), seeds);
    std::ranges::sort(shares);
    return shares.empty() ? 0 : shares[shares.size() / 2];
}

TEST(Bounds, AreBelowEveryOptimumAndNearMost) {
    EXPECT_GT(median_share(150, [](int seed) { return base_bound_trial(seed, 8); }), 0.9);
}

TEST(Bounds, HoldUnderEveryRuleOfAFleet) {
    EXPECT_GT(median_share(216, fleet_bound_trial), 0.7);
}

TEST(Bounds, AreBelowTheReferenceAnswers) {
    // The answers are rounded to six decimals.
    constexpr double rounding = 1e-6;
    int checked = 0;
    for (const auto& file : std::filesystem::recursive_directory_iterator(data_path("reference"))) {
        const std::string name = file.path().string();
        const std::string ending = ".expected.json";
        if (!name.ends_with(ending)) continue;
        const nlohmann::json expected = nlohmann::json::parse(std::ifstream(name));
        std::vector<bounds::Target> targets;
        for (const auto& point : expected.value("frontier", nlohmann::json::array()))
            targets.push_back(
                {point["slack"].get<double>() + rounding, point["cost"].get<double>()});
        const Instance instance = read(name.substr(0, name.size() - ending.size()) + ".json");
        const std::vector<double> found = bounds::lower_bounds(
            model::first_stage_problem(instance), targets, {200.0 * targets.size(), {}}, 1);
        for (std::size_t index = 0; index < targets.size(); ++index, ++checked)
            EXPECT_LE(found[index], targets[index].cost + rounding) << name << ", point " << index;
    }
    EXPECT_GT(checked, 200);
}

}  // namespace
}  // namespace depotwise::test
