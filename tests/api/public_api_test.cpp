// What a program can do with the public headers alone.
#include <gmock/gmock.h>

#include <fstream>
#include <iterator>

#include "depotwise/input.hpp"
#include "depotwise/output.hpp"
#include "depotwise/thesis.hpp"
#include "support/paths.hpp"

namespace depotwise::test {
namespace {

using testing::HasSubstr;
using testing::ThrowsMessage;

/// Three shops on a line and no site. One proposed at B costs 10 a day, and the tour from it 4.
ReadOptions shops_on_a_line() {
    return {
        .customers = DataTable{.columns = {{.name = "Kunde", .texts = {"A", "B", "C"}},
                                           {.name = "x", .numbers = {50, 51, 52}},
                                           {.name = "y", .numbers = {0, 0, 0}},
                                           {.name = "Weight (kg)", .numbers = {100, 500, 100}}}},
        .settings = {{"vehicle_capacity", "1t"}},
        .greenfield = 1,
        .opening_cost = "2500/year"};
}

std::string content_of(const std::filesystem::path& file) {
    std::ifstream stream(file);
    return {std::istreambuf_iterator<char>(stream), {}};
}

TEST(PublicApi, ReadsTablesInMemoryWithTheirUnitsAndSaysHow) {
    ReadOptions options = shops_on_a_line();
    options.opening_cost.reset();
    options.deviation = 0.5;
    options.first = 2;
    options.days = DataTable{.columns = {{.name = "day", .texts = {"Mon", "Mon"}},
                                         {.name = "customer", .texts = {"B", "C"}},
                                         {.name = "demand", .numbers = {700, 1}}}};
    std::vector<std::string> notes;
    const Input input = read_input(options, {.note = [&](auto text) { notes.emplace_back(text); }});
    EXPECT_EQ(input.instance.vehicle.capacity, 1000);
    EXPECT_EQ(input.instance.customers.at(1).deviation, 250);
    EXPECT_EQ(input.days, (std::vector<Day>{{"Mon", {0, 700}}}));
    EXPECT_THAT(notes.at(0), HasSubstr("2 customers and 1 site"));
    ASSERT_THAT(input.warnings, testing::Contains(HasSubstr("`opening_cost`")));

    const Result result = solve(input, {.rho = {0}});
    EXPECT_EQ(result.warnings.at(0), input.warnings[0]);
    EXPECT_EQ(result.options.first, 2);
    EXPECT_EQ(result.plans.at(0).evaluation.value().days.at(0).demand, 700);
}

TEST(PublicApi, AResultBringsItsProposedSites) {
    const Input input = read_input(shops_on_a_line());
    const Result result = solve(input, {.rho = {0}});
    EXPECT_EQ(result.nominal_cost, 14);
    Instance listed = input.instance;
    listed.depots.clear();

    EXPECT_TRUE(check(listed, result).empty());
    EXPECT_EQ(evaluate(listed, result).plans.at(0).evaluation.value().expected_cost, 14);
    EXPECT_EQ(verified(listed, result).plans.at(0).cost, 14);
    EXPECT_EQ(to_html(listed, result), to_html(input.instance, result));
    const Result next =
        solve(listed, {.start = std::make_shared<Result>(result), .iterations = 100});
    EXPECT_EQ(next.options.greenfield, result.options.greenfield);
    EXPECT_EQ(read_input({.instance = listed, .earlier = result.options}).instance, input.instance);

    listed.customers[1].id = "Z";
    EXPECT_THAT([&] { check(listed, result); }, ThrowsMessage<InputError>(HasSubstr("\"B\"")));
}

TEST(PublicApi, ErrorsNameOptions) {
    const auto refusal = [](const std::string& part) {
        return ThrowsMessage<InputError>(HasSubstr(part));
    };
    const Instance instance = generate({.size = 3, .sites = 1});
    EXPECT_THAT([&] { solve(instance, {.time_limit = 0}); }, refusal("`time_limit` is 0"));
    EXPECT_THAT([&] { solve(instance, {.threads = 2000}); },
                refusal("`threads` is 2000; give a whole number from 0 to 1024"));
    EXPECT_THAT([&] { solve(instance, {.closed = {"D1"}}); },
                ThrowsMessage<InfeasibleError>(HasSubstr("without the sites of `closed`")));
    EXPECT_THAT([] { generate({.sites = 0}); }, refusal("`sites` is 0"));
    EXPECT_THAT([] { run_study({.table = {15}}); }, refusal("`table` is 15"));
    EXPECT_THAT([] { read_input({}); }, refusal("`instance` is missing"));
    EXPECT_THAT([&] { read_input({.instance = instance, .first = -1}); }, refusal("`first` is -1"));
    EXPECT_THAT(
        [&] {
            read_input({.instance = instance, .settings = {{"speed", "4kg"}}});
        },
        refusal("`speed` is \"4kg\""));
    EXPECT_THAT(
        [&] {
            read_input({.instance = instance, .settings = {{"sped", "4"}}});
        },
        refusal("did you mean \"speed\""));
    EXPECT_THAT([&] { read_input({.instance = instance, .where = {"a=b"}}); }, refusal("`where`"));
}

TEST(PublicApi, ShowsAndWritesAResult) {
    const ScratchFolder folder;
    const Instance instance = generate({.size = 4});
    const Result result = solve(instance, {.rho = {0, 1}});
    EXPECT_THAT(to_text(instance, result), HasSubstr("4 customers"));
    const DataTable plans = to_tables(instance, result).at(0);
    const auto costs = std::ranges::find(plans.columns, "cost", &DataColumn::name);
    ASSERT_NE(costs, plans.columns.end());
    EXPECT_THAT(costs->numbers, testing::ElementsAre(result.nominal_cost, result.strict_cost));

    const auto at = [&](const char* name) { return folder.path() / name; };
    write(instance, result, {at("r.json"), at("csv"), at("r.html"), at("r.geojson")});
    EXPECT_EQ(read_result(at("r.json")), result);
    EXPECT_THAT(content_of(at("csv/stops.csv")), HasSubstr("C4"));
    EXPECT_EQ(content_of(at("r.html")), to_html(instance, result));
    EXPECT_THAT(content_of(at("r.geojson")), HasSubstr("FeatureCollection"));
    EXPECT_THROW(to_html(generate({.size = 3}), result), InputError);
    EXPECT_THROW(verified(generate({.size = 4, .seed = 2}), result), InputError);
}

TEST(PublicApi, FillsInATemplateAndConvertsIt) {
    const ScratchFolder folder;
    write_template(folder.path() / "new.xlsx");
    EXPECT_THROW(write_template(folder.path() / "new.xlsx"), InputError);
    const Input input = read_input({.instance = folder.path() / "new.xlsx"});
    convert(input, folder.path() / "new.json", folder.path() / "csv");
    EXPECT_EQ(read(folder.path() / "new.json"), input.instance);
    EXPECT_EQ(read(folder.path() / "csv"), input.instance);
}

TEST(PublicApi, ComparesExportsAndStudies) {
    const ScratchFolder folder;
    const Instance instance = generate({.size = 4});
    const Comparison comparison = compare(instance);
    EXPECT_NEAR(comparison.two_stage.cost.value(), solve(instance).strict_cost.value(), 1e-9);
    EXPECT_THAT(to_text(comparison), HasSubstr(instance.name));
    export_model(instance, folder.path() / "m.lp", {.model = FlowModelKind::strict});
    EXPECT_THAT(content_of(folder.path() / "m.lp"), HasSubstr("P1SR"));

    const StudyOptions half{
        .table = {5}, .instances = 2, .range = {{0, 1}}, .out = folder.path() / "s.json"};
    EXPECT_FALSE(run_study(half).complete);
    const Study resumed = run_study({.table = {5}, .instances = 2, .out = half.out});
    EXPECT_TRUE(resumed.complete);
    EXPECT_EQ(resumed.csv, run_study({.table = {5}, .instances = 2}).csv);
    EXPECT_EQ(resumed.rows.columns.at(0).numbers, std::vector<double>(11, 5));
}

}  // namespace
}  // namespace depotwise::test
