#include "formats/refusals.hpp"
#include "io/files.hpp"
#include "model/tolerance.hpp"

namespace depotwise::test {
namespace {

std::string fleet_json() {
    return io::read_file(source_path("fuzz/seeds/instance/fleet.json"));
}

TEST(InstanceJson, ReadsEveryFieldOfTheFleetModel) {
    using model::infinity;
    const Instance read = valid_instance_in(fleet_json());
    const Instance expected{
        .name = "fleet",
        .depots = {{.id = "Dock",
                    .position = {{0, 0}},
                    .opening_cost = 9,
                    .capacity = 25,
                    .handling_cost = 2.5,
                    .window = {5, 40},
                    .loading_time = 0.5},
                   {.id = "Yard",
                    .position = {{30, 40}},
                    .opening_cost = 90,
                    .other_capacities = {8000}}},
        .customers = {{.id = "Cafe",
                       .position = {{3, 4}},
                       .demand = 6,
                       .service_time = 0.25,
                       .other_demands = {900},
                       .other_deviations = {100},
                       .window = {8, 25},
                       .vehicles = {"van"}},
                      {.id = "Mill",
                       .position = {{0, 4}},
                       .demand = 2,
                       .other_demands = {3000},
                       .window = {9, infinity},
                       .release_time = 7}},
        .travel = {.times = {0, 9, 1, 2, 9, 0, infinity, 8, 3, 8, 0, 1, 2, 8, 1, 0}},
        .vehicles = {{.capacity = 4,
                      .cost = 14,
                      .id = "van",
                      .other_capacities = {1200},
                      .cost_per_distance = 0.5,
                      .max_trips = 2,
                      .hire_cost = 26,
                      .max_hired = 1},
                     {.capacity = infinity,
                      .cost = 32,
                      .id = "truck",
                      .other_capacities = {9500},
                      .cost_per_time = 2,
                      .count = 1}},
        .loads = {"pallets", "kg"},
        .max_depots = 2,
        .split_large_orders = true};
    EXPECT_TRUE(read == expected) << to_json(read);
    EXPECT_TRUE(valid_instance_in(to_json(read)) == expected);
}

TEST(InstanceJson, AnyNewFieldMakesVersion2AndSurvivesWriting) {
    const Instance plain = valid_instance_in(small_instance);
    EXPECT_THAT(to_json(plain), testing::HasSubstr("\"version\": 1"));
    const std::vector<void (*)(Instance&)> changes{
        [](Instance& it) { it.vehicle.id = "van"; },
        [](Instance& it) { it.vehicle.max_trips = 2; },
        [](Instance& it) { it.vehicle.count = 0; },
        [](Instance& it) { it.vehicle.cost_per_distance = 0; },
        [](Instance& it) { it.loads = {"kg"}; },
        [](Instance& it) { it.max_depots = 2; },
        [](Instance& it) { it.gamma = 0; },
        [](Instance& it) { it.travel.gamma = 0; },
        [](Instance& it) { it.travel.time_deviation = 0.25; },
        [](Instance& it) { it.travel.cost_deviation = 0.5; },
        [](Instance& it) { it.split_large_orders = true; },
        [](Instance& it) { it.depots[1].window.latest = 9; },
        [](Instance& it) { it.depots[1].handling_cost = 1; },
        [](Instance& it) { it.customers[2].window.earliest = 1; },
        [](Instance& it) { it.customers[2].release_time = 1; },
        [](Instance& it) { it.travel.times.assign(25, 1); }};
    for (const auto change : changes) {
        Instance changed = plain;
        change(changed);
        const std::string text = to_json(changed);
        EXPECT_THAT(text, testing::HasSubstr("\"version\": 2"));
        EXPECT_TRUE(valid_instance_in(text) == changed) << text;
    }
}

TEST(InstanceJson, NamesEachMistake) {
    expect_refusals(
        fleet_json(),
        {{"[6, 900]", "6", "line 16: customer \"Cafe\": demand is 6; give a list of 2"},
         {"[6, 900]", "[6, 900, 1]", "demand is a list of 3"},
         {"[6, 900]", "[6, null]", "entry 2 of demand is null"},
         {"[6, 900]", "[6, -1]", "demand (kg) is -1"},
         {"[4, 1200]", "[0, 0]", "capacity is 0 in every load"},
         {R"("loads": ["pallets", "kg"],)", "", "name the loads at the top"},
         {R"("pallets")", R"("kg")", "load \"kg\": this name is repeated"},
         {R"("id": "truck")", R"("id": "van")", "vehicle \"van\": this id is repeated"},
         {R"(["van"])", R"(["vans"])",
          R"("vans", which is no type of vehicle; give one of "van", "truck")"},
         {R"(["van"])", "[]", "nothing could visit"},
         {"[8, 25]", "[25, 8]", "its window ends at 8, before it starts at 25"},
         {"[8, 25]", "[8]", "window must be a list of two times"},
         {"[8, 25]", R"(["08:00", 25])", "entry 1 of window"},
         {"[5, 40]", "[-5, 40]", "depot \"Dock\": the window's start is -5"},
         {R"("opening_cost": 90)", R"("vehicle_cost": 9)", "several types of vehicle"},
         {R"("max_trips": 2)", R"("max_trips": 0)", "max_trips is 0"},
         {R"("max_trips": 2)", R"("max_trips": 1.5)", "whole number"},
         {R"("hire_cost": 26,)", "", "max_hired but no hire_cost"},
         {R"("max_depots": 2)", R"("max_depots": 0)", "max_depots is 0"},
         {R"("max_depots": 2)", R"("vehicle": {"capacity": 1})",
          "both \"vehicle\" and \"vehicles\""},
         {R"("max_depots": 2)", R"("gamma": -2)", "gamma is -2"},
         {R"({"times")", R"({"time_deviation": -1, "times")", "time_deviation is -1"},
         {R"({"times")", R"({"gamma": 1.5, "times")", "travel: gamma is 1.5; give a whole number"},
         {"[2, 8, 1, 0]", "[2, 8, 1]", "times row 4 has 3 entries"},
         {"[2, 8, 1, 0]", "[2, -8, 1, 0]", R"(the times entry from "Mill" to "Yard" is -8)"}});
}

TEST(InstanceJson, AnInstanceInMemoryIsHeldToTheSameRules) {
    const auto expect_refused = [](const auto& change, const std::string& words) {
        Instance instance = valid_instance_in(fleet_json());
        change(instance);
        EXPECT_THAT([&] { model::validate(instance); },
                    testing::ThrowsMessage<InputError>(testing::HasSubstr(words)));
    };
    expect_refused([](Instance& it) { it.customers[1].other_demands.clear(); },
                   "the instance has 2 loads");
    expect_refused(
        [](Instance& it) {
            it.depots[0].other_capacities = {1, 2};
        },
        "capacity has 3 values");
    expect_refused([](Instance& it) { it.customers[1].other_demands = {model::infinity}; },
                   "finite");
    expect_refused([](Instance& it) { it.vehicles.resize(65); }, "the most is 64");
    expect_refused([](Instance& it) { it.travel.times.pop_back(); }, "times has 15 entries");
    expect_refused(
        [](Instance& it) {
            it.max_depots = 1;
            it.depots[0].open = it.depots[1].open = true;
        },
        "2 depots must be open");
}

}  // namespace
}  // namespace depotwise::test
