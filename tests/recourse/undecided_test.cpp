#include <gmock/gmock.h>
#include <gtest/gtest.h>

#include <atomic>
#include <numeric>

#include "depotwise/depotwise.hpp"
#include "recourse/days.hpp"
#include "recourse/second_stage.hpp"
#include "report/plan_table.hpp"
#include "support/random_instance.hpp"

namespace depotwise {
namespace {

using testing::Contains;
using testing::HasSubstr;

/// One depot with 60 vehicles. To fill them all but for a hundred-millionth is beyond the packer,
/// and no bound rules it out.
class UndecidedDays : public testing::Test {
protected:
    UndecidedDays() {
        instance.depots[0].capacity.reset();
        instance.depots[0].max_vehicles = vehicles;
        instance.vehicle.capacity = 80;
    }

    Day filling(double share, int index = 0) const {
        Day day = recourse::sampled_day(instance, 0, 1, index);
        const double total = std::accumulate(day.demands.begin(), day.demands.end(), 0.0);
        for (double& demand : day.demands)
            demand *= share * vehicles * instance.vehicle.capacity / total;
        return day;
    }

    Result on_four_days() const {
        const Options options{
            .days = {filling(0.9), filling(brim, 1), filling(1.01, 2), filling(0.98, 3)},
            .iterations = 2000};
        return evaluate(instance, {.plans = {{.depots = {{"D1", vehicles}}}}}, options);
    }

    static constexpr int vehicles = 60;
    static constexpr double brim = 1 - 1e-8;
    Instance instance = test::plain_instance(1, 200, 1);
};

TEST_F(UndecidedDays, AreCountedApartAndSaidSo) {
    const Result result = on_four_days();
    const Evaluation tested = result.plans[0].evaluation.value_or(Evaluation{});
    ASSERT_EQ(tested.days.size(), 4U);
    EXPECT_TRUE(tested.days[1].undecided);
    EXPECT_FALSE(tested.days[1].failed);
    EXPECT_TRUE(tested.days[2].failed && tested.days[2].failure_proven);
    EXPECT_EQ(tested.failed_pct, 25);
    EXPECT_EQ(tested.undecided_pct, 25);
    // Wilson's intervals for one and for two days in four.
    EXPECT_NEAR(tested.failed_pct_interval.low, 4.56, 0.01);
    EXPECT_NEAR(tested.failed_pct_interval.high, 85.0, 0.01);
    EXPECT_THAT(result.warnings, Contains(HasSubstr("some days are undecided, up to 25%")));
    EXPECT_THAT(report::plan_table(instance, result), HasSubstr("Undecided"));
    EXPECT_TRUE(check(instance, result).empty());
}

TEST_F(UndecidedDays, CannotPassForServedOrFailed) {
    const Result honest = on_four_days();
    const auto accepted = [&](const auto& change) {
        Result result = honest;
        change(result.plans[0].evaluation.value());
        return check(instance, result).empty();
    };
    EXPECT_FALSE(accepted([](Evaluation& tested) { tested.undecided_pct = 0; }));
    EXPECT_FALSE(accepted([](Evaluation& tested) { tested.days[1].failed = true; }));
    // One more day that was judged but not routed explains one more failure, and not two.
    for (const int failed : {0, 1, 2, 3}) {
        const auto with_fifth_day = [&](Evaluation& tested) {
            recourse::set_shares(tested, {.days = 5, .failures = failed + 1, .undecided = 1});
        };
        EXPECT_EQ(accepted(with_fifth_day), failed == 1 || failed == 2) << failed;
    }
}

TEST_F(UndecidedDays, CountAgainstAPromise) {
    Options options{.rho = {0}, .scenarios = 2, .iterations = 2000};
    options.service_level = 80;
    for (int day = 0; day < 45; ++day)
        options.history.push_back(filling(day % 3 == 0 ? brim : 0.99, day));
    const Result result = solve(instance, options);
    const Recommendation advice = result.recommendation.value_or(Recommendation{});
    EXPECT_FALSE(advice.reached);
    EXPECT_EQ(advice.evaluation.failed_pct, 0);
    EXPECT_GT(advice.evaluation.undecided_pct, 15);
    EXPECT_NEAR(advice.served_pct, 100 - advice.evaluation.undecided_pct, 1e-9);
    EXPECT_THAT(advice.summary, HasSubstr("undecided days against it"));
    EXPECT_TRUE(check(instance, result).empty());
}

TEST(FailureRate, CoversDaysThatWereNotRouted) {
    Instance instance = test::plain_instance(1, 2000, 1);
    instance.depots[0].capacity.reset();
    std::atomic<bool> stop = false;
    // Too little time for so many days, and the run is stopped once the first has routes.
    Options options{.time_limit = 40, .iterations = 2000, .threads = 1, .stop = &stop};
    options.progress = [&](std::string_view, double) { stop = true; };
    for (int day = 0; day < 400; ++day)
        options.days.push_back(
            {std::to_string(day), std::vector(2000, day % 4 == 3 ? 30.0 : 10.0)});
    const Result result = evaluate(instance, {.plans = {{.depots = {{"D1", 600}}}}}, options);
    const Evaluation tested = result.plans[0].evaluation.value_or(Evaluation{});
    EXPECT_EQ(tested.days.size(), 1U);
    EXPECT_EQ(tested.judged_days, 400);
    EXPECT_EQ(tested.failed_pct, 25);
    EXPECT_THAT(result.warnings, Contains(HasSubstr("400 of the 400 days, but routed on only 1")));
    EXPECT_TRUE(check(instance, result).empty());
}

TEST(FailureRate, IsTheSameWhereverADesignIsShown) {
    const Instance instance = test::plain_instance(2, 10, 3);
    Options options{.rho = {0, 1}, .scenarios = 7, .iterations = 20'000};
    options.correlation = 0.6;
    options.service_level = 90;
    const Result result = solve(instance, options);
    const Evaluation nominal = result.plans[0].evaluation.value_or(Evaluation{});
    const Recommendation advice = result.recommendation.value_or(Recommendation{});
    ASSERT_EQ(advice.alternatives.at(0).name, "nominal");
    EXPECT_TRUE(nominal.on_confirming_days);
    EXPECT_GE(nominal.judged_days, 100);
    EXPECT_GT(nominal.failed_pct, 0);
    EXPECT_NEAR(nominal.failed_pct, 100 - advice.alternatives[0].served_pct, 1e-9);
    EXPECT_TRUE(check(instance, result).empty());
}

}  // namespace
}  // namespace depotwise
