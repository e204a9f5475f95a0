#include <algorithm>

#include "io/files.hpp"
#include "io/formats.hpp"
#include "io/json/json.hpp"
#include "support/program.hpp"

namespace depotwise::test {
namespace {

class Commands : public Program {
protected:
    void SetUp() override { folder.write("small.json", small_instance); }
    void generate_large() const {
        ASSERT_TRUE(
            run({"generate", "--size", "120", "--sites", "8", "--out", "large.json"}).ends(0));
    }
};

TEST_F(Commands, HelpHasExamples) {
    const Outcome overview = run({"--help"});
    EXPECT_TRUE(overview.ends(0));
    for (const std::string command : {"solve", "evaluate", "check", "generate"}) {
        EXPECT_TRUE(contains(overview.out, command));
        const Outcome help = run({command, "--help"});
        EXPECT_TRUE(help.ends(0));
        EXPECT_TRUE(contains(help.out, "Examples:\n  depotwise " + command)) << help.out;
    }
    EXPECT_TRUE(run({"--version"}).out.starts_with("depotwise "));
}

TEST_F(Commands, AHistoryCountsEachDayOnceAndItsWarningsStay) {
    folder.write("c.csv", "id,x,y\nAnn,1,0\nBob,2,0\n");
    folder.write("d.csv", "id,x,y\nHub,0,0\n");
    folder.write("h.csv",
                 "date,customer,quantity\n20250101083000,Ann,20\n20250101T1415,Bob,"
                 "20\n202501020830,Ann,5\n20250102 1200,Ghost,9\n");
    const Outcome outcome =
        run({"solve", "--customers", "c.csv", "--depots", "d.csv", "--history", "h.csv",
             "--vehicle-capacity", "30", "--scenarios", "50", "--json"});
    ASSERT_TRUE(outcome.ends(0, {"Ghost"}));
    const Result result = io::result_from_json(io::parse_json(outcome.out));
    EXPECT_EQ(result.plans[0].evaluation.value().days.size(), 2);
    EXPECT_TRUE(std::ranges::any_of(result.warnings,
                                    [](const auto& text) { return contains(text, "Ghost"); }));
}

TEST_F(Commands, ADistanceInMilesIsConverted) {
    folder.write("c.csv", "id,demand\nAnn,1\n");
    folder.write("d.csv", "id,opening_cost\nHub,1\n");
    folder.write("m.csv", "from,to,Distance (miles)\nHub,Ann,3\nAnn,Hub,3\n");
    EXPECT_TRUE(run({"convert", "--customers", "c.csv", "--depots", "d.csv", "--distances", "m.csv",
                     "--vehicle-capacity", "30"})
                    .ends(0, {"converted from mi to km"}));
}

TEST_F(Commands, OutputsSpareTheStartAndKeepToTheirFormat) {
    folder.write("today.json", R"({"depots": [{"id": "North", "vehicles": 2}]})");
    for (const char* flag : {"--out", "--report", "--geojson"}) {
        EXPECT_TRUE(run({"solve", "small.json", "--start", "today.json", flag, "today.json"})
                        .ends(2, {"overwrite"}))
            << flag;
    }
    EXPECT_TRUE(run({"compare", "small.json", "--out", "c.xlsx"}).ends(2, {".json"}));
    EXPECT_TRUE(run({"study", "--table", "5", "--out", "s.xlsx"}).ends(2, {".json"}));
}

TEST_F(Commands, BadUsageNamesTheRemedy) {
    EXPECT_TRUE(run({}).ends(2, {"Usage"}));
    EXPECT_TRUE(run({"slove"}).ends(2, {"did you mean \"solve\""}));
    EXPECT_TRUE(run({"solve"}).ends(2, {"INSTANCE"}));
    EXPECT_TRUE(run({"solve", "small.json", "more"}).ends(2, {"\"more\"", "too many"}));
    const auto solve_with = [&](const std::string& flag, const std::string& value) {
        return run({"solve", "small.json", flag, value});
    };
    EXPECT_TRUE(solve_with("--timelimit", "3").ends(2, {"did you mean --time-limit"}));
    EXPECT_TRUE(solve_with("--method", "serach").ends(2, {"did you mean \"search\""}));
    EXPECT_TRUE(solve_with("--out", "--json").ends(2, {"--out needs a value"}));
    EXPECT_TRUE(solve_with("--json", "--seed").ends(2, {"--seed needs a value"}));
    EXPECT_TRUE(solve_with("--json=no", "--seed=1").ends(2, {"--json takes no value"}));
    EXPECT_TRUE(solve_with("--seed=1", "--seed=2").ends(2, {"--seed", "twice"}));
    for (const char* rho : {"1.5", "-0.1", "nan", "0,,1", "0,", ""}) {
        EXPECT_TRUE(solve_with("--rho", rho).ends(2, {"--rho"})) << rho;
    }
    for (const std::string flag :
         {"--seed", "--threads", "--first", "--scenarios", "--iterations"}) {
        for (const char* value : {"-1", "2.5", "many", "1e30"}) {
            EXPECT_TRUE(solve_with(flag, value).ends(2, {flag, "whole number"})) << value;
        }
    }
    EXPECT_TRUE(solve_with("--time-limit", "0").ends(2, {"--time-limit"}));
    EXPECT_TRUE(solve_with("--deviation", "-1").ends(2, {"--deviation"}));
}

TEST_F(Commands, TableJoinsEqualPlansAndTheDefaultLimitIsPrinted) {
    const Outcome outcome = run({"solve", "small.json"});
    EXPECT_TRUE(outcome.ends(0, {"time limit is", "by default"}));
    for (const char* part : {"3 customers", "0.1-0.9", "proven", "North (2)", "20 days"}) {
        EXPECT_TRUE(contains(outcome.out, part)) << part << '\n' << outcome.out;
    }
}

TEST_F(Commands, JsonIsAloneOnStandardOutputAndEqualsTheFile) {
    const Outcome outcome = run({"solve", "small.json", "--json", "--out=result.json", "--rho",
                                 "0, 1", "--time-limit", "60", "--seed", "18446744073709551615"});
    ASSERT_TRUE(outcome.ends(0));
    EXPECT_TRUE(outcome.err.starts_with("Places:   3 customers and 2 sites")) << outcome.err;
    EXPECT_EQ(outcome.out, io::read_file(path("result.json")));
    const Result result = read_result(path("result.json"));
    EXPECT_EQ(result.plans.size(), 2U);
    EXPECT_EQ(result.options.time_limit, 60);
    EXPECT_EQ(result.seed, 18446744073709551615U);
}

TEST_F(Commands, OutMayBeStandardOutput) {
    const std::string out = run({"solve", "small.json", "--out", "/dev/stdout"}).out;
    EXPECT_TRUE(out.starts_with("{\n")) << out;
    EXPECT_TRUE(contains(out, "}\nsmall: 3 customers")) << out;
}

TEST_F(Commands, RhoAllGivesEveryPlanOfTheFrontier) {
    const Result result = solved(read(data_path("reference/base-8-1.json")), {"--rho", "all"});
    EXPECT_GT(result.frontier.size(), 2U);
    EXPECT_EQ(result.plans.size(), result.frontier.size());
}

TEST_F(Commands, FileWithoutDeviationsGetsAHint) {
    EXPECT_TRUE(solve_text("1 1  0 0  3 4  10  10  5  7  2  1").ends(0, {"--deviation"}));
}

TEST_F(Commands, UnwritableOutputFailsBeforeTheSolve) {
    // Solving this instance would give exit 3.
    const std::string infeasible = edited(small_instance, "22", "99");
    EXPECT_TRUE(solve_text(infeasible, {"--out", "no/result.json"}).ends(2, {"no/result.json"}));
    EXPECT_TRUE(solve_text(infeasible, {"--out", "."}).ends(2, {"name a file"}));
}

TEST_F(Commands, OutputNeverReplacesAnInputOrAnEarlierResultOnFailure) {
    std::filesystem::create_symlink("small.json", path("link.json"));
    for (const char* name : {"small.json", "./small.json", "link.json"}) {
        EXPECT_TRUE(run({"solve", "small.json", "--out", name}).ends(2, {"overwrite"}));
    }
    EXPECT_TRUE(run({"solve", "small.json", "--days", "days.xlsx", "--out", "days.xlsx"})
                    .ends(2, {"overwrite"}));
    EXPECT_TRUE(solve_text(edited(small_instance, "22", "99"), {"--out", "small.json"}).ends(3));
    EXPECT_EQ(io::read_file(path("small.json")), small_instance);
}

TEST_F(Commands, CheckAndEvaluateRepeatTheRecordedChanges) {
    const Result first = solved(read(path("small.json")), {"--deviation", "0.9", "--first", "2"});
    EXPECT_EQ(first.options.first, 2);
    ASSERT_TRUE(run({"evaluate", "small.json", "result.json", "--out", "again.json"}).ends(0));
    const Result again = read_result(path("again.json"));
    EXPECT_EQ(again.plans.at(0).evaluation.value_or(Evaluation{}).failed_pct,
              first.plans.at(0).evaluation.value_or(Evaluation{.failed_pct = -1}).failed_pct);
    EXPECT_EQ(again.options.deviation, 0.9);
    EXPECT_TRUE(run({"check", "small.json", "again.json"}).ends(0));
    EXPECT_TRUE(run({"check", "small.json", "again.json", "--deviation", "0.1"}).ends(5));

    ASSERT_TRUE(
        run({"evaluate", "small.json", "result.json", "--deviation", "0.1", "--out", "calm.json"})
            .ends(0, {"as it was solved"}));
    EXPECT_TRUE(run({"check", "small.json", "calm.json"}).ends(0));
}

TEST_F(Commands, CheckListsViolations) {
    Result result = solved(read(path("small.json")));
    result.plans.at(3).cost = 1;
    write(result, path("result.json"));
    const Outcome text = run({"check", "small.json", "result.json"});
    EXPECT_TRUE(text.ends(5));
    EXPECT_TRUE(contains(text.out, "plans[3] (rho 0.3)")) << text.out;
    const Outcome json = run({"check", "small.json", "result.json", "--json"});
    EXPECT_TRUE(json.ends(5));
    EXPECT_EQ(io::parse_json(json.out).find("valid")->described(), "false");
    EXPECT_TRUE(run({"check", "result.json", "small.json"}).ends(2, {"small.json", "an instance"}));
}

TEST_F(Commands, EvaluateTestsABareDesignOnGivenDays) {
    folder.write("design.json", R"({"depots": [{"id": "North", "vehicles": 1}]})");
    folder.write("days.csv",
                 "day,customer,demand\nMon,Ash,20\nMon,Birch,30\nTue,Ash,25\nTue,Birch,30\n");
    const Outcome outcome = run(
        {"evaluate", "small.json", "design.json", "--days", "days.csv", "--out", "result.json"});
    ASSERT_TRUE(outcome.ends(0));
    EXPECT_TRUE(contains(outcome.out, "50% (")) << outcome.out;
    const auto days =
        read_result(path("result.json")).plans.at(0).evaluation.value_or(Evaluation{}).days;
    ASSERT_EQ(days.size(), 2U);
    EXPECT_EQ(days[0].unserved_demand, 0);
    EXPECT_EQ(days[1].unserved_demand, 25);

    folder.write("design.json", R"({"depots": [{"id": "East", "vehicles": 1}]})");
    EXPECT_TRUE(run({"evaluate", "small.json", "design.json"}).ends(2, {"design.json", "East"}));
}

TEST_F(Commands, GenerateDependsOnTheSeedAlone) {
    const std::string text = run({"generate", "--size", "40", "--sites", "4", "--seed", "7"}).out;
    EXPECT_EQ(text, run({"generate", "--size", "40", "--sites", "4", "--seed", "7"}).out);
    const Instance instance = read(folder.write("random.json", text));
    EXPECT_EQ(instance.customers.size(), 40U);
    EXPECT_EQ(instance.depots.size(), 4U);
    const std::string other = run({"generate", "--size", "40", "--sites", "4", "--seed", "8"}).out;
    EXPECT_NE(instance.customers, read(folder.write("random.json", other)).customers);
    EXPECT_TRUE(run({"generate", "--sites", "0"}).ends(2, {"--sites"}));
}

TEST_F(Commands, IterationsMakeARunRepeatable) {
    generate_large();
    const Instance instance = read(path("large.json"));
    const std::vector<std::string> flags = {"--iterations", "5000", "--threads",   "2",
                                            "--rho",        "0,1",  "--scenarios", "2"};
    const Result first = solved(instance, flags);
    const Result second = solved(instance, flags);
    EXPECT_EQ(first.plans, second.plans);
    EXPECT_EQ(first.frontier, second.frontier);
}

TEST_F(Commands, InterruptWritesTheBestFound) {
    generate_large();
    // The bar, drawn ten times a second, tells that the search is under way.
    const Outcome outcome =
        run({"solve", "large.json", "--time-limit", "100", "--out", "result.json"},
            {.terminal = true, .interrupt_at_bar = 8});
    ASSERT_TRUE(outcome.ends(130, {"\r[", "%"}));
    EXPECT_TRUE(contains(outcome.out, "Interrupted"));
    EXPECT_TRUE(read_result(path("result.json")).interrupted);
    EXPECT_TRUE(run({"check", "large.json", "result.json"}).ends(0));
}

TEST_F(Commands, NoProgressBarWithoutATerminal) {
    generate_large();
    const Outcome outcome = run({"solve", "large.json", "--time-limit", "0.5", "--threads", "1"});
    EXPECT_TRUE(outcome.ends(0));
    EXPECT_FALSE(contains(outcome.err, "\r")) << outcome.err;
}

TEST_F(Commands, ExamplesSolve) {
    const std::string town = source_path("examples/town.json");
    EXPECT_GT(
        solved(read(town), {"--method", "search", "--iterations", "20000", "--scenarios", "0"})
            .frontier.size(),
        4U);
    EXPECT_TRUE(solved(read(source_path("examples/valley.json"))).frontier_complete);
    EXPECT_TRUE(run({"evaluate", town, source_path("examples/town-design.json"), "--days",
                     source_path("examples/town-days.csv")})
                    .ends(0));
}

}  // namespace
}  // namespace depotwise::test
