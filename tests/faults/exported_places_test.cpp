// Lists of customers and sites with the further columns and titles that planners keep in them.
#include "faults/fault.hpp"

namespace depotwise::test {
namespace {

class ExportedPlaces : public Fault {
protected:
    void SetUp() override {
        customers("demand", "4", "5");
        depots("rent", "300", "280");
    }
    void customers(const std::string& header, const std::string& ann,
                   const std::string& bob) const {
        folder.write("customers.csv", "id;lat;lon;" + header + "\nAnn;52.22;6.85;" + ann +
                                          "\nBob;52.5;6.09;" + bob + "\n");
    }
    void depots(const std::string& header, const std::string& north, const std::string& south,
                const std::string& title = "") const {
        folder.write("depots.csv", title + "id;lat;lon;" + header + "\nNorth;52.3;4.95;" + north +
                                       "\nSouth;51.95;4.6;" + south + "\n");
    }
    double rent() { return converted("TABLES").depots.at(0).opening_cost; }
    Outcome reading(const std::string& flags = "") const {
        return command("convert TABLES " + flags);
    }
};

TEST_F(ExportedPlaces, ARentsPeriodMayStandBesideOrAboveIt) {
    for (const auto& [header, cell] : {std::pair{"Rent;Frequency", "6250;Monthly"},
                                       {"Miete;Zahlweise", "6250;monatlich"},
                                       {"Rent;Unit", "75;k€/year"},
                                       {"Annual rent;Billing", "75000;Quarterly"},
                                       {"Annual rent 2025 (€)", "75000"},
                                       {"Gastos fijos al mes", "6250"},
                                       {"Coste anual (miles de €)", "75"}}) {
        depots(header, cell, cell);
        EXPECT_DOUBLE_EQ(rent(), 300) << header;
        EXPECT_FALSE(contains(last.err, "warning")) << last.err;
    }
    depots("Rent", "75000", "70000", ";;;Annual\n");
    EXPECT_DOUBLE_EQ(rent(), 300);
}

TEST_F(ExportedPlaces, AUnitThatMayBeTheRentsIsPointedOut) {
    depots("Rent", "75", "70", "All amounts in EUR thousands per year\n");
    EXPECT_TRUE(reading().ends(0, {"only a title", "1000 EUR/year"}));
    depots("Annual rent", "75000", "70000", "Costs per year\n");
    EXPECT_FALSE(contains(reading().err, "warning"));
    depots("Rent;Due", "900;weekly", "900;monthly");
    EXPECT_TRUE(reading().ends(0, {"depots.period=Due"}));
    depots("EUR/year", "75000", "70000");
    EXPECT_TRUE(reading().ends(2, {"looks like a cost"}));
}

TEST_F(ExportedPlaces, ASiteWithoutARentIsNamed) {
    depots("Rent", "300", "");
    EXPECT_TRUE(reading().ends(0, {"is empty", "\"South\""}));
    depots("Rent", "300", "0");
    EXPECT_FALSE(contains(reading().err, "warning"));
}

TEST_F(ExportedPlaces, ALoadsUnitMayStandBesideIt) {
    depots("Capacity;UoM", "40;t", "900;kg");
    for (const std::string header :
         {"Net weight;Weight unit", "Gewicht;Gewichtseinheit", "Poids;Unité de poids"}) {
        customers(header, "4;KG", "0.5;TO");
        const auto instance = converted("TABLES");
        EXPECT_EQ(instance.customers.at(1).demand, 500) << header;
        EXPECT_EQ(instance.depots.at(0).capacity, 40'000);
    }
}

TEST_F(ExportedPlaces, FrequenciesAndTimesOfDayAreNotDroppedQuietly) {
    for (const auto& [header, cell] : {std::pair{"Deliveries per week", "2"},
                                       {"Leverdagen", "ma/do"},
                                       {"Cycle", "wöchentlich"}}) {
        customers(std::string("demand;") + header, std::string("4;") + cell, "4;");
        EXPECT_TRUE(reading().ends(0, {header, "every day"}));
    }
    customers("demand;Von;Bis", "4;08:00;12:00", "4;9:30;17:00");
    EXPECT_TRUE(reading().ends(0, {"\"Von\" and the table", "ignored, as there is no speed"}));
    customers("demand;Min. order value;Monday", "4;100;Closed", "4;100;Open");
    EXPECT_FALSE(contains(reading().err, "warning"));
}

TEST_F(ExportedPlaces, InactivePlacesDrawAWarningWithTheirFilter) {
    customers("demand;Blocked", "4;All", "5;");
    depots("Status", "Actief", "Gesloten");
    EXPECT_TRUE(reading().ends(0, {R"("customers.Blocked=")", R"("depots.Status!=Gesloten")"}));
    const auto instance =
        converted("TABLES --where customers.Blocked= --where depots.Status!=Gesloten");
    EXPECT_EQ(instance.customers.size(), 1U);
    EXPECT_EQ(instance.depots.size(), 1U);
    EXPECT_FALSE(contains(last.err, "warning"));
    customers("demand;Active", "4;no", "5;yes");
    EXPECT_TRUE(reading().ends(0, {R"("customers.Active!=no")"}));
    EXPECT_EQ(converted("TABLES --where customers.demand>4").customers.at(0).id, "Bob");
    EXPECT_TRUE(reading("--where Active=yes").ends(2, {"customers.Active=yes"}));
}

TEST_F(ExportedPlaces, PositionsAreFoundUnderLongerHeaders) {
    folder.write("customers.csv", "id,Ship-to Latitude,Customer Lng,Kilos\nAnn,52.2,6.8,4\n");
    EXPECT_EQ(converted("TABLES").customers.at(0).position, (Position{6.8, 52.2}));
}

TEST_F(ExportedPlaces, ADistancesUnitMayStandBesideOrAboveIt) {
    folder.write("customers.csv", "id,demand\nAnn,4\n");
    folder.write("depots.csv", "id\nNorth\n");
    for (const char* table : {"from,to,distance,unit\nNorth,Ann,100,mi\n",
                              "Road distances (miles)\nfrom,to,distance\nNorth,Ann,100\n",
                              "Entfernungen in Meilen\n,North,Ann\nNorth,0,100\nAnn,100,0\n"}) {
        folder.write("roads.csv", table);
        EXPECT_DOUBLE_EQ(converted("TABLES --distances roads.csv").travel.matrix.at(1), 160.9344)
            << table;
    }
    folder.write("roads.csv", "Fahrzeit (min)\n,North,Ann\nNorth,0,100\nAnn,100,0\n");
    EXPECT_TRUE(reading("--distances roads.csv").ends(0, {"travel times"}));
}

TEST_F(ExportedPlaces, ATableUnderAnotherNameIsPointedOut) {
    folder.write("distances_km.csv", "from,to,km\n");
    folder.write("Einstellungen 2025.csv", "speed,50\n");
    EXPECT_TRUE(command("convert . --vehicle-capacity 60")
                    .ends(0, {"name it distances", "name it settings"}));
}

TEST_F(ExportedPlaces, ASpeedIsJudgedInTheUnitsThatAnInstanceNames) {
    folder.write("in.json", R"({"units": {"time": "minutes"}, "vehicle": {"capacity": 9},
        "customers": [{"lat": 52.2, "lon": 6.8, "demand": 4}], "depots": [{"lat": 52.3, "lon": 5}]})");
    converted("in.json --max-duration 8h --speed 50km/h");
    EXPECT_FALSE(contains(last.err, "warning")) << last.err;
    EXPECT_TRUE(
        command("convert in.json --max-duration 8h --speed 50km/min").ends(0, {"3,000 km/h"}));
}

TEST_F(ExportedPlaces, AnAmountWithTwoMeaningsIsRefused) {
    EXPECT_TRUE(command("convert . --vehicle-capacity 1.200kg").ends(2, {"1.2 or 1200"}));
    EXPECT_TRUE(reading("--cost-per-km 45p/mile").ends(2, {"1.2 EUR/km"}));
    EXPECT_TRUE(reading("--max-duration 2days").ends(2, {"6h"}));
    folder.write("settings.csv", "setting;value;unit\nvehicle_capacity;12;cwt\n");
    EXPECT_TRUE(command("convert .").ends(0, {"\"cwt\" is no known unit"}));
}

TEST_F(ExportedPlaces, ProposedSitesAreJudgedApartFromListedOnes) {
    EXPECT_TRUE(reading("--greenfield 1").ends(2, {"would always win", "--opening-cost 0"}));
    folder.write("depots.csv", "id,lat,lon,rent\nNorth,52.3,4.95,300\n");
    const auto outcome = reading("--greenfield 2 --opening-cost 75000");
    EXPECT_TRUE(outcome.ends(0, {"a proposed one 75,000", "--opening-cost 250000/year"}));
    EXPECT_FALSE(contains(outcome.err, "\"North\""));
}

}  // namespace
}  // namespace depotwise::test
