#include "formats/refusals.hpp"
#include "io/files.hpp"

namespace depotwise::test {
namespace {

std::string sample(const std::string& name) {
    return io::read_file(source_path("fuzz/seeds/instance/" + name));
}

const std::string two_depots =
    "TYPE: MDVRP\nDIMENSION: 5\nVEHICLES: 2\nEDGE_WEIGHT_TYPE: EUC_2D\nNODE_COORD_SECTION\n1 0 0\n"
    "2 9 0\n3 1 1\n4 8 1\n5 4 4\nDEMAND_SECTION\n1 0\n2 0\n3 1\n4 1\n5 1\nCAPACITY_SECTION\n1 5\n2 "
    "5\n"
    "VEHICLES_DEPOT_SECTION\n1 1\n2 2\nDEPOT_SECTION\n1\n2\n-1\nEOF\n";

TEST(VrplibFleet, EqualVehiclesAreOneType) {
    const Instance read = valid_instance_in(sample("fleet.vrp"));
    const Instance expected{.name = "fleet",
                            .depots = {{.id = "D1",
                                        .position = {{0, 0}},
                                        .open = true,
                                        .window = {1, 100},
                                        .loading_time = 2}},
                            .customers = {{.id = "C1",
                                           .position = {{3, 4}},
                                           .demand = 4,
                                           .service_time = 3,
                                           .other_demands = {40},
                                           .window = {10, 20},
                                           .vehicles = {"V1"}},
                                          {.id = "C2",
                                           .position = {{1, 1}},
                                           .demand = 5,
                                           .service_time = 3,
                                           .other_demands = {50},
                                           .window = {0, 80},
                                           .release_time = 15},
                                          {.id = "C3",
                                           .position = {{6, 8}},
                                           .demand = 2,
                                           .penalty = 15,
                                           .other_demands = {60},
                                           .window = {0, 90},
                                           .vehicles = {"V2"}}},
                            .travel = {.scale = 1000, .rounding = Rounding::nearest},
                            .vehicles = {{.capacity = 5,
                                          .cost = 7,
                                          .max_duration = 90,
                                          .id = "V1",
                                          .other_capacities = {70},
                                          .cost_per_distance = 1,
                                          .max_trips = 2,
                                          .count = 2},
                                         {.capacity = 9,
                                          .cost = 11,
                                          .max_duration = 90,
                                          .id = "V2",
                                          .other_capacities = {200},
                                          .cost_per_distance = 3,
                                          .count = 1}},
                            .loads = {"load 1", "load 2"}};
    EXPECT_TRUE(read == expected) << to_json(read);
}

TEST(VrplibFleet, DepotsKeepTheirVehiclesOrShareThem) {
    const Instance tied = valid_instance_in(two_depots);
    EXPECT_TRUE(tied.vehicles.empty());
    EXPECT_EQ(tied.depots[1].max_vehicles, 1);
    const Instance shared =
        valid_instance_in(edited(two_depots, "VEHICLES_DEPOT_SECTION\n1 1\n2 2\n", ""));
    EXPECT_EQ(shared.vehicle.count, 2);
    EXPECT_EQ(shared.depots[1].max_vehicles, std::nullopt);
    const Instance at_one = valid_instance_in(
        edited(two_depots, "2 5\nVEHICLES_DEPOT_SECTION\n1 1", "2 6\nVEHICLES_DEPOT_SECTION\n1 2"));
    EXPECT_EQ(at_one.vehicles.size(), 2U);
    EXPECT_EQ(at_one.depots[0].max_vehicles, 0);
    expect_refusals(
        two_depots,
        {{"2 5\nVEH", "2 6\nVEH", "ties vehicles of different kinds to their depots"},
         {"EOF", "VEHICLES_RELOAD_DEPOT_SECTION\n1 1 2\n2 2", "reloading at another depot"}});
}

TEST(VrplibFleet, NamesWhatItCannotTake) {
    expect_refusals(sample("fleet.vrp"),
                    {{"EOF", "", "DEPOT_SECTION is missing"},
                     {"VEHICLES: 3", "VEHICLES: 4", "it needs 4"},
                     {"VEHICLES: 3", "VEHICLES: 3\nCAPACITY: 5", "is given beside CAPACITY"},
                     {"2 3 4\n3 3 2", "2 3\n3 3 2", "lets no vehicle visit customer \"C3\""},
                     {"2 3 4\n3 3 2", "2 3 5\n3 3 2", "names number 5"},
                     {"2 3 4\n3 3 2", "2 3 4\n2 3 2", "lists number 2 twice"},
                     {"2 4 40\n3 5 50", "2 4\n3 5 50 40", "lines of different lengths"},
                     {"4 2 60", "4 0 60", "which has no demand"},
                     {"2 11", "2 -11", "negative"},
                     {"2 10 20", "2 20 10", "its window ends at 10"},
                     {"SDVRPTW", "PDPTW", "pickups"},
                     {"PRIZE_SECTION", "BACKHAUL_SECTION", "backhauls"},
                     {"PRIZE_SECTION", "MUTUALLY_EXCLUSIVE_GROUP_SECTION", "groups of customers"}});
    expect_refusals(two_depots, {{"MDVRP", "MDVRPTW", "TIME_WINDOW_SECTION is missing"},
                                 {"MDVRP", "SDVRP", "split deliveries"}});
}

TEST(Solomon, IsReadWithItsRounding) {
    const Instance read = valid_instance_in(sample("solomon"));
    const Instance expected{
        .name = "Tiny one",
        .vehicle = {.capacity = 20, .cost_per_distance = 1},
        .depots = {{.id = "D1",
                    .position = {{0, 0}},
                    .max_vehicles = 2,
                    .open = true,
                    .window = {0, 100}}},
        .customers =
            {{.id = "C1",
              .position = {{1, 1}},
              .demand = 10,
              .service_time = 9,
              .window = {12, 17}},
             {.id = "C2", .position = {{3, 1}}, .demand = 5, .service_time = 2, .window = {0, 4}}},
        .travel = {.scale = 10, .rounding = Rounding::down}};
    EXPECT_TRUE(read == expected) << to_json(read);
    expect_refusals(sample("solomon"),
                    {{"4          2", "4", "line 12: it has 6 entries"},
                     {"    2       3", "    3       3", "place 3 stands where 2 should"},
                     {"DEMAND   READY TIME", "READY TIME DEMAND", "in this order"},
                     {"CAPACITY", "SPEED", "NUMBER and CAPACITY"},
                     {"17", "1,7", "the due date of \"C1\""}});
}

TEST(Cordeau, DepotsWithWindows) {
    const Instance read = valid_instance_in(sample("cordeau-windows"));
    EXPECT_TRUE(read.vehicle == (Vehicle{.capacity = 10, .max_duration = 50}));
    EXPECT_TRUE(
        read.depots.at(1) ==
        (Depot{
            .id = "D2", .position = {{9, 9}}, .max_vehicles = 2, .open = true, .window = {5, 60}}));
    EXPECT_TRUE(read.customers.at(0).window == (Window{10, 20}));
    expect_refusals(sample("cordeau-windows"),
                    {{"1 2 10 20", "1 2 10", "line 4: it has 10 numbers, but needs 11"},
                     {"2 1 2 10 20", "1 2 10 20", "only some of the depots"},
                     {"6 2 2 2", "5 2 2 2", "period of days"},
                     {"6 2 2 2", "4 2 2 2", "type 4 has one depot"}});
    const Instance single =
        valid_instance_in("4 3 1 1\n0 10\n0 0 0 0 0 0 0 0 99\n1 3 0 5 2 1 1 1 7 8\n");
    EXPECT_TRUE(single.depots.at(0).window == (Window{0, 99}));
    EXPECT_TRUE(single.customers.at(0).window == (Window{7, 8}));
}

TEST(Cordeau, CombinationsNameTheAllowedTypes) {
    const Instance read = valid_instance_in(sample("cordeau-types"));
    EXPECT_TRUE(read.vehicles.at(1) == (Vehicle{.capacity = 15, .id = "V2", .count = 2}));
    EXPECT_THAT(read.customers.at(0).vehicles, testing::ElementsAre("V2", "V3"));
    EXPECT_TRUE(read.customers.at(1).vehicles.empty());
    expect_refusals(sample("cordeau-types"), {{"1 2 4 0 30", "1 2 3 0 30", "the combination 3"},
                                              {"1 2 4 0 30", "1 2 8 0 30", "the combination 8"}});
}

using Rounded = Program;

TEST_F(Rounded, TheConventionIsToldAndCanBeOverridden) {
    folder.write("tiny", sample("solomon"));
    const auto cost_with = [&](std::vector<std::string> words) {
        words.insert(words.begin(),
                     {"solve", "tiny", "--rho", "0", "--scenarios", "0", "--out", "r.json"});
        const Outcome outcome = run(words);
        EXPECT_TRUE(outcome.ends(0));
        EXPECT_EQ(contains(outcome.err, "down to a multiple of 0.1"), words.size() == 8);
        return read_result(path("r.json")).nominal_cost.value_or(0);
    };
    // The legs are √10, 2 and √2.
    EXPECT_NEAR(cost_with({}), 3.1 + 2 + 1.4, 1e-9);
    EXPECT_NEAR(cost_with({"--rounding", "none"}), 6.576491, 1e-6);
    EXPECT_NEAR(cost_with({"--round-to", "0.01", "--rounding", "up"}), 3.17 + 2 + 1.42, 1e-9);
    EXPECT_TRUE(run({"solve", "tiny", "--cost-per-km", "2"}).ends(2, {"cost_per_distance"}));
}

}  // namespace
}  // namespace depotwise::test
