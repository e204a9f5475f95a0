#include <gtest/gtest.h>

#include <algorithm>
#include <atomic>

#include "base/random.hpp"
#include "depotwise/depotwise.hpp"
#include "io/tables/write_tables.hpp"
#include "report/result_text.hpp"
#include "support/paths.hpp"
#include "support/random_instance.hpp"
#include "thesis/study/generator.hpp"

namespace depotwise {
namespace {

Options at_level(double level) {
    return {
        .rho = {0, 1}, .scenarios = 0, .service_level = level, .iterations = 5000, .threads = 1};
}

Instance random_town(int customers, std::uint64_t seed = 1) {
    return study::generate(
               {.customers = customers, .capacity_scale = study::capacity_scale_for(customers, 3)},
               seed)
        .instance;
}

/// The result, which must pass `check`.
Result checked(const Instance& instance, const Options& options) {
    Result result = solve(instance, options);
    for (const auto& violation : check(instance, result)) ADD_FAILURE() << violation.message;
    return result;
}

Recommendation advice_for(const Instance& instance, const Options& options) {
    return checked(instance, options).recommendation.value();
}

int fleet_size(const Recommendation& advice) {
    int vehicles = 0;
    for (const auto& depot : advice.depots) vehicles += depot.vehicles;
    return vehicles;
}

Evaluation on_fresh_days(const Instance& instance, const std::vector<OpenDepot>& depots, int days) {
    const Options fresh{.scenarios = days, .iterations = 20'000, .seed = 77, .threads = 1};
    return evaluate(instance, {.plans = {{.depots = depots}}}, fresh).plans[0].evaluation.value();
}

/// One day in five is busy for every customer.
std::vector<Day> shared_peaks(const Instance& instance, int count) {
    base::Random random(5);
    std::vector<Day> days;
    for (int number = 0; number < count; ++number) {
        Day& day = days.emplace_back(Day{std::to_string(number)});
        for (const auto& customer : instance.customers) {
            day.demands.push_back(customer.demand * (number % 5 == 0 ? 1.4 : 0.7) *
                                  random.between(0.95, 1.05));
        }
    }
    return days;
}

bool mentions(const Recommendation& advice, const std::string& words) {
    return advice.summary.find(words) != std::string::npos;
}

TEST(Recommendation, KeepsItsPromiseAndHasNoVehicleToSpare) {
    for (std::uint64_t seed = 1; seed <= 3; ++seed) {
        const Instance instance = random_town(8, seed);
        const Recommendation advice = advice_for(instance, at_level(90));
        ASSERT_TRUE(advice.reached);
        EXPECT_GE(advice.served_pct_bound, 90);
        const Evaluation fresh = on_fresh_days(instance, advice.depots, 1000);
        EXPECT_NEAR(100 - fresh.failed_pct, advice.served_pct, 3);
        EXPECT_NEAR(fresh.expected_cost / advice.expected_cost, 1, 0.01);
        std::vector<OpenDepot> fewer = advice.depots;
        --fewer[0].vehicles;
        EXPECT_GT(on_fresh_days(instance, fewer, 1000).failed_pct, 8);
    }
}

TEST(Recommendation, HoldsForEveryFeatureOfTheModel) {
    int reached = 0;
    for (std::uint64_t seed = 1; seed <= 12; ++seed) {
        const Instance instance = test::mixed_instance(seed, 6, 3);
        try {
            const Recommendation advice = advice_for(instance, at_level(90));
            EXPECT_EQ(advice.reached, advice.obstacles.empty()) << seed;
            EXPECT_NEAR(100 - on_fresh_days(instance, advice.depots, 500).failed_pct,
                        advice.served_pct, 7)
                << seed;
            reached += advice.reached ? 1 : 0;
        } catch (const InfeasibleError&) {
            continue;
        }
    }
    EXPECT_GE(reached, 4);
}

TEST(Recommendation, SharedPeaksNeedALargerFleetThanTheSameOrdersShuffled) {
    const Instance instance = random_town(30);
    Options options = at_level(95);
    options.method = Method::search;
    options.history = shared_peaks(instance, 300);
    const Recommendation shared = advice_for(instance, options);
    base::Random random(9);
    for (std::size_t customer = 0; customer < instance.customers.size(); ++customer) {
        for (int day = 299; day > 0; --day) {
            std::swap(options.history[day].demands[customer],
                      options.history[random.below(day + 1)].demands[customer]);
        }
    }
    const Recommendation shuffled = advice_for(instance, options);
    EXPECT_TRUE(shared.reached && shuffled.reached);
    EXPECT_GE(fleet_size(shared), fleet_size(shuffled) + 2);
    EXPECT_EQ(shared.choosing_days + shared.confirming_days, 300);
}

TEST(Recommendation, AShortHistorySaysWhatItSupports) {
    const Instance instance = random_town(8);
    Options options = at_level(95);
    options.history = shared_peaks(instance, 20);
    const Recommendation advice = advice_for(instance, options);
    EXPECT_FALSE(advice.reached);
    EXPECT_EQ(advice.served_pct, 100);
    EXPECT_TRUE(mentions(advice, "20 days is too short: it supports at most 82.9%"))
        << advice.summary;
    EXPECT_TRUE(mentions(advice, "at least 74 days"));
    options.history.resize(1);
    EXPECT_EQ(advice_for(instance, options).served_pct_bound, 0);
}

TEST(Recommendation, APeakThatOnlyTheConfirmingDaysHoldCostsNoMoreThanTheWorstCase) {
    const Instance instance = random_town(10);
    Options options = at_level(95);
    for (const double factor : {0.6, 0.6, 1.45}) {
        Day& day = options.history.emplace_back();
        for (const auto& customer : instance.customers)
            day.demands.push_back(factor * customer.demand);
    }
    for (options.seed = 1; options.seed <= 4; ++options.seed) {
        const Recommendation advice = advice_for(instance, options);
        EXPECT_EQ(advice.served_pct, 100);
        EXPECT_GE(advice.alternatives.back().extra_cost, -0.01 * advice.expected_cost);
    }
}

TEST(Recommendation, NamesWhatBlocksTheLevel) {
    Instance instance = random_town(6);
    instance.customers[2].demand = 60;
    instance.customers[2].deviation = 20;
    const Recommendation oversize = advice_for(instance, at_level(95));
    EXPECT_FALSE(oversize.reached);
    EXPECT_NEAR(oversize.served_pct, 75, 1.5);
    EXPECT_TRUE(mentions(oversize, "an order of \"C3\" is larger")) << oversize.summary;

    instance = random_town(6);
    double demand = 0;
    for (const auto& customer : instance.customers) demand += customer.demand;
    instance.depots.resize(1);
    instance.depots[0].capacity = 1.05 * demand;
    const Recommendation full = advice_for(instance, at_level(95));
    EXPECT_FALSE(full.reached);
    EXPECT_TRUE(mentions(full, "the orders exceed")) << full.summary;
}

TEST(Recommendation, OutsourcesWhereThatIsCheaper) {
    Instance instance = random_town(6);
    for (auto& customer : instance.customers) customer.penalty = 0.01;
    EXPECT_TRUE(advice_for(instance, at_level(95)).depots.empty());
    for (auto& customer : instance.customers) customer.penalty = 1000;
    EXPECT_LT(advice_for(instance, at_level(95)).evaluation.outsourced_pct, 1);
}

TEST(WhatIf, ForcedSitesHoldForPlansAndRecommendation) {
    const Instance instance = random_town(6);
    Options options = at_level(90);
    const std::string favourite = advice_for(instance, options).depots[0].id;
    const std::string other = favourite == "D1" ? "D2" : "D1";
    options.closed = {favourite};
    options.open = {other};
    Result result = checked(instance, options);
    for (const auto& depots : {result.plans[0].depots, result.recommendation.value().depots}) {
        EXPECT_EQ(std::ranges::count(depots, favourite, &OpenDepot::id), 0);
        EXPECT_EQ(std::ranges::count(depots, other, &OpenDepot::id), 1);
    }
    options.open = {favourite};
    EXPECT_THROW(solve(instance, options), InputError);
    options.open = {"nowhere"};
    EXPECT_THROW(solve(instance, options), InputError);
}

TEST(WhatIf, AStartIsComparedEvenIfItsSiteIsNowClosed) {
    const Instance instance = random_town(6);
    Options options = at_level(95);
    options.service_level.reset();
    options.closed = {"D3"};
    options.start =
        std::make_shared<Result>(Result{.plans = {{.depots = {{"D1", 3}, {"D2", 3}, {"D3", 3}}}}});
    const Recommendation advice = advice_for(instance, options);
    const Alternative& today = advice.alternatives.at(0);
    EXPECT_EQ(advice.service_level, 95);
    EXPECT_EQ(today.name, "start");
    EXPECT_GT(today.extra_cost_interval.low, 0);
    EXPECT_NEAR(today.extra_cost, today.expected_cost - advice.expected_cost, 1e-6);
    EXPECT_TRUE(mentions(advice, "saves")) << advice.summary;
}

TEST(WhatIf, GoingOnFromAResultNeverLoses) {
    const Instance instance = random_town(40);
    Options options = at_level(90);
    options.method = Method::search;
    options.start = std::make_shared<Result>(solve(instance, {.rho = {0},
                                                              .method = Method::search,
                                                              .scenarios = 0,
                                                              .iterations = 30'000,
                                                              .threads = 1}));
    options.iterations = 1;
    EXPECT_LE(checked(instance, options).nominal_cost, options.start->nominal_cost);
}

TEST(Recommendation, IsRepeatableWithALimitOnIterations) {
    Instance instance = random_town(30);
    instance.vehicle.max_duration = 170;
    Options options = at_level(90);
    options.method = Method::search;
    options.threads = 2;
    const Recommendation advice = advice_for(instance, options);
    EXPECT_TRUE(advice.reached) << advice.summary;
    EXPECT_EQ(advice, advice_for(instance, options));
}

TEST(Recommendation, SurvivesAnInterruption) {
    std::atomic<bool> stop = false;
    Options options = at_level(95);
    options.method = Method::search;
    options.stop = &stop;
    options.progress = [&](std::string_view stage, double) {
        stop = stop || stage == "recommending";
    };
    const Result result = checked(random_town(30), options);
    EXPECT_TRUE(result.interrupted);
    EXPECT_GT(result.recommendation.value().expected_cost, 0);
}

TEST(Recommendation, IsWrittenReadPrintedEvaluatedAndChecked) {
    const Instance instance = random_town(6);
    const Result result = checked(instance, at_level(95));
    const test::ScratchFolder folder;
    EXPECT_EQ(read_result(folder.write("result.json", to_json(result))), result);
    EXPECT_EQ(to_json(Result{}).find("recommendation"), std::string::npos);
    EXPECT_NE(report::result_text(instance, result, Detail::answer).find("service level of 95%"),
              std::string::npos);
    EXPECT_EQ(evaluate(instance, result).plans.back().depots, result.recommendation.value().depots);

    EXPECT_EQ(io::result_tables(instance, result).front().source(), "recommendation");

    const auto refused = [&](const auto& change) {
        Result altered = result;
        change(altered.recommendation.value());
        return !check(instance, altered).empty();
    };
    EXPECT_TRUE(refused([](Recommendation& advice) { advice.expected_cost *= 0.99; }));
    EXPECT_TRUE(refused([](Recommendation& advice) { --advice.depots[0].vehicles; }));
    EXPECT_TRUE(refused([](Recommendation& advice) { advice.depots[0].id = "nowhere"; }));
    EXPECT_TRUE(refused([](Recommendation& advice) { advice.service_level = 99.9999; }));
    EXPECT_TRUE(refused([](Recommendation& advice) { advice.confirming_days = 10; }));
    EXPECT_THROW(solve(instance, at_level(0.95)), InputError);
}

}  // namespace
}  // namespace depotwise
