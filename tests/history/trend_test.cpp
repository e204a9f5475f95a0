#include "history/trend.hpp"

#include <gtest/gtest.h>

#include <cmath>
#include <map>

#include "base/random.hpp"
#include "history/regression.hpp"
#include "history/years.hpp"

namespace depotwise::test {
namespace {

struct Trade {
    int days = days_of_2025;
    double growth = 0;
    std::map<int, double> seasons;
    double noise = 0.1;
    /// The share of the history that passes before any growth.
    double calm = 0;
};

/// Busy days come in runs, and Fridays are busier.
std::optional<history::Trend> trend_in(const Trade& trade, int seed) {
    const auto dates = history::dates_of(working_days(trade.days));
    base::Random random(seed);
    std::vector<double> volumes;
    double busy = 0;
    for (const history::Date& date : dates) {
        busy = 0.3 * busy + 0.95 * random.normal();
        const double elapsed =
            1.0 * (date.number - dates[0].number) / (dates.back().number - dates[0].number);
        const auto season = trade.seasons.find(date.month);
        volumes.push_back(
            std::pow(1 + trade.growth, std::max(0.0, elapsed - trade.calm) / (1 - trade.calm)) *
            std::exp(trade.noise * busy) * (date.weekday == 4 ? 1.3 : 1) *
            (season == trade.seasons.end() ? 1 : season->second));
    }
    return history::trend_of(dates, volumes);
}

constexpr int trials = 24;

int rises_in(const Trade& trade) {
    int found = 0;
    for (int seed = 0; seed < trials; ++seed)
        found += trend_in(trade, seed).value().rises() ? 1 : 0;
    return found;
}

TEST(Regression, FindsALineAndIgnoresAFreak) {
    std::vector<std::vector<double>> columns(2);
    std::vector<double> values;
    for (int at = 0; at < 50; ++at) {
        columns[0].push_back(1);
        columns[1].push_back(at);
        values.push_back(3 + 2 * at + (at % 2 == 0 ? 0.1 : -0.1));
    }
    values.back() = 0;
    const auto fit = history::regression(columns, values).value();
    EXPECT_NEAR(fit.coefficients[0], 3, 0.1);
    EXPECT_NEAR(fit.coefficients[1], 2, 0.01);
    columns.push_back(columns[1]);
    EXPECT_FALSE(history::regression(columns, values));
}

TEST(Trend, IsExactWithoutNoise) {
    const auto trend = trend_in({.growth = 0.35, .seasons = {{11, 1.2}}, .noise = 0}, 1).value();
    EXPECT_NEAR(std::exp(trend.correction()), 1.35, 1e-4);
    ASSERT_EQ(trend.seasons.size(), 1);
    EXPECT_EQ(trend.seasons[0].month, 11);
    EXPECT_NEAR(trend.seasons[0].excess, 0.2, 1e-4);
    EXPECT_EQ(trend_in({.noise = 0}, 1).value().correction(), 0);
}

TEST(Trend, GrowthIsFoundAndItsIntervalCoversIt) {
    for (const double growth : {0.15, 0.35}) {
        int covered = 0;
        for (int seed = 0; seed < trials; ++seed) {
            const auto trend = trend_in({.growth = growth}, seed).value();
            covered += std::abs(trend.change - std::log1p(growth)) < 1.96 * trend.error ? 1 : 0;
        }
        EXPECT_GE(covered, 0.8 * trials) << growth;
        EXPECT_GE(rises_in({.growth = growth}), 0.9 * trials) << growth;
    }
}

TEST(Trend, NoiseAndSeasonsAreSeldomTakenForGrowth) {
    EXPECT_LE(rises_in({}), 0.15 * trials);
    EXPECT_LE(rises_in({.seasons = {{11, 1.3}}}), 0.15 * trials);
    EXPECT_LE(rises_in({.seasons = {{6, 0.8}, {7, 0.8}, {11, 1.3}}}), 0.15 * trials);
    EXPECT_LE(rises_in({.seasons = {{10, 1.25}, {11, 1.4}}}), 0.25 * trials);
}

TEST(Trend, TwoYearsTellALongSeasonFromGrowth) {
    Trade trade{.days = 2 * days_of_2025};
    for (int month = 0; month < 12; ++month) trade.seasons[month] = 1 + 0.03 * month;
    EXPECT_LE(rises_in(trade), 0.15 * trials);
    trade.growth = 0.3;
    EXPECT_NEAR(std::exp(trend_in(trade, 1).value().change), 1.3, 0.08);
}

TEST(Trend, GrowthThatSetsInLateIsFollowed) {
    const auto trend = trend_in({.growth = 0.35, .noise = 0.02, .calm = 0.6}, 1).value();
    EXPECT_EQ(trend.upturn.value().start, 0.6);
    EXPECT_NEAR(std::exp(trend.change), 1.35, 0.03);
    EXPECT_NEAR(std::exp(trend.correction(0.6)), 1.35, 0.03);
    EXPECT_EQ(trend.correction(1), 0);
}

TEST(Trend, AFallIsCorrectedOnlyYearOnYear) {
    const auto in_one_year = trend_in({.growth = -0.3}, 1).value();
    EXPECT_TRUE(in_one_year.falls());
    EXPECT_EQ(in_one_year.correction(), 0);
    const auto in_two = trend_in({.days = 2 * days_of_2025, .growth = -0.3}, 1).value();
    EXPECT_LT(in_two.correction(), 0);
    EXPECT_GT(in_two.correction(), in_two.change);
}

TEST(Trend, NeedsTwelveWeeks) {
    EXPECT_FALSE(trend_in({.days = 60, .growth = 0.5}, 1));
    EXPECT_TRUE(trend_in({.days = 61, .growth = 0.5}, 1));
}

}  // namespace
}  // namespace depotwise::test
