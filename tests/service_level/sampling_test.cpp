#include <gtest/gtest.h>

#include <algorithm>
#include <cmath>
#include <numbers>
#include <set>

#include "base/random.hpp"
#include "model/tolerance.hpp"
#include "recourse/days.hpp"
#include "recourse/intervals.hpp"
#include "service_level/day_sample.hpp"

namespace depotwise::api {
namespace {

constexpr int many_days = 20'000;

const Instance three_customers{.vehicle = {.capacity = 100},
                               .customers = {{.id = "a", .demand = 20, .deviation = 10},
                                             {.id = "b", .demand = 5, .deviation = 15},
                                             {.id = "c", .demand = 9, .probability = 0.3}}};

/// Each customer's orders.
std::vector<std::vector<double>> orders_at(double correlation) {
    std::vector<std::vector<double>> orders(3);
    for (const auto& day : recourse::days_for(
             three_customers, {.scenarios = many_days, .correlation = correlation})) {
        for (int customer = 0; customer < 3; ++customer)
            orders[customer].push_back(day.demands[customer]);
    }
    return orders;
}

/// Kolmogorov's distance.
double distance_from_uniform(std::vector<double> values, double low, double high) {
    std::ranges::sort(values);
    double distance = 0;
    for (int rank = 0; rank < many_days; ++rank) {
        distance = std::max(
            distance, std::abs((values[rank] - low) / (high - low) - (rank + 0.5) / many_days));
    }
    return distance;
}

double binomial_chance(int hits, int trials, double share) {
    return std::exp(std::lgamma(trials + 1) - std::lgamma(hits + 1) -
                    std::lgamma(trials - hits + 1) + hits * std::log(share) +
                    (trials - hits) * std::log1p(-share));
}

std::vector<Day> numbered_days(int count) {
    std::vector<Day> days;
    days.reserve(count);
    for (int day = 0; day < count; ++day)
        days.push_back({std::to_string(day), {1.0 * day, 2.0 * day, 0}});
    return days;
}

TEST(Copula, KeepsEachCustomersRangeAndProbability) {
    for (const double correlation : {0.0, 0.6, 1.0}) {
        const auto orders = orders_at(correlation);
        EXPECT_LT(distance_from_uniform(orders[0], 10, 30), 0.014) << correlation;
        EXPECT_LT(distance_from_uniform(orders[1], 0, 20), 0.014) << correlation;
        EXPECT_NEAR(1.0 * std::ranges::count(orders[2], 9.0) / many_days, 0.3, 0.012);
    }
}

TEST(Copula, HasTheRankCorrelationOfAGaussianOne) {
    for (const double correlation : {0.0, 0.3, 0.8, 1.0}) {
        const auto orders = orders_at(correlation);
        double covariance = 0;
        for (int day = 0; day < many_days; ++day)
            covariance += (orders[0][day] - 20) * (orders[1][day] - 10);
        EXPECT_NEAR(covariance / many_days / (400.0 / 12),
                    6 / std::numbers::pi * std::asin(correlation / 2), 0.025);
    }
}

TEST(History, DaysAreDrawnWholeAndEachOnceBeforeAnyTwice) {
    const Options options{.scenarios = 30, .history = numbered_days(30)};
    EXPECT_TRUE(
        std::ranges::is_permutation(recourse::days_for(three_customers, options), options.history));
}

TEST(History, NoDayBothChoosesAndConfirms) {
    for (const int count : {1, 2, 20, 250}) {
        const Options options{.history = numbered_days(count)};
        const auto split = service_level::split_days(three_customers, options, 0.05, 0, 0, {});
        std::set<std::string> names;
        for (const auto* part : {&split.choosing, &split.confirming}) {
            for (int day = 0; day < part->size(); ++day)
                EXPECT_TRUE(names.insert(part->day(day).name).second);
        }
        EXPECT_EQ(std::ssize(names), count);
        EXPECT_GT(split.choosing.size(), 0);
    }
}

TEST(History, TheLengthThatIsAskedForIsTheLeastThatServes) {
    for (const double share : {0.2, 0.1, 0.05, 0.02, 0.01}) {
        const auto suffices = [&](int count) {
            const Options options{.history = numbered_days(count)};
            const auto split = service_level::split_days(three_customers, options, share, 0, 0, {});
            return recourse::most_hits_to_confirm(share, split.confirming.size()) >= 0;
        };
        EXPECT_TRUE(suffices(service_level::history_needed(share))) << share;
        EXPECT_FALSE(suffices(service_level::history_needed(share) - 1)) << share;
    }
}

TEST(Intervals, OfAShareCoverIt) {
    for (const int trials : {20, 100, 500}) {
        for (const double share : {0.02, 0.05, 0.3, 0.5}) {
            double two_sided = 0;
            double one_sided = 0;
            for (int hits = 0; hits <= trials; ++hits) {
                const double chance = binomial_chance(hits, trials, share);
                if (chance < 1e-9) continue;
                const auto [low, high] = recourse::share_interval(hits, trials);
                two_sided += low <= share && share <= high ? chance : 0;
                one_sided += share <= recourse::share_bound(hits, trials) ? chance : 0;
            }
            EXPECT_NEAR(two_sided, 0.95, 0.03) << trials << " " << share;
            EXPECT_GE(one_sided, 0.95) << trials << " " << share;
        }
    }
}

TEST(Intervals, TheBoundIsClopperAndPearsons) {
    EXPECT_NEAR(recourse::share_bound(0, 59), 1 - std::pow(0.05, 1.0 / 59), 1e-9);
    double tail = 0;
    for (int hits = 0; hits <= 7; ++hits)
        tail += binomial_chance(hits, 300, recourse::share_bound(7, 300));
    EXPECT_NEAR(tail, 0.05, 1e-9);
    EXPECT_EQ(recourse::share_bound(0, 0), 1);
    EXPECT_EQ(recourse::trials_to_confirm(0.05), 59);
}

TEST(Intervals, OfAMeanCoverIt) {
    base::Random random(1);
    for (const int count : {3, 20}) {
        constexpr int trials = 5000;
        int covered = 0;
        for (int trial = 0; trial < trials; ++trial) {
            std::vector<double> values(count);
            for (double& value : values) value = 100 + 7 * random.normal();
            const auto [low, high] = recourse::mean_of(values, model::infinity).interval;
            covered += low <= 100 && 100 <= high ? 1 : 0;
        }
        EXPECT_NEAR(1.0 * covered / trials, 0.95, 0.012) << count;
    }
}

}  // namespace
}  // namespace depotwise::api
