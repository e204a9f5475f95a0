#include "depotwise/review.hpp"
#include "fleet_fixture.hpp"
#include "model/tolerance.hpp"

namespace depotwise::test {
namespace {

using model::infinity;

class WindowTables : public FleetTables {
protected:
    void give(const std::string& headers, const std::string& cells) {
        customers = "id,x,y,demand," + headers + "\nA,3,0,1," + cells + "\n";
    }
    Window window() { return instance().customers.at(0).window; }
};

TEST_F(WindowTables, OneCellMayBeWrittenInManyWays) {
    for (const auto& [text, meant] :
         std::vector<std::pair<std::string, Window>>{{"08:00-12:00", {8, 12}},
                                                     {"8:30 – 12:15", {8.5, 12.25}},
                                                     {"8-12", {8, 12}},
                                                     {"8am to 1pm", {8, 13}},
                                                     {"1-5pm", {13, 17}},
                                                     {"9:30-5 p.m.", {9.5, 17}},
                                                     {"12am-noon", {0, 12}},
                                                     {"8.30-12 Uhr", {8.5, 12}},
                                                     {"8h30-14h", {8.5, 14}},
                                                     {"0830-1400", {8.5, 14}},
                                                     {"18:00-24:00", {18, 24}},
                                                     {"18:00-00:00", {18, 24}},
                                                     {"22:00-30:00", {22, 30}},
                                                     {"before 10:00", {0, 10}},
                                                     {"after 2pm", {14, infinity}},
                                                     {"between 8 and 12", {8, 12}},
                                                     {"480-720 min", {8, 12}},
                                                     {"all day", {}}}) {
        give("window", text);
        EXPECT_EQ(window(), meant) << text;
    }
}

TEST_F(WindowTables, TwoColumnsHaveTheirSynonymsAndUnits) {
    for (const auto& [headers, cells] : std::vector<std::pair<std::string, std::string>>{
             {"earliest,latest", "8.5,14"},
             {"earliest (min),latest", "510,840"},
             {"earliest (s),latest (min)", "30600,840"},
             {"Opens,Closes", "08:30:00,2:00 PM"},
             {"From,To", "8:30,14:00"},
             {"Ready time (hhmm),Due time (hhmm)", "830,1400"},
             {"earliest (hh.mm),latest", "8.30,14"}}) {
        give(headers, cells);
        EXPECT_DOUBLE_EQ(window().earliest, 8.5) << headers << ' ' << cells;
        EXPECT_DOUBLE_EQ(window().latest, 14) << headers << ' ' << cells;
    }
    give("From,To", "2019,2025");
    EXPECT_EQ(window(), Window{});
}

TEST_F(WindowTables, RefusesWhatCouldMeanTwoThings) {
    for (const auto& [cells, message] : std::vector<std::pair<std::string, std::string>>{
             {"22:00,06:00,", "as in 22:00-30:00"},
             {",,9-5", "24-hour clock"},
             {",,8-12am", "write noon as 12:00"},
             {",,8-12 / 14-18", "give one window"},
             {",,10:00", "give one window"},
             {",,2025-08-12", "as text"},
             {"8.30,12.00,", "hours and minutes, or decimal hours"},
             {"800,1400,", "(min) or (hhmm)"},
             {"0.333,0.5,", "a share of the day"},
             {"8:00,720,", "give a time of day"},
             {"8:00,12:75,", "give a time of day"},
             {"0,0,", "leave it empty"},
             {"morning,,", "give a time of day"},
             {"8,12,9-13", "keep one of the two"}}) {
        give("earliest,latest,window", cells);
        EXPECT_TRUE(mentions(refusal(), {"customers.csv", message})) << cells;
    }
}

TEST_F(WindowTables, AllTimesShareOneClock) {
    give("window,release_time,service_time", "8:00-12:00,6:30,15");
    depots = "id,x,y,Open,Close,Loading time,Handling\nD,0,0,5:00,20:00,30,2.5\n";
    vehicles = "id,capacity,speed (km/h),max_duration\nvan,10,45,480\n";
    auto read = instance();
    EXPECT_EQ(read.units.time, "h");
    EXPECT_EQ(read.customers.at(0).release_time, 6.5);
    EXPECT_EQ(read.customers.at(0).service_time, 0.25);
    EXPECT_EQ(read.vehicles.at(0).max_duration, 8);
    EXPECT_EQ(read.depots.at(0), (Depot{.id = "D",
                                        .position = Position{},
                                        .handling_cost = 2.5,
                                        .window = {5, 20},
                                        .loading_time = 0.5}));
    EXPECT_TRUE(mentions(summary(read), {"1 customer from 08:00 until 12:00; 1 site from 05:00"}));
    settings = "time_unit,min\n";
    vehicles = "id,capacity,speed (km/h)\nvan,10,45\n";
    read = instance();
    EXPECT_EQ(read.customers.at(0).window, (Window{480, 720}));
    EXPECT_EQ(read.depots.at(0).loading_time, 30);
    EXPECT_DOUBLE_EQ(read.vehicles.at(0).speed, 0.75);
}

TEST_F(WindowTables, BareNumbersOnAPlaneStayAsTheyAre) {
    use_plain_vehicle();
    give("ready time,due date,service_time", "900,1000,90");
    EXPECT_EQ(window(), (Window{900, 1000}));
    EXPECT_EQ(warnings, "");
}

TEST_F(WindowTables, WithoutASpeedOnlyAnExportsWindowsAreLeftOut) {
    use_plain_vehicle();
    give("earliest,latest", "8:00,12:00");
    EXPECT_TRUE(mentions(refusal(), {"there is no speed"}));
    give("Opening hours", "8:00-12:00");
    EXPECT_EQ(window(), Window{});
    EXPECT_TRUE(mentions(warnings, {"\"Opening hours\"", "ignored, as there is no speed"}));
}

TEST_F(WindowTables, WarnsOfMinutesAgainstHours) {
    depots = "id,lat,lon\nD,52.1,5.1\n";
    const auto warnings_for = [&](const std::string& latest, const std::string& more) {
        customers =
            "id,lat,lon,demand,latest\nA,52.3,4.9,1," + latest + "\nB,52,5.9,1," + latest + "\n";
        use_plain_vehicle(more);
        instance();
        return warnings;
    };
    EXPECT_EQ(warnings_for("12", "speed,50\n"), "");
    EXPECT_TRUE(mentions(warnings_for("720", "speed,50\n"), {"could drive 36,000 km"}));
    EXPECT_TRUE(mentions(warnings_for("720", "speed,50\ntime_unit,h\n"), {"days after midnight"}));
    EXPECT_TRUE(mentions(warnings_for("12", "speed,0.8\n"), {"before a vehicle can reach"}));
}

}  // namespace
}  // namespace depotwise::test
