#include "depotwise/review.hpp"
#include "fleet_fixture.hpp"

namespace depotwise::test {
namespace {

using VehicleTables = FleetTables;
using Texts = std::vector<std::string>;

TEST_F(VehicleTables, ReadsAPlannersHeadersAndUnits) {
    vehicles =
        "Type,Payload,Cost (EUR/month),Cost (EUR/mi),Hourly rate,km/h,Shift length,Range (km),"
        "Trips a day,Number available,Hire,Max hired\n"
        "van,4,2500,0.5,,55,8:30,200,2,unlimited,260,3\n"
        "truck,18,5000,1,28,50,540 min,,,6,no,\n";
    const auto read = instance();
    ASSERT_EQ(read.vehicles.size(), 2U);
    EXPECT_EQ(read.vehicle, Vehicle{});
    const auto &van = read.vehicles[0], &truck = read.vehicles[1];
    EXPECT_EQ(van.id, "van");
    EXPECT_DOUBLE_EQ(van.cost, 120);
    EXPECT_DOUBLE_EQ(van.cost_per_distance.value_or(0), 0.5 / 1.609344);
    EXPECT_EQ(van.max_duration, 8.5);
    EXPECT_EQ(van.max_distance, 200);
    EXPECT_EQ(van.max_trips, 2);
    EXPECT_EQ(van.count, std::nullopt);
    EXPECT_EQ(van.hire_cost, 260);
    EXPECT_EQ(van.max_hired, 3);
    EXPECT_EQ(truck.capacity, 18);
    EXPECT_EQ(truck.cost_per_time, 28);
    EXPECT_EQ(truck.speed, 50);
    EXPECT_EQ(truck.max_duration, 9);
    EXPECT_EQ(truck.count, 6);
    EXPECT_EQ(truck.hire_cost, std::nullopt);
    EXPECT_EQ(read.units.currency, "EUR");
    EXPECT_EQ(warnings, "");
}

TEST_F(VehicleTables, AnHoursCostFollowsAClockInMinutes) {
    settings = "time_unit,min\n";
    vehicles = "id,capacity,Hourly rate,speed (km/h)\nvan,10,30,60\n";
    const auto van = instance().vehicles.at(0);
    EXPECT_DOUBLE_EQ(van.cost_per_time, 0.5);
    EXPECT_DOUBLE_EQ(van.speed, 1);
}

TEST_F(VehicleTables, SettingsFillEmptyCellsInTheirOwnUnitsAndFlagsOverride) {
    settings = "max_duration,480min\nspeed,40km/h\nmax_depots,1\nsplit_large_orders,yes\n";
    vehicles = "id,capacity,max_duration (h)\nvan,4,6\ntruck,18,\n";
    auto read = instance();
    EXPECT_EQ(read.vehicles.at(0).max_duration, 6);
    EXPECT_EQ(read.vehicles.at(1).max_duration, 8);
    EXPECT_EQ(read.vehicles.at(1).speed, 40);
    EXPECT_EQ(read.max_depots, 1);
    EXPECT_TRUE(read.split_large_orders);
    EXPECT_TRUE(mentions(notes, {"the settings give the", "max_duration"}));
    options.settings.max_duration = {300, {io::measure_named("min")}};
    for (const auto& type : instance().vehicles) EXPECT_EQ(type.max_duration, 5);
    options.settings.vehicle_cost = 9;
    EXPECT_TRUE(mentions(refusal(), {"`vehicle_cost` is for one type"}));
}

TEST_F(VehicleTables, RefusesWhatItWouldHaveToGuess) {
    for (const auto& [table, message] : std::vector<std::pair<std::string, std::string>>{
             {"id,capacity\nvan,4\nvan,5\n", "row 3, column A: id is \"van\"; an earlier row"},
             {"id,capacity\nvan,4\ntruck,\n", "row 3, column B: capacity is empty"},
             {"id,capacity,trips\nvan,4,1.5\n", "give a whole number"},
             {"id,capacity,trips\nvan,4,0\n", "above zero"},
             {"id,capacity,count\nvan,4,none\n", "count is \"none\""},
             {"id,capacity,speed\nvan,4,50\ntruck,9,\n", "speed is empty"},
             {"id,capacity,Cost per km (cents)\nvan,4,35\n", "looks like the cost_per_distance"},
             {"id,capacity,cost (EUR),cost (USD/km)\nvan,4,1,1\n", "no exchange rate"},
             {"id,capacity,cost per hour\nvan,4,28\n", "there is no speed"},
             {"id,cost\nvan,4\n", "no column for capacity"}}) {
        vehicles = table;
        EXPECT_TRUE(mentions(refusal(), {message})) << table;
    }
}

TEST_F(VehicleTables, WarnsOfWhatItLeavesOut) {
    vehicles =
        "id,capacity,cost,Insurance,Break (min),Colour\nvan,4,100,12,45,red\ntruck,9,,20,45,\n";
    instance();
    EXPECT_TRUE(mentions(warnings, {"\"Insurance\" is ignored", "\"Break (min)\" is ignored",
                                    "row 3: cost is empty"}));
    EXPECT_FALSE(mentions(warnings, {"Colour"}));
}

TEST_F(VehicleTables, AListOfNumberPlatesLeavesAnOldWorkbookAsItWas) {
    settings = "vehicle_capacity,10\n";
    vehicles = "Vehicle,Driver\n12-AB-3,Ann\n45-CD-6,Bob\n";
    times = "Day,From,To\nMon,08:00,17:00\n";
    const auto read = instance();
    EXPECT_TRUE(read.vehicles.empty() && read.travel.times.empty());
    EXPECT_TRUE(mentions(warnings, {"vehicles.csv: it is not read", "times.csv: it is not read"}));
}

TEST_F(VehicleTables, ACustomerListsTheTypesThatMayCome) {
    vehicles = "id,capacity\nvan,4\n\"van, large\",6\nTruck 7.5t,9\n";
    const auto allowed = [&](const std::string& cell) {
        customers = "id,x,y,demand,Allowed vehicles\nA,3,0,1,\"" + cell + "\"\n";
        return instance().customers.at(0).vehicles;
    };
    EXPECT_EQ(allowed("VAN; truck 7.5t"), (Texts{"van", "Truck 7.5t"}));
    EXPECT_EQ(allowed("van, large"), Texts{"van, large"});
    EXPECT_EQ(allowed("Truck 7.5t or van"), (Texts{"Truck 7.5t", "van"}));
    EXPECT_EQ(allowed("any"), Texts{});
    for (const auto* unknown : {"no van", "van small", "vans", "van; bike"})
        EXPECT_TRUE(
            mentions(refusal_of([&] { allowed(unknown); }), {"row 2, column E", "\"van\""}));
    use_plain_vehicle();
    EXPECT_EQ(allowed("van"), Texts{});
    EXPECT_TRUE(mentions(warnings, {"\"Allowed vehicles\" is ignored"}));
}

TEST_F(VehicleTables, ForbiddenTypesAreTakenFromTheAllowed) {
    vehicles = "id,capacity\nbike,1\nvan,4\ntruck,9\n";
    customers =
        "id,x,y,demand,vehicles,Vehicles not allowed\nA,3,0,1,,Truck\nB,0,4,1,van; truck,truck\n"
        "C,1,1,1,,none\n";
    const auto read = instance().customers;
    EXPECT_EQ(read.at(0).vehicles, (Texts{"bike", "van"}));
    EXPECT_EQ(read.at(1).vehicles, Texts{"van"});
    EXPECT_EQ(read.at(2).vehicles, Texts{});
    customers += "E,2,2,1,van,van\n";
    EXPECT_TRUE(mentions(refusal(), {"row 5, column F", "leaves no type"}));
}

TEST_F(VehicleTables, NoOtherColumnOnTypesIsDroppedQuietly) {
    vehicles = "id,capacity\nvan,4\nreefer,9\n";
    customers =
        "id,x,y,demand,Reefer OK,Not by,Largest vehicle,Street\nA,3,0,1,no,van,small,Van "
        "Goghlaan\n";
    depots = "id,x,y,vehicles\nD,0,0,van; reefer\n";
    instance();
    EXPECT_TRUE(mentions(warnings, {"\"Reefer OK\" is ignored", "\"Not by\" is ignored",
                                    "\"Largest vehicle\" is ignored", "\"vehicles\" is ignored",
                                    "every site can have every type"}));
    EXPECT_FALSE(mentions(warnings, {"Street"}));
}

TEST_F(VehicleTables, WarnsOfCentsAndOfFreeHire) {
    vehicles = "id,capacity,cost,cost per km,hire\nvan,4,140,35,\ntruck,9,300,0.8,0\n";
    instance();
    EXPECT_TRUE(mentions(warnings, {"\"van\" costs 35 for each km; if those are cents, give 0.35",
                                    "\"truck\" costs 300 a day to own and 0 to hire"}));
}

TEST_F(VehicleTables, BudgetsAreSettings) {
    settings = "gamma,1.5\ntime_deviation,25%\nCost deviation (%),10\ntravel_gamma,2\n";
    auto read = instance();
    EXPECT_EQ(read.gamma, 1.5);
    EXPECT_EQ(read.travel, (Travel{.time_deviation = 0.25, .cost_deviation = 0.1, .gamma = 2}));
    EXPECT_TRUE(mentions(summary(read), {"At worst: 1.5 of a trip's orders are at their largest; 2 "
                                         "of a vehicle's legs are 25% slower and 10% dearer"}));
    EXPECT_EQ(warnings, "");
    settings = "gamma,all\ntime_deviation,25\n";
    EXPECT_EQ(instance().gamma, std::nullopt);
    EXPECT_TRUE(mentions(warnings, {"is read as 2500%; if 25% is meant"}));
    settings = "travel_gamma,1.5\n";
    EXPECT_TRUE(mentions(refusal(), {"give a whole number"}));
}

}  // namespace
}  // namespace depotwise::test
