#include <nlohmann/json.hpp>
#include "faults/fault.hpp"

namespace depotwise::test {
namespace {

using Formats = Fault;

TEST_F(Formats, RoundingOfDecimalCoordinatesIsNoted) {
    use("vrplib-rounding");
    EXPECT_EQ(cost("in.vrp"), 4);
    EXPECT_TRUE(last.ends(0, {"--rounding none"}));
    EXPECT_NEAR(cost("in.vrp --rounding none"), 4.8, 1e-9);
    EXPECT_FALSE(contains(last.err, "--rounding none"));
    edit("in.vrp", "EUC_2D", "CEIL_2D");
    EXPECT_EQ(cost("in.vrp"), 6);
    EXPECT_TRUE(last.ends(0, {"--rounding none"}));
    edit("in.vrp", "1.40000", "1.0");
    edit("in.vrp", "2.40000", "2.0");
    EXPECT_EQ(cost("in.vrp"), 4);
    EXPECT_FALSE(contains(last.err, "--rounding none"));
}

TEST_F(Formats, OptaPlannersFilesAreRead) {
    use("optaplanner-vrp");
    EXPECT_EQ(cost("a.vrp"), 13);
    edit("a.vrp", "BB", "LA ROCHE-EN-ARDENNE 2");
    edit("a.vrp", ": km", ": SEC");
    edit("a.vrp", "7 2\n14 2", "14 3\n7 1");
    const Instance read = converted("a.vrp");
    ASSERT_EQ(read.customers.size(), 2U);
    EXPECT_EQ(read.customers[0].id, "LA ROCHE-EN-ARDENNE 2");
    EXPECT_EQ(read.customers[0].demand, 1);
    edit("a.vrp", "14 3", "15 3");
    EXPECT_TRUE(command("convert a.vrp").ends(2, {"DEMAND_SECTION names number 15"}));
}

TEST_F(Formats, CordeausFilesAreRead) {
    use("cordeau");
    EXPECT_EQ(cost("p"), 12);
    folder.write("q",
                 "0 3 2 1\r\n40 10\r\n0 0 0 0 0 0 0\r\n1 3 0 5 2 1 1 1\r\n2 3 4 6 9 1 1 1\r\n");
    const Instance read = converted("q");
    EXPECT_TRUE(read.vehicle == (Vehicle{.capacity = 10, .max_duration = 40}));
    EXPECT_EQ(read.depots.at(0).max_vehicles, 3);
    EXPECT_TRUE(read.customers.at(1) ==
                (Customer{.id = "C2", .position = {{3, 4}}, .demand = 9, .service_time = 6}));
}

TEST_F(Formats, WhatCordeausFilesAskBeyondTheModelIsNamed) {
    use("cordeau");
    edit("p", "2 2 2 2", "5 2 2 2");
    EXPECT_TRUE(command("convert p").ends(2, {"line 1", "period of days"}));
    use("cordeau");
    edit("p", "0 10", "0 20");
    EXPECT_TRUE(command("convert p").ends(2, {"line 3", "mixed fleet"}));
    use("cordeau");
    edit("p", "4 50 50 0 0 0 0", "");
    EXPECT_TRUE(command("convert p").ends(2, {"\"D2\"", "truncated"}));
}

TEST_F(Formats, ALimitOnDistanceIsKept) {
    use("vrplib-max-distance");
    EXPECT_EQ(cost("in.vrp"), 4);
    // Each customer is 10 from the depot, and 14 from the other.
    edit("in.vrp", "1.40000 0.00000", "10 0");
    edit("in.vrp", "2.40000 0.00000", "0 10");
    EXPECT_EQ(cost("in.vrp"), 40);
    edit("in.vrp", ": 30", ": 34");
    EXPECT_EQ(cost("in.vrp"), 34);
    edit("in.vrp", "CAPACITY", "SERVICE_TIME : 5\nCAPACITY");
    EXPECT_EQ(cost("in.vrp"), 34);
}

TEST_F(Formats, LocateThenRouteDoesNotDependOnUnits) {
    const auto cost_of = [&](const std::string& file) {
        const Outcome outcome = command("compare " + file + " --scenarios 0 --json");
        return nlohmann::json::parse(outcome.out).at("approaches").at(0).at("cost").get<double>();
    };
    use("compare-units");
    EXPECT_NEAR(cost_of("plain.json"), 2987.11, 0.005);
    EXPECT_NEAR(cost_of("tiny.json"), 2987.11, 0.005);
    for (const auto& [load, money] : {std::pair{1e15, 1.0}, {1.0, 1e-12}, {1e-6, 1e20}}) {
        Instance scaled = read(path("plain.json"));
        scaled.vehicle.capacity *= load;
        scaled.vehicle.cost *= money;
        scaled.travel.scale *= money;
        for (auto& depot : scaled.depots) {
            depot.capacity = depot.capacity.value_or(0) * load;
            depot.opening_cost *= money;
        }
        for (auto& customer : scaled.customers) {
            customer.demand *= load;
            customer.deviation *= load;
        }
        write(scaled, path("scaled.json"));
        EXPECT_NEAR(cost_of("scaled.json") / money, 2987.11, 0.005) << load << " " << money;
    }
}

}  // namespace
}  // namespace depotwise::test
