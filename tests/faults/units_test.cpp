#include <array>

#include "faults/fault.hpp"
#include "io/files.hpp"
#include "io/formats.hpp"

namespace depotwise::test {
namespace {

constexpr double half_a_cent = 0.005;

class UnitFault : public Fault {
protected:
    /// The depots of yearly-rent, with these cells for their rents.
    void rents(const std::string& header, const std::array<std::string, 3>& cells) const {
        folder.write("depots.csv", "name;lat;lon;capacity;" + header + "\nNorth;52.3;4.95;150;" +
                                       cells[0] + "\nSouth;51.95;4.6;120;" + cells[1] +
                                       "\nEast;52.05;5.55;100;" + cells[2] + "\n");
    }

    /// The customers of service-minutes, with this time at each stop.
    void stops(const std::string& header, const std::string& cell) const {
        std::string csv = "id,lat,lon,demand," + header + "\n";
        for (const char* customer : {"Ann,52.22,6.85,4,", "Bob,52.5,6.09,5,", "Cas,51.98,5.91,3,",
                                     "Dirk,52.37,4.9,6,", "Eva,51.84,5.86,4,"}) {
            csv.append(customer).append(cell) += '\n';
        }
        folder.write("customers.csv", csv);
    }
};

TEST_F(UnitFault, AYearlyRentIsSpreadOverTheDeliveryDays) {
    use("yearly-rent");
    EXPECT_NEAR(cost("TABLES"), 2050.50, half_a_cent);
    EXPECT_TRUE(last.ends(0, {"Rent (EUR/year)", "a year is 250 delivery days"}));
    EXPECT_EQ(io::result_from_json(io::parse_json(last.out)).units.currency, "EUR");

    const auto instance = converted("TABLES --days-per-year 200");
    EXPECT_DOUBLE_EQ(instance.depots.at(2).opening_cost, 950);
    EXPECT_EQ(instance.units.days_per_year, 200);
}

TEST_F(UnitFault, ARentIsFoundUnderOtherHeaders) {
    use("rent-column-ignored");
    EXPECT_NEAR(cost("TABLES"), 2050.50, half_a_cent);
    EXPECT_TRUE(last.ends(0, {"Annual Rent (£)", "250 delivery days"}));
    for (const char* header :
         {"Fixed cost (€ p.a.)", "Jahresmiete", "Loyer annuel HT", "Huur per jaar",
          "Alquiler anual (€)", "rent_per_year", "AnnualLeaseCostGBP", "Miete [EUR/Jahr]",
          "Rent (12 months)", "Total annual cost", "Jahresmiete netto"}) {
        rents(header, {"312625", "245000", "190000"});
        EXPECT_DOUBLE_EQ(converted("TABLES").depots.at(2).opening_cost, 760) << header;
    }
}

TEST_F(UnitFault, EachRentMayHaveItsOwnPeriod) {
    use("yearly-rent");
    rents("Rent", {"€ 25000/month", "€0.25m p.a.", "760 EUR per day"});
    const auto depots = converted("TABLES").depots;
    EXPECT_DOUBLE_EQ(depots.at(0).opening_cost, 1200);
    EXPECT_DOUBLE_EQ(depots.at(1).opening_cost, 1000);
    EXPECT_DOUBLE_EQ(depots.at(2).opening_cost, 760);

    rents("Rent", {"25000/month", "250000", "25000/month"});
    EXPECT_TRUE(command("convert TABLES").ends(2, {"row 3", "does not say its unit"}));
}

TEST_F(UnitFault, ACostThatIsNotUnderstoodStopsTheRun) {
    use("yearly-rent");
    rents("OPEX", {"1250.5", "980", "760"});
    EXPECT_TRUE(command("convert TABLES").ends(2, {"OPEX", "--column", "--ignore-column"}));
    EXPECT_NEAR(cost("TABLES --column opening_cost=OPEX"), 2050.50, half_a_cent);
    EXPECT_EQ(converted("TABLES --ignore-column OPEX").depots.at(0).opening_cost, 0);

    rents("Rent (€/m²/year)", {"65", "70", "55"});
    EXPECT_TRUE(command("convert TABLES").ends(2, {"Rent (€/m²/year)", "3000 EUR/month"}));
    for (const char* header : {"Rent (10 years)", "Rent (bi-monthly)"}) {
        rents(header, {"65", "70", "55"});
        EXPECT_TRUE(command("convert TABLES").ends(2, {header}));
    }
    rents("Rent (EUR)", {"1250", "£980", "760"});
    EXPECT_TRUE(command("convert TABLES").ends(2, {"row 3", "GBP", "its header is in EUR"}));
    rents("Rent", {"€1250", "£980", "€760"});
    EXPECT_TRUE(command("convert TABLES").ends(2, {"GBP", "EUR", "cannot be converted"}));
}

TEST_F(UnitFault, TwoRentsAreBothNamed) {
    use("yearly-rent");
    rents("Monthly rent;Annual rent", {"1;250", "1;250", "1;250"});
    EXPECT_TRUE(command("convert TABLES")
                    .ends(2, {"Monthly rent", "Annual rent", "--column depots.opening_cost="}));
    EXPECT_EQ(converted("TABLES --column opening_cost=annual_rent").depots.at(0).opening_cost, 1);
}

TEST_F(UnitFault, MinutesAtAStopAreNotHours) {
    use("service-minutes");
    EXPECT_NEAR(cost(". --speed 60 --max-duration 8"), 576.56, half_a_cent);
    EXPECT_TRUE(last.ends(0, {"Service time (min)", "from min to h"}));
    EXPECT_NEAR(cost(". --speed 1km/min --max-duration 8:00"), 576.56, half_a_cent);

    const std::vector<std::pair<std::string, std::string>> forms{
        {"Stop time [minutes]", "45"}, {"service_time", "0:45"},
        {"Standzeit in Sek.", "2700"}, {"Minutes per stop", "45"},
        {"Temps d'arrêt", "45 mn"},    {"lostijd (uur)", "0.75"},
        {"service_time", "PT45M"},     {"Unloading", "0 days 00:45:00"}};
    for (const auto& [header, cell] : forms) {
        stops(header, cell);
        const auto instance = converted(". --speed 60 --max-duration 8");
        EXPECT_DOUBLE_EQ(instance.customers.at(0).service_time, 0.75) << header << ' ' << cell;
        EXPECT_EQ(instance.units.time, "h");
    }
}

TEST_F(UnitFault, ATimeUnderAnUnknownNameIsNotDroppedQuietly) {
    use("service-minutes");
    stops("Kerbside (min)", "45");
    EXPECT_TRUE(command("convert .").ends(0, {"arning", "customers.service_time=Kerbside (min)"}));
}

TEST_F(UnitFault, TheNumberOfAStopIsNoTime) {
    use("service-minutes");
    stops("Stop,Service", "3,Express");
    EXPECT_EQ(converted(".").customers.at(0).service_time, 0);
    stops("Offload duration (min)", "30");
    EXPECT_EQ(converted(".").customers.at(0).service_time, 30);
}

TEST_F(UnitFault, ABareSpeedIsOneThatALorryDrives) {
    use("speed-units");
    for (const char* flags :
         {"--max-duration 180 --speed 45", "--max-duration 180 --speed 0.75",
          "--max-duration 3h --speed 45km/h", "--max-duration 3 --speed 12.5m/s",
          "--max-duration 10800s --speed 27.9617mph"}) {
        EXPECT_NEAR(cost(std::string("TABLES ") + flags), 2884.77, half_a_cent) << flags;
    }
    EXPECT_TRUE(command("solve TABLES --max-duration 3h").ends(2, {"no speed", "--speed"}));
    EXPECT_TRUE(command("solve TABLES --speed 45kg").ends(2, {"--speed", "45km/h"}));
}

TEST_F(UnitFault, LoadsAreConvertedOrRefused) {
    use("yearly-rent");
    const std::string tables = "--customers customers.csv --depots depots.csv ";
    edit("customers.csv", "demand", "Gewicht (kg)");
    edit("depots.csv", "capacity", "Capacity (t)");
    const auto instance = converted(tables + "--vehicle-capacity 3.5t");
    EXPECT_EQ(instance.units.load, "kg");
    EXPECT_EQ(instance.vehicle.capacity, 3500);
    EXPECT_EQ(instance.depots.at(0).capacity, 150'000);
    EXPECT_TRUE(command("solve " + tables + "--vehicle-capacity 33pallets")
                    .ends(2, {"--vehicle-capacity is in pallets", "Gewicht (kg)"}));
    edit("customers.csv", "(kg)", "(cwt)");
    EXPECT_TRUE(
        command("solve TABLES").ends(2, {"Gewicht (cwt)", "no known unit", "Capacity (t)"}));
}

TEST_F(UnitFault, AColumnBesideTheDemandMayHoldItsUnit) {
    use("service-minutes");
    stops("UOM", "KG");
    EXPECT_EQ(converted(". --vehicle-capacity 2t").vehicle.capacity, 2000);
    stops("Unit", "4B");
    EXPECT_EQ(converted(".").units.load, "");
    stops("UOM", "BIN");
    EXPECT_TRUE(command("convert .").ends(0, {"\"BIN\" is no known unit"}));
    EXPECT_TRUE(command("convert . --vehicle-capacity 2t").ends(2, {"no known unit", "is in t"}));
    edit("customers.csv", "BIN", "TRAY");
    EXPECT_TRUE(command("convert .").ends(2, {"TRAY", "--ignore-column"}));
}

TEST_F(UnitFault, SettingsCarryUnits) {
    use("service-minutes");
    folder.write("settings.csv",
                 "setting,value,unit\nvehicle_capacity,12,\nVehicle cost,1250,EUR/month\n"
                 "Max duration (min),480,\nspeed,60 km/h,\ndays_per_year,300,\n");
    EXPECT_NEAR(cost("."), 576.56, half_a_cent);
}

TEST_F(UnitFault, AConvertedInstanceIsNotConvertedAgain) {
    use("speed-units");
    edit("depots.csv", "opening_cost", "Weekly rent (EUR)");
    const auto instance = converted("TABLES --max-duration 180min --speed 0.75km/min");
    folder.write("once.json", to_json(instance));
    ASSERT_TRUE(command("convert once.json --out once.xlsx").ends(0));
    EXPECT_EQ(to_json(converted("once.xlsx")), to_json(instance));
    EXPECT_EQ(converted("once.json --max-duration 4h").vehicle.max_duration, 240);
}

TEST_F(UnitFault, ADeviationInPerCentIsAShareOfDemand) {
    use("service-minutes");
    for (const auto& [header, cell] : {std::pair{"deviation", "25%"},
                                       {"Deviation (%)", "25"},
                                       {"Abweichung in Prozent", "25"},
                                       {"deviation", "±25 %"}}) {
        stops(header, cell);
        EXPECT_DOUBLE_EQ(converted(".").customers.at(1).deviation, 1.25) << header << ' ' << cell;
    }
    EXPECT_DOUBLE_EQ(converted(". --deviation 10%").customers.at(1).deviation, 0.5);
}

}  // namespace
}  // namespace depotwise::test
