#include <algorithm>

#include "fixture.hpp"
#include "io/cells/limits.hpp"
#include "io/cells/numbers.hpp"

namespace depotwise::test {
namespace {

const std::string clean_customers =
    "id,lat,lon,demand,expected\n"
    "007,52.25,5.5,1200.5,yes\n"
    "Liège,50.75,5.25,30,no\n";

/// Of text whose letters are all in Latin-1.
std::string in_utf16(const std::string& latin1, bool little_endian) {
    std::string bytes;
    for (const char c : latin1) bytes += little_endian ? std::string{c, 0} : std::string{0, c};
    return bytes;
}

TEST_F(Tables, EveryFormGivesTheCleanResult) {
    options.settings.vehicle_capacity = 2000;
    const auto& clean = clean_customers;
    const auto latin1 = replaced(clean, "è", "\xE8");
    const auto semicolons = replaced(clean, ",", ";");
    const auto european = replaced(semicolons, ".", ",");
    const std::vector<Customer> wanted = {
        {.id = "007", .position = {{5.5, 52.25}}, .demand = 1200.5},
        {.id = "Liège", .position = {{5.25, 50.75}}, .demand = 30, .expected = false}};
    depots = "id,lat,lon\nD,52,5\n";
    for (const std::string& form : {
             clean,
             "\xEF\xBB\xBF" + clean,
             "\xFF\xFE" + in_utf16(replaced(latin1, ",", "\t"), true),
             "\xFE\xFF" + in_utf16(latin1, false),
             in_utf16(latin1, true),
             latin1,
             replaced(clean, "è", "e\u0300"),
             replaced(clean, "\n", "\r\n"),
             replaced(clean, "\n", "\r"),
             semicolons,
             european,
             "sep=:\n" + replaced(clean, ",", ":"),
             replaced(european, "1200", "1.200"),
             replaced(european, "1200", "1\u00a0200"),
             replaced(clean, "1200.5", "\"1,200.5\""),
             replaced(clean, "1200.5", "1.2005E+03"),
             replaced(clean, "007", "=\"007\""),
             replaced(replaced(clean, ",", " , "), "Liège", "\"Liège\""),
             "Customers, March\n\n# exported today\n" + european,
             replaced(clean, "yes\n", "yes\n\n,,,,\n  \n"),
             replaced(clean, "expected\n", "expected\n,deg,deg,kg,\n") + "Total,,,1230.5,\n",
             replaced(clean, "\n", ",\"a, \"\"b\"\"\nc\"\n"),
             replaced(clean, "id,lat,lon,demand,expected", "Name,LATITUDE,lng,Qty,Expected?"),
             replaced(clean, "id,lat,lon,demand", "Customer ID,Lat,long,Demand (kg)"),
             replaced(replaced(clean, "yes", "TRUE"), "no", "0"),
             replaced(replaced(clean, "yes", "Ja"), "no", "N"),
             replaced(clean, "52.25,5.5", "52.25° N,5.5E"),
         }) {
        SCOPED_TRACE(form);
        customers = form;
        const auto read = instance();
        EXPECT_TRUE(read.geographic);
        EXPECT_TRUE(read.customers == wanted);
        EXPECT_EQ(warnings, "");
    }
}

TEST(Numbers, HaveTheMeaningsThatTheirMarksAllow) {
    struct Case {
        const char* text;
        std::optional<double> with_point, with_comma;
    };
    for (const auto& [text, with_point, with_comma] : std::vector<Case>{{"12", 12, 12},
                                                                        {"1,234", 1234, 1.234},
                                                                        {"-1.234", -1.234, -1234},
                                                                        {"0,234", {}, 0.234},
                                                                        {"1234.567", 1234.567, {}},
                                                                        {"1.234.567", {}, 1234567},
                                                                        {"12,34,567", 1234567, {}},
                                                                        {"1'234.5", 1234.5, {}},
                                                                        {"€ 1.200,50", {}, 1200.5},
                                                                        {"(3)", -3, -3},
                                                                        {"3-", -3, -3},
                                                                        {"\u22123", -3, -3},
                                                                        {"１２", 12, 12},
                                                                        {"1,5E+2", {}, 150},
                                                                        {"1,2,3", {}, {}},
                                                                        {"1 2", {}, {}},
                                                                        {"--3", {}, {}},
                                                                        {"nan", {}, {}},
                                                                        {"inf", {}, {}},
                                                                        {"1e999", {}, {}},
                                                                        {"12 kg", {}, {}},
                                                                        {"-", {}, {}}}) {
        const auto meanings = io::meanings_of({text});
        EXPECT_EQ(meanings.with_point, with_point) << text;
        EXPECT_EQ(meanings.with_comma, with_comma) << text;
    }
}

TEST_F(Tables, AnAmbiguousNumberNeedsEvidenceOrTheFlag) {
    customers = "id;x;y;demand\nA;3;0;1,234\n";
    EXPECT_TRUE(mentions(refusal(), {"row 2, column D", "1,234", "`decimal` point"}));
    customers += "B;0,5;1;2\n";
    EXPECT_EQ(instance().customers[0].demand, 1.234);
    EXPECT_TRUE(mentions(notes, {"is read as 1.234"}));
    options.decimal = io::DecimalMark::point;
    EXPECT_EQ(instance().customers[0].demand, 1234);
}

TEST_F(Tables, AnUnquotedDecimalCommaIsNoSecondCell) {
    customers = "id,x,y,demand\nA,3,0,1,5\n";
    EXPECT_TRUE(mentions(refusal(), {"row 2, column E", "more cells than the header"}));
}

TEST_F(Tables, ACustomerMayBeCalledTotal) {
    customers += "Total,9,9,9\n";
    EXPECT_EQ(instance().customers.size(), 3U);
    customers = replaced(customers, "9,9,9", "3,4,3");
    EXPECT_EQ(instance().customers.size(), 2U);
}

TEST_F(Tables, SaysWhichColumnsItTookAndIgnored) {
    customers = "Name,ID,x,y,Weight,Devation,Remarks\nAnn,A,3,0,1,2,hi\n";
    EXPECT_EQ(instance().customers[0].id, "A");
    EXPECT_TRUE(mentions(notes, {"\"ID\" as id", "\"Weight\" as demand", "\"Name\" as name",
                                 R"(ignored "Devation", "Remarks")"}));
    EXPECT_TRUE(mentions(warnings, {"\"Devation\" is ignored", "customers.deviation="}));
}

TEST_F(Tables, TheColumnFlagSettlesRivals) {
    customers = "id,name,x,y,weight,volume\nA,Ann,3,0,1,2\n";
    depots = "id,name,x,y\nD,Dock,0,0\n";
    EXPECT_TRUE(mentions(refusal(), {"\"weight\"", "\"volume\"", "`column` customers.demand="}));
    options.columns = {"demand=Volume", "customers.id=name"};
    const auto read = instance();
    EXPECT_EQ(read.customers[0].demand, 2);
    EXPECT_EQ(read.customers[0].id, "Ann");
    EXPECT_EQ(read.depots[0].id, "D");
    options.columns = {"demand=volume", "deviation=spread"};
    EXPECT_TRUE(mentions(refusal(), {"`column` deviation=spread"}));
    options.columns = {"size=volume"};
    EXPECT_TRUE(mentions(refusal(), {"\"size\" is not a field"}));
}

TEST_F(Tables, ReportsTheErrorsOfBothTablesAtOnce) {
    customers = "id,x,y,demand,probability\nA,3,0,-1,\nA,0,,ten,50\n";
    depots = "id,x,y,max_vehicles,open\nD,0,0,1.5,maybe\n";
    EXPECT_TRUE(
        mentions(refusal(), {"customers.csv, row 2, column D: demand is \"-1\"", "row 3, column A",
                             "row 3, column C: y is empty", "row 3, column D", "row 3, column E",
                             "depots.csv, row 2, column D", "give yes or no"}));
}

TEST_F(Tables, StopsAtTwentyErrors) {
    for (int row = 0; row < 30; ++row) customers += "C" + std::to_string(row) + ",0,0,?\n";
    const auto message = refusal();
    EXPECT_EQ(std::count(message.begin(), message.end(), '\n'), 20);
    EXPECT_TRUE(mentions(message, {"more errors"}));
}

TEST_F(Tables, NamesWhatIsWrongWithAWholeFile) {
    for (const auto& [text, part] : std::vector<std::pair<std::string, std::string>>{
             {"", "is empty"},
             {"A,3,0,1\n", "found no header"},
             {"id,x,y\nA,3,0\n", "`column` demand="},
             {"id,demand\nA,3\n", "`distances`"},
             {"id,x,y,demand\n\"A,3,0,1\nB,0,4,2\n", "row 2, column A: the quote"},
             {"id,x,y,demand\n\"A,3,0,1\n\"B\",0,4,2\n", "row 2, column A: the quote"},
             {"id,x,y,demand\né,1,1,1\n\xE9,2,2,2\n", "row 3: UTF-8 text is mixed"},
             {"id,x,y,demand\n\xE9,2,2,2\né,1,1,1\n", "row 2: UTF-8 text is mixed"},
             {"id,x,y,demand" + std::string(io::limits::columns, ','), "16384 columns"}}) {
        customers = text;
        EXPECT_TRUE(mentions(refusal(), {"customers.csv", part}));
    }
}

TEST_F(Tables, AnotherCodePageNeedsItsName) {
    customers = "id,x,y,demand\n\xCE\xEC\xF1\xEA,3,0,1\n";
    EXPECT_TRUE(mentions(refusal(), {"row 2", "`encoding`"}));
    options.encoding = "windows-1251";
    EXPECT_EQ(instance().customers[0].id, "Омск");
}

TEST_F(Tables, ChecksGeography) {
    const std::string towns =
        "id,lat,lon,demand\nA,52,5,1\nB,52.3,5.2,1\nC,51.8,4.6,1\nE,51.5,5,1\nF,52,6,1\n";
    depots = "id,lat,lon\nD,52,5\n";
    customers = towns + "G,5.1,52,1\nH,0,0,1\n";
    instance();
    EXPECT_TRUE(mentions(warnings, {"swapped for 1 customer: \"G\"", "0, 0", "1 customer: \"H\""}));
    customers = replaced(towns, "lat,lon", "lon,lat");
    instance();
    EXPECT_TRUE(mentions(warnings, {"exchange the two headers"}));
    customers = towns + "G,-122,37,1\nH,50,181,1\n";
    EXPECT_TRUE(mentions(refusal(), {"row 7, column B", "look swapped", "row 8, column C"}));
}

TEST_F(Tables, AFolderHasSettingsThatFlagsOverride) {
    folder.write("Customers.CSV", customers);
    folder.write("sites.csv", depots);
    options.settings = {.vehicle_cost = 7};
    EXPECT_TRUE(mentions(refusal_of([&] { input_at(folder.path()); }), {"`vehicle_capacity`"}));
    for (const auto* settings :
         {"setting;value\nVehicle capacity;12\nvehicle_cost;3\ncost per km;0,5\n",
          "vehicle_capacity,vehicle_cost,cost_per_km\n12,3,0.5\n"}) {
        folder.write("settings.csv", settings);
        const auto read = input_at(folder.path()).instance;
        EXPECT_TRUE(read.vehicle == (Vehicle{.capacity = 12, .cost = 7}));
        EXPECT_EQ(read.travel.scale, 0.5);
    }
    folder.write("settings.csv", "vehicle_capacity,12\nvehicle_cots,3\nspeed,1,5\n");
    EXPECT_TRUE(mentions(refusal_of([&] { input_at(folder.path()); }),
                         {"did you mean \"vehicle_cost\"", "row 3, column C"}));
}

}  // namespace
}  // namespace depotwise::test
