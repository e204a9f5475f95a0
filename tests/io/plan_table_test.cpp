#include "report/plan_table.hpp"

#include <gtest/gtest.h>

#include "report/text_table.hpp"

namespace depotwise::report {
namespace {

TEST(PlanTable, ARowIsProvenOnlyIfEachOfItsBudgetsIs) {
    Result result;
    result.plans = {
        {.rho = 0, .cost = 1000, .status = Status::optimal, .depots = {{"A", 1}}},
        {.rho = 0.25, .cost = 1000, .depots = {{"A", 1}}},
        {.rho = 0.5, .cost = 2000, .cost_bound = 1950, .depots = {{"A", 2}}},
        {.rho = 1, .cost = 3000, .status = Status::optimal, .depots = {{"A", 2}, {"B\n", 1}}}};
    const std::string rows =
        "Plan  Rho      Cost  Proof      Depots (vehicles)\n"
        "   1  0-0.25  1,000  unproven   A (1)\n"
        "   2  0.5     2,000  gap 2.50%  A (2)\n"
        "   3  1       3,000  proven     A (2), B? (1)\n";
    const std::string table = plan_table({}, result);
    EXPECT_NE(table.find(rows), std::string::npos) << table;
}

TEST(PlanTable, TheLegendSaysWhenUnservedDemandIsInDoubt) {
    for (const double share : {0, 10}) {
        Result result;
        result.plans = {{.evaluation = Evaluation{.unserved_pct = 1, .undecided_pct = share}}};
        const std::string table = plan_table({}, result);
        EXPECT_EQ(table.find("includes") != table.npos, share > 0) << table;
    }
}

TEST(PlanTable, AmountsKeepTheirDigitsInAnyUnit) {
    const auto written = [](double amount) { return AmountFormat({&amount, 1})(amount); };
    EXPECT_EQ(written(1739.3712), "1,739.37");
    EXPECT_EQ(written(1739371200.4), "1,739,371,200");
    EXPECT_EQ(written(0.0017393712), "0.00173937");
    EXPECT_EQ(written(1e18), "1e+18");
    EXPECT_EQ(written(0), "0");
}

}  // namespace
}  // namespace depotwise::report
