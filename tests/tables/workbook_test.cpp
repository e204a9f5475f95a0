#include <cstdlib>

#include "fixture.hpp"
#include "io/cells/csv.hpp"
#include "io/files.hpp"
#include "io/tables/rows.hpp"
#include "io/tables/write_tables.hpp"
#include "io/workbook/workbook.hpp"

namespace depotwise::test {
namespace {

std::string workbook_with(const std::string& sheet, const std::string& properties = "") {
    return io::zipped(
        {{"xl/workbook.xml",
          "<x:workbook>" + properties + R"(<x:sheet name="s" r:id="r"/></x:workbook>)"},
         {"xl/_rels/workbook.xml.rels", R"(<r><Relationship Id="r" Target="/xl/s.xml"/></r>)"},
         {"xl/styles.xml", R"(<s><cellXfs><xf numFmtId="0"/><xf numFmtId="14"/></cellXfs></s>)"},
         {"xl/sharedStrings.xml",
          "<sst><si><r><t>a</t></r><r><t>b_x000A_c</t></r><rPh><t>?</t></rPh></si></sst>"},
         {"xl/s.xml", sheet}});
}

std::string first_sheet_as_csv(const std::string& bytes) {
    const io::Workbook workbook(bytes, "book");
    return io::to_csv(workbook.read(workbook.sheets().at(0)));
}

Instance awkward_instance() {
    constexpr double none = std::numeric_limits<double>::infinity();
    return {
        .name = "=1+1",
        .vehicle = {.capacity = 1.234, .cost = 1e6, .max_duration = 9, .speed = 60},
        .depots = {{.id = "007",
                    .position = {{-4.5, 52}},
                    .opening_cost = 5,
                    .capacity = 0,
                    .vehicle_cost = 2,
                    .max_vehicles = 3,
                    .open = true}},
        .customers = {{.id = "007", .position = {{4, 52.125}}, .demand = 0.125, .penalty = 0},
                      {.id = "@a, \"b\" <é>_x0041_", .deviation = 1e-7, .probability = 0.25},
                      {.id = "'-x", .demand = 1, .expected = false, .service_time = 2}},
        .travel = {.scale = 2,
                   .rounding = Rounding::up,
                   .matrix = {0, 1, 2, 3, 4, 0, none, none, 5, none, 0, none, 1e18, none, none, 0}},
        .geographic = true};
}

TEST_F(Tables, AnInstanceSurvivesBeingWrittenAsTables) {
    auto instances = std::vector{awkward_instance()};
    for (const auto* name :
         {"one-way-roads", "both-uncertainties", "cheap-outsourcing", "triangle"}) {
        instances.push_back(read(data_path("reference/" + std::string(name) + ".json")));
    }
    for (const auto& original : instances) {
        const ScratchFolder fresh;
        io::write_workbook(fresh.path() / "book.xlsx", io::instance_tables(original));
        io::write_csv_folder(fresh.path() / "csv", io::instance_tables(original));
        EXPECT_EQ(to_json(read(fresh.path() / "book.xlsx")), to_json(original));
        EXPECT_EQ(to_json(read(fresh.path() / "csv")), to_json(original));
    }
}

TEST_F(Tables, ReadsAWorkbookThatLibreOfficeWrote) {
    const auto book = data_path("tables/libreoffice.xlsx");
    options = {.history = book};
    const auto [read, days, proposed, review] = input_at(book);
    ASSERT_EQ(read.customers.size(), 2U);
    EXPECT_EQ(read.customers[0].id, "00712");
    EXPECT_EQ(read.customers[1].id, "Liège");
    EXPECT_EQ(read.customers[1].penalty, 1.234);
    EXPECT_EQ(read.depots.at(0).opening_cost, 36500.0 / 250);
    EXPECT_TRUE(read.depots.at(0).open);
    EXPECT_EQ(read.vehicle.capacity, 33);
    EXPECT_TRUE(days == (std::vector<Day>{{"2025-02-03", {7, 0}}, {"2025-02-04", {0, 5}}}));
}

TEST_F(Tables, LibreOfficeOpensOurWorkbook) {
    SKIP_WITHOUT(std::filesystem::path("/usr/bin/soffice"));
    io::write_workbook(folder.path() / "ours.xlsx", io::instance_tables(awkward_instance()));
    const auto here = folder.path().string();
    const auto command =
        "cd '" + here + "' && soffice '-env:UserInstallation=file://" + here +
        "/profile' --headless --convert-to xlsx --outdir saved ours.xlsx >log 2>&1";
    ASSERT_EQ(std::system(command.c_str()), 0);
    EXPECT_EQ(to_json(read(folder.path() / "saved/ours.xlsx")), to_json(awkward_instance()));
}

TEST(Workbook, CellsAreReadAsTheirAuthorSeesThem) {
    const std::string row =
        R"(<s><row><c t="s"><v>0</v></c><c r="C1"><v>4.0999999999999996</v></c>)"
        R"(<c s="1"><v>45688.9</v></c><c t="e"><v>#N/A</v></c><c><f>A1</f></c></row></s>)";
    EXPECT_EQ(first_sheet_as_csv(workbook_with(row)),
              "\"ab\nc\",,4.1,2025-01-31,#N/A,#formula without a saved value\n");
    EXPECT_TRUE(mentions(first_sheet_as_csv(workbook_with(row, R"(<workbookPr date1904="1"/>)")),
                         {"2029-02-01"}));
}

TEST(Workbook, DamageAndExcessAreRefused) {
    std::string nested;
    for (int depth = 0; depth < 70; ++depth) nested += "<a>";
    for (const auto& [bytes, part] : std::vector<std::pair<std::string, std::string>>{
             {workbook_with("<s/>").substr(0, 100), "damaged"},
             {io::zipped({{"content.xml", "<a/>"}}), "not an .xlsx"},
             {workbook_with("<s><row>"), "cannot be read"},
             {workbook_with(nested), "nested more than 64"},
             {workbook_with("<!DOCTYPE s><s/>"), "document type"},
             {workbook_with(R"(<s><row r="1048577"/></s>)"), "1048576 rows"},
             {workbook_with(R"(<s><row><c r="XFE1"><v>1</v></c></row></s>)"), "16384 columns"},
             {workbook_with(R"(<s><row><c t="s"><v>1</v></c></row></s>)"), "text is missing"}}) {
        const auto& book = bytes;
        EXPECT_TRUE(mentions(refusal_of([&] { first_sheet_as_csv(book); }), {"book", part}));
    }
}

TEST_F(Tables, FindsTheSheetOrAsksForIt) {
    const auto sheet = [](const char* name, const auto& demand) {
        io::Table table(name);
        io::add_row(table, "id", "x", "y", "demand");
        io::add_row(table, "A", 1, 2, demand);
        return table;
    };
    io::Table remarks("Read me");
    io::add_row(remarks, "Exported today");
    customers = io::to_xlsx({remarks, sheet("March", 3)});
    EXPECT_EQ(instance().customers.at(0).demand, 3);
    customers = io::to_xlsx({sheet("March", 3), sheet("April", "many")});
    EXPECT_TRUE(mentions(refusal(), {"`sheet` customers="}));
    options.sheets = {"customers=april"};
    EXPECT_TRUE(mentions(refusal(), {"sheet \"April\", row 2, column D"}));
}

TEST_F(Tables, TheTemplateSolvesAsItIs) {
    io::write_workbook(folder.path() / "new.xlsx", io::template_tables());
    EXPECT_GT(solve(read(folder.path() / "new.xlsx"), {.scenarios = 0}).frontier.size(), 1U);
}

TEST(ResultTables, ListTheRecommendedDesignFirst) {
    const Result result{.plans = {{.depots = {{"A", 1}}}},
                        .recommendation = Recommendation{.depots = {{"B", 2}}}};
    EXPECT_TRUE(mentions(io::to_csv(io::result_tables({}, result).at(3)),
                         {"\nrecommended,,B,2,0,0\n1,,A,1,0,0\n"}));
    EXPECT_EQ(io::to_csv(io::result_tables({}, result).at(3)).find("\n2,"), std::string::npos);
}

TEST_F(Tables, ResultTablesKeepNamesAsText) {
    customers = "id,x,y,demand\n=1+1,3,0,1\n";
    depots = "id,x,y\n@D,0,0\n";
    const auto given = instance();
    const auto result = solve(given, {.rho = {0}, .days = {{"-day", {11}}}});
    io::write_csv_folder(folder.path() / "out", io::result_tables(given, result));
    const auto written = [&](const char* name) {
        return io::read_file(io::csv_file_in(folder.path() / "out", name));
    };
    EXPECT_EQ(written("frontier"), "cost,slack\n6,0\n");
    EXPECT_TRUE(mentions(written("plans"), {"\n1,0,6,6,0,0,optimal,1,1,0,0,6,0,100,"}));
    EXPECT_TRUE(mentions(written("depots"), {"\n1,0,'@D,1,1,1\n"}));
    EXPECT_TRUE(mentions(written("routes"), {"\n1,0,1,'@D,1,1,1,6,6,'=1+1\n"}));
    EXPECT_TRUE(mentions(written("stops"), {"\n1,0,1,'@D,1,'=1+1,1,0,3,0\n"}));
    EXPECT_TRUE(mentions(written("days"), {"\n1,0,'-day,11,yes,11,"}));
}

}  // namespace
}  // namespace depotwise::test
