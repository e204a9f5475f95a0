#include <cmath>

#include "depotwise/input.hpp"
#include "depotwise/review.hpp"
#include "fleet_fixture.hpp"

namespace depotwise::test {
namespace {

using Amounts = std::vector<double>;

class LoadTables : public FleetTables {
protected:
    LoadTables() {
        vehicles = "id,capacity (t),capacity (pallets)\nvan,1.2,4\n";
        customers = "id,x,y,demand (pallets),demand (kg)\nA,3,0,1,300\nB,0,4,2,500\n";
    }
};

TEST_F(LoadTables, AreMatchedByNameInAnyOrderAndUnit) {
    customers =
        "id,x,y,Pallets,Weight (kg),deviation (t),deviation (pallets)\nA,3,0,1,0.3 t,0.1,50%\n";
    depots = "id,x,y,capacity (t/week)\nD,0,0,25\nE,1,1,\n";
    options.settings.days_per_year = 260;
    const auto read = instance();
    EXPECT_EQ(read.loads, (std::vector<std::string>{"pallets", "kg"}));
    EXPECT_EQ(read.vehicles.at(0).capacity, 4);
    EXPECT_EQ(read.vehicles.at(0).other_capacities, Amounts{1200});
    EXPECT_EQ(read.customers.at(0).deviation, 0.5);
    EXPECT_EQ(read.customers.at(0).other_demands, Amounts{300});
    EXPECT_EQ(read.customers.at(0).other_deviations, Amounts{100});
    EXPECT_EQ(read.depots.at(0).capacity, std::nullopt);
    EXPECT_DOUBLE_EQ(read.depots.at(0).other_capacities.at(0), 5000);
    EXPECT_EQ(read.depots.at(1).other_capacities, Amounts{});
    EXPECT_TRUE(
        mentions(notes, {"no column \"capacity (pallets)\", so the sites ship any amount"}));
    EXPECT_TRUE(mentions(summary(read), {"1 pallets a day", "300 kg a day, 400 at worst",
                                         "van carries 4 pallets and 1,200 kg"}));
}

TEST_F(LoadTables, MayBeKindsOfGoods) {
    vehicles = "id,capacity (chilled kg),capacity (dry kg)\nvan,0,unlimited\nreefer,900,500\n";
    customers = "id,x,y,demand (dry t),demand (Chilled kg),deviation\nA,3,0,0.2,40,10%\n";
    const auto read = instance();
    EXPECT_TRUE(std::isinf(read.vehicles.at(0).capacity));
    EXPECT_EQ(read.vehicles.at(1).capacity, 0.5);
    EXPECT_EQ(read.vehicles.at(1).other_capacities, Amounts{900});
    EXPECT_EQ(read.customers.at(0).other_deviations, Amounts{4});
    EXPECT_EQ(warnings, "");
}

TEST_F(LoadTables, NoneGoesMissingWithoutAWord) {
    const auto refusal_with = [&](std::string& table, const std::string& text) {
        const auto before = std::exchange(table, text);
        auto message = refusal();
        table = before;
        return message;
    };
    EXPECT_TRUE(mentions(refusal_with(customers, "id,x,y,demand (kg)\nA,3,0,1\n"),
                         {"no column for \"demand (pallets)\""}));
    EXPECT_TRUE(mentions(
        refusal_with(customers, "id,x,y,demand (kg),demand (pallets),demand (m3)\nA,3,0,1,1,1\n"),
        {"\"demand (m3)\" is of none of the loads"}));
    EXPECT_TRUE(mentions(
        refusal_with(customers, "id,x,y,demand (kg),demand (pallets),deviation\nA,3,0,1,1,1\n"),
        {"put its load in brackets"}));
    EXPECT_TRUE(mentions(refusal_with(depots, "id,x,y,capacity\nD,0,0,50\n"),
                         {"put its load in brackets"}));
    EXPECT_TRUE(mentions(refusal_with(depots, "id,x,y,handling (EUR/kg)\nD,0,0,1\n"),
                         {"each unit of the first load, \"pallets\""}));
    EXPECT_TRUE(mentions(refusal_with(vehicles, "id,capacity (kg),capacity (pallets)\nvan,,4\n"),
                         {"0 if it carries none, or unlimited"}));
    EXPECT_TRUE(mentions(refusal_with(vehicles, "id,capacity (kg)\nvan,900\n"),
                         {"could be demand", "give the table `vehicles` a column for each load"}));
    EXPECT_TRUE(mentions(refusal_with(history, "day,customer,demand (kg)\n1,A,5\n"),
                         {"history.csv", "no column for \"demand (pallets)\""}));
}

TEST_F(LoadTables, TheUnitOfAFlagPicksItsLoad) {
    options.settings.vehicle_capacity = {2, {io::measure_named("t")}};
    const auto van = instance().vehicles.at(0);
    EXPECT_EQ(van.capacity, 4);
    EXPECT_EQ(van.other_capacities, Amounts{2000});
    options.settings.vehicle_capacity = 2;
    EXPECT_TRUE(mentions(refusal(), {"could be of any of the loads"}));
}

TEST_F(LoadTables, AHistorySetsEachLoadOverTheDaysWithAnyOrder) {
    history =
        "day,customer,Weight (t),Pallets\n1,A,0.2,1\n1,A,0.1,1\n2,A,0.5,\n3,B,0.1,1\n4,A,0.1,4\n";
    const auto read = input();
    const auto& customer = read.instance.customers.at(0);
    EXPECT_EQ(customer.demand, 2);
    EXPECT_EQ(customer.deviation, 2);
    EXPECT_EQ(customer.other_demands, Amounts{300});
    EXPECT_EQ(customer.other_deviations, Amounts{200});
    EXPECT_EQ(customer.probability, 0.75);
    EXPECT_EQ(read.history.at(2).demands, (Amounts{0, 1, 0, 100}));
    EXPECT_TRUE(mentions(warnings, {"counts as 0 in 1 row: row 4"}));
}

TEST_F(LoadTables, GivenDaysFollowTheLoadsOfAnInstanceInMemory) {
    const auto days = folder.write(
        "days.csv", "day,customer,demand (t),demand (pallets)\n1,A,0.4,3\n1,B,0.1,1\n");
    const auto whole = instance();
    EXPECT_EQ(read_input({.instance = whole, .days = days}).days.at(0).demands,
              (Amounts{3, 1, 400, 100}));
    EXPECT_EQ(read_input({.instance = whole, .days = days, .first = 1}).days.at(0).demands,
              (Amounts{3, 400}));
}

TEST_F(LoadTables, OneLoadWithAUnitHasNoName) {
    vehicles = "id,capacity (t)\nvan,1.2\n";
    customers = "id,x,y,demand (kg)\nA,3,0,1500\n";
    const auto read = instance();
    EXPECT_TRUE(read.loads.empty());
    EXPECT_EQ(read.units.load, "kg");
    EXPECT_EQ(read.vehicles.at(0).capacity, 1200);
    EXPECT_TRUE(
        mentions(summary(read), {"too large for any vehicle (see `split_large_orders`): \"A\""}));
}

}  // namespace
}  // namespace depotwise::test
