#include "faults/fault.hpp"
#include "faults/handmade_workbook.hpp"

namespace depotwise::test {
namespace {

constexpr double workbook_cost = 344.14;

class WorkbookFault : public Fault {
protected:
    /// Saves the book, and gives the flags that read it as the customers.
    std::string as_customers(const HandmadeWorkbook& book) const {
        folder.write("book.xlsx", book.bytes());
        folder.write("sites.csv", "id,x,y\nD,0,0\n");
        return "--customers book.xlsx --depots sites.csv --vehicle-capacity 90";
    }
    /// One customer with a demand of 40, and one more cell.
    static HandmadeWorkbook with(const std::string& heading, const std::string& cell,
                                 const std::string& format = "General") {
        return {.rows = {{"name", "x", "y", "demand", heading}, {"A", "1", "2", "40", cell}},
                .format = format};
    }
    Customer customer_in(const HandmadeWorkbook& book, const std::string& flags = "") {
        return converted(as_customers(book) + flags).customers.at(0);
    }
    Outcome conversion_of(const HandmadeWorkbook& book) const {
        return command("convert " + as_customers(book));
    }
    std::vector<std::string> ids(const std::string& arguments) {
        std::vector<std::string> all;
        for (const auto& customer : converted(arguments).customers) all.push_back(customer.id);
        return all;
    }
};

TEST_F(WorkbookFault, AMergedValueHoldsForEachRow) {
    use("xlsx-merged-cells");
    EXPECT_NEAR(cost("in.xlsx"), workbook_cost, 0.005);
    EXPECT_EQ(converted("in.xlsx").depots.at(1).capacity, 90);
    const auto customers = converted(as_customers({.rows = {{"Customers of March"},
                                                            {"id", "x", "y", "demand", "expected"},
                                                            {"A", "1", "", "7", "no"},
                                                            {"B", "2", "3"}},
                                                   .merged = {"A1:E1", "B3:C3", "D3:D4", "E3:E4"}}))
                               .customers;
    ASSERT_EQ(customers.size(), 2U);
    EXPECT_EQ(customers[0].position, (Position{1, 1}));
    EXPECT_EQ(customers[1].demand, 7);
    EXPECT_FALSE(customers[1].expected);
}

TEST_F(WorkbookFault, AUnitMergedAboveColumnsHoldsForEach) {
    const HandmadeWorkbook book{.rows = {{"Shop", "Place", "", "Per week", ""},
                                         {"name", "x", "y", "deviation", "demand"},
                                         {"A", "1", "2", "25", "250"}},
                                .merged = {"D1:E1"}};
    EXPECT_DOUBLE_EQ(customer_in(book).demand, 52);
}

TEST_F(WorkbookFault, AQuantityMergedOverTheLinesOfAnOrderCountsOnce) {
    const HandmadeWorkbook orders{.rows = {{"day", "customer", "qty", "item"},
                                           {"1", "A", "6", "tea"},
                                           {"", "", "", "rice"},
                                           {"2", "", "2", "tea"}},
                                  .merged = {"A2:A3", "B2:B4", "C2:C3"}};
    folder.write("orders.xlsx", orders.bytes());
    EXPECT_EQ(customer_in(with("note", ""), " --history orders.xlsx").demand, 4);
}

TEST_F(WorkbookFault, APercentageIsAShareOfDemand) {
    use("xlsx-percent-deviation");
    EXPECT_EQ(converted("in.xlsx").customers.at(0).deviation, 10);
    EXPECT_EQ(customer_in(with("deviation", styled("0.125"), "0.0%;[Red]-0.0%")).deviation, 5);
    EXPECT_EQ(customer_in(with("deviation (%)", styled("0.25"), "0%")).deviation, 10);
    EXPECT_EQ(customer_in(with("deviation", styled("25"), R"(0" %")")).deviation, 10);
    EXPECT_EQ(customer_in(with("probability", styled("0.4"), "0%")).probability, 0.4);
    folder.write("shops.csv", "id,x,y,demand,deviation\nA,1,2,40,25%\n");
    EXPECT_EQ(converted("in.xlsx --customers shops.csv").customers.at(0).deviation, 10);
}

TEST_F(WorkbookFault, AFormulaThatWasNeverComputedStopsTheRun) {
    for (const auto* name : {"xlsx-formula-zero", "xlsx-formula-str"}) {
        use(name);
        EXPECT_TRUE(command("solve in.xlsx").ends(2, {"\"depots\", row 2", "open", "save"}));
    }
    EXPECT_TRUE(conversion_of(with("id", "<c><f>A2</f><v/></c>")).ends(2, {"column E", "save"}));
    EXPECT_TRUE(conversion_of(with("remark", "<c><f>A2</f></c>")).ends(0));
    // Excel saves both of these as results.
    EXPECT_EQ(customer_in(with("penalty", "<c><f>1-1</f><v>0</v></c>")).penalty, 0);
    EXPECT_FALSE(customer_in(with("penalty", R"(<c t="str"><f>""</f><v></v></c>)")).penalty);
}

TEST_F(WorkbookFault, ZerosThatLibreOfficeSavedAgainDrawAWarning) {
    auto book = with("penalty", "<c><f>D2*2</f><v>0</v></c>");
    book.properties = R"(<fileVersion appName="Calc"/>)";
    EXPECT_TRUE(conversion_of(book).ends(0, {"every formula gives 0", "recalculate"}));
    book.rows[1][3] = "<c><f>2*20</f><v>40</v></c>";
    EXPECT_FALSE(contains(conversion_of(book).err, "formula"));
}

TEST_F(WorkbookFault, ACellWithTwoCopiesOfItsValueIsReadOnce) {
    use("xlsx-inline-and-v");
    EXPECT_EQ(converted("in.xlsx").customers.at(0).demand, 40);
    EXPECT_EQ(customer_in(with("penalty", "<c><v>7</v><is><t>7</t></is></c>")).penalty, 7);
}

TEST_F(WorkbookFault, ADurationIsNoFractionOfADay) {
    use("xlsx-duration-format");
    const std::string timed = " --speed 60km/h --max-duration 8h";
    EXPECT_DOUBLE_EQ(converted("in.xlsx" + timed).customers.at(0).service_time, 0.25);
    for (const auto* format : {"h:mm", "[mm]:ss", "mm:ss.0", "[$-F400]h:mm:ss\\ AM/PM"}) {
        EXPECT_DOUBLE_EQ(
            customer_in(with("service_time", styled("0.03125"), format), timed).service_time, 0.75)
            << format;
    }
    EXPECT_DOUBLE_EQ(
        customer_in(with("service_time", styled("45"), R"(0 "min")"), timed).service_time, 0.75);
}

TEST_F(WorkbookFault, AnErrorIsNeitherAnIdNorADay) {
    use("xlsx-error-id");
    EXPECT_TRUE(
        command("convert in.xlsx").ends(2, {"row 3, column A", "#N/A", "mend the formula"}));
    EXPECT_TRUE(command("convert hist.xlsx --history hist.xlsx").ends(2, {"row 3", "#VALUE!"}));
    EXPECT_TRUE(conversion_of(with("penalty", R"(<c t="e"><v>#DIV/0!</v></c>)"))
                    .ends(2, {"#DIV/0!", "mend the formula"}));
    folder.write("orders.csv", "Datum;Kunde;Menge\n1;A;3\n1;#NV;4\n");
    EXPECT_TRUE(command("convert hist.xlsx --history orders.csv").ends(2, {"row 3", "#NV"}));
    EXPECT_EQ(customer_in(with("id", "#12")).id, "#12");
}

TEST_F(WorkbookFault, AnIdIsWhatItsFormatShows) {
    use("xlsx-id-format");
    EXPECT_EQ(ids("in.xlsx"), (std::vector<std::string>{"00000-0007", "C008", "00009"}));
    for (const auto& [format, id] : {std::pair{R"("K-"0000)", "K-0712"},
                                     {R"(\T0)", "T712"},
                                     {"[<=99999]00000;00000\\-0000", "00712"},
                                     {"#,##0.00", "712"},
                                     {"0_);(0)", "712"}}) {
        EXPECT_EQ(customer_in(with("id", styled("712"), format)).id, id);
    }
}

TEST_F(WorkbookFault, AFormattedIdMatchesTheNumberThatItStores) {
    const std::string format = R"("K-"000)";
    folder.write("orders.csv", "day,customer,qty\n1,7,3\n");
    folder.write("roads.csv", ",D,7\nD,0,5\n7,5,0\n");
    const std::string others = " --history orders.csv --distances roads.csv";
    EXPECT_EQ(customer_in(with("id", styled("7"), format), others).demand, 3);
    EXPECT_TRUE(last.ends(0, {R"("7" as "K-007")"}));
    // Typed as text, K-007 has nothing to do with 7.
    EXPECT_TRUE(command("convert " + as_customers(with("id", "K-007")) + " --history orders.csv")
                    .ends(2, {"none of its customers"}));

    const HandmadeWorkbook orders{.rows = {{"day", "customer", "qty"}, {"1", styled("7"), "6"}},
                                  .format = format};
    folder.write("orders.xlsx", orders.bytes());
    EXPECT_EQ(customer_in(with("id", "7"), " --history orders.xlsx").demand, 6);
}

TEST_F(WorkbookFault, AFormatThatRoundsOrDecoratesLosesNoDigit) {
    for (const auto* format :
         {"0", "#,##0", "0.00E+00", "# ?/?", "[$€-407] #,##0.0", "#,##0,", R"(0.0,,"M")",
          R"(_("$"* #,##0.00_);_("$"* \(#,##0.00\);_("$"* "-"??_);_(@_))"}) {
        EXPECT_EQ(customer_in(with("penalty", styled("1234.567"), format)).penalty, 1234.567)
            << format;
    }
}

TEST_F(WorkbookFault, EscapesAreCharacters) {
    use("xlsx-escapes");
    EXPECT_EQ(ids("in.xlsx"), (std::vector<std::string>{"Café", "Łodz😀", "a_x000D_b"}));
    EXPECT_EQ(customer_in(with("id", R"(<c t="str"><f>A1</f><v>Li_x00e8_ge_x</v></c>)")).id,
              "Liège_x");
}

TEST_F(WorkbookFault, AHiddenSheetIsNamedAsSuch) {
    use("xlsx-hidden-sheet");
    EXPECT_TRUE(command("convert in.xlsx").ends(0, {"\"distances\": the sheet is hidden"}));
    auto book = with("note", "");
    book.sheet_attributes = R"(name="Kunden" state="hidden")";
    EXPECT_TRUE(conversion_of(book).ends(0, {"\"Kunden\": the sheet is hidden"}));
}

TEST_F(WorkbookFault, PathsMayHaveBackslashes) {
    use("xlsx-backslash");
    EXPECT_NEAR(cost("in.xlsx"), workbook_cost, 0.005);
    auto book = with("note", "");
    book.sheet_path = "XL\\Sheets\\One.xml";
    EXPECT_EQ(customer_in(book).demand, 40);
}

TEST_F(WorkbookFault, WeReadBackWhatWeWrite) {
    use("xlsx-write-unreadable");
    auto odd = converted("odd.json");
    for (const auto* id : {" padded ", "two  spaces", "#N/A", "id", "cr\rlf", "Total"}) {
        odd.customers.push_back({.id = id, .position = {{1, 1}}, .demand = 1});
    }
    write(odd, path("odd.json"));
    ASSERT_TRUE(command("convert odd.json --out o.xlsx").ends(0));
    EXPECT_EQ(to_json(converted("o.xlsx")), to_json(odd));
}

TEST_F(WorkbookFault, WhatNoCellCanHoldIsNotWritten) {
    use("xlsx-write-unreadable");
    edit("odd.json", "TRUE", std::string(40'000, 'x'));
    EXPECT_TRUE(command("convert odd.json --out o.xlsx").ends(2, {"too long", "CSV or JSON"}));
    EXPECT_FALSE(exists(path("o.xlsx")));
}

}  // namespace
}  // namespace depotwise::test
