#include <algorithm>

#include "io/files.hpp"
#include "io/json/json.hpp"
#include "support/program.hpp"

namespace depotwise::test {
namespace {

class ThesisCommands : public Program {
protected:
    Outcome study(std::vector<std::string> flags, const Launch& launch = {}) const {
        flags.insert(flags.begin(), {"study", "--table", "9", "--instances", "6"});
        return run(flags, launch);
    }
};

TEST_F(ThesisCommands, StudySlicesMergeAndResumeToOneResult) {
    const Outcome whole = study({"--json"});
    ASSERT_TRUE(whole.ends(0));
    EXPECT_EQ(io::parse_json(whole.out).find("rows")->parts->items.size(), 11);
    ASSERT_TRUE(study({"--range", "0:2", "--out", "a.json"}).ends(0));
    ASSERT_TRUE(study({"--range", "2:6", "--out", "b.json"}).ends(0));
    EXPECT_EQ(run({"study", "--merge", "b.json", "--merge", "a.json", "--json"}).out, whole.out);
    EXPECT_TRUE(run({"study", "--merge", "a.json"}).ends(0, {"do not hold every instance"}));

    const Outcome resumed = study({"--out", "a.json", "--json"});
    EXPECT_TRUE(resumed.ends(0, {"2 of the 6"}));
    EXPECT_EQ(resumed.out, whole.out);
}

TEST_F(ThesisCommands, AnInterruptedStudyKeepsWhatIsDone) {
    const Outcome stopped =
        run({"study", "--table", "5", "--instances", "100000", "--out", "s.json"},
            {.terminal = true, .interrupt_at_bar = 1});
    EXPECT_TRUE(stopped.ends(130, {"stopped after"}));
    const Outcome resumed = run(
        {"study", "--table", "5", "--instances", "100000", "--range", "0:40", "--out", "s.json"});
    EXPECT_TRUE(resumed.ends(0, {"done already"}));
}

TEST_F(ThesisCommands, StudyPrintsTablesCsvAndFigures) {
    EXPECT_TRUE(contains(study({}).out, "(1452.5)"));
    const std::string csv = study({"--csv"}).out;
    EXPECT_TRUE(csv.starts_with("table,rho,worsening_pct,tightness_of_means,cost,cost_sd,")) << csv;
    EXPECT_EQ(std::ranges::count(csv, '\n'), 12);
    ASSERT_TRUE(run({"study", "--instances", "1", "--figures", "new/figures"}).ends(0));
    EXPECT_TRUE(io::read_file(path("new/figures/figure-6.svg")).starts_with("<svg"));
}

TEST_F(ThesisCommands, StudyHarmsNoOtherFile) {
    folder.write("instance.json", small_instance);
    EXPECT_TRUE(study({"--out", "instance.json"}).ends(2, {"instance.json", "no study"}));
    EXPECT_EQ(io::read_file(path("instance.json")), small_instance);
    ASSERT_TRUE(study({"--out", "s.json"}).ends(0));
    const std::string saved = io::read_file(path("s.json"));
    EXPECT_TRUE(study({"--out", "s.json", "--seed", "2"}).ends(2, {"s.json", "--seed"}));
    EXPECT_EQ(io::read_file(path("s.json")), saved);
    folder.write("bad.json", edited(saved, R"("index": 0)", R"("index": 6)"));
    EXPECT_TRUE(run({"study", "--merge", "bad.json"}).ends(2, {"bad.json", "instance 6"}));
}

TEST_F(ThesisCommands, StudyNamesTheRemedy) {
    EXPECT_TRUE(run({"study"}).ends(2, {"--table 5"}));
    EXPECT_TRUE(run({"study", "--table", "1"}).ends(2, {"compare"}));
    EXPECT_TRUE(run({"study", "--table", "8"}).ends(2, {"--prins"}));
    EXPECT_TRUE(run({"study", "--table", "8", "--prins", "."}).ends(2, {"coord20-5-1.dat"}));
    EXPECT_TRUE(study({"--range", "4:2"}).ends(2, {"0:50"}));
    EXPECT_TRUE(study({"--range", "0:7"}).ends(2, {"--instances"}));
    EXPECT_TRUE(study({"--figures", "."}).ends(2, {"Table 5"}));
}

TEST_F(ThesisCommands, CompareShowsTableOne) {
    folder.write("days.csv",
                 "day,customer,demand\n1,a,50\n1,b,50\n1,c,50\n2,a,25\n2,b,25\n2,c,25\n");
    const Outcome compared = run({"compare", data_path("reference/triangle.json").string(),
                                  "--days", "days.csv", "--out", "c.json"});
    ASSERT_TRUE(compared.ends(0));
    for (const char* cost : {"3.308", "3.154", "3.050", "3.025"}) {
        EXPECT_TRUE(contains(compared.out, cost)) << compared.out;
    }
    const io::Json saved = io::parse_json(io::read_file(path("c.json")));
    const io::Json& last = saved.find("approaches")->parts->items.at(2);
    EXPECT_EQ(last.find("approach")->parts->text, "two-stage");
    EXPECT_NEAR(last.find("evaluation")->find("travel_cost")->number, 3.0375, 1e-9);
}

TEST_F(ThesisCommands, ExportAdvisesNoMethod) {
    folder.write("small.json", small_instance);
    const Outcome refused = run(
        {"export", "small.json", "--model", "strict", "--max-distance", "900", "--out", "m.lp"});
    EXPECT_TRUE(refused.ends(2, {"does not support", "leave that out to export"}));
    EXPECT_FALSE(contains(refused.err, "--method"));
}

TEST_F(ThesisCommands, ExportFollowsTheFilesEnding) {
    folder.write("small.json", small_instance);
    const auto exported = [&](const char* model, const char* file) {
        return run({"export", "small.json", "--model", model, "--budget", "900", "--out", file});
    };
    ASSERT_TRUE(exported("light", "m.lp").ends(0));
    EXPECT_TRUE(contains(io::read_file(path("m.lp")), "<= 900\n"));
    ASSERT_TRUE(exported("light", "m.MPS").ends(0));
    EXPECT_TRUE(contains(io::read_file(path("m.MPS")), "RHS r22_budget 900\n"));
    EXPECT_TRUE(exported("light", "m.txt").ends(2, {".lp or .mps"}));
    EXPECT_TRUE(exported("strict", "m.lp").ends(2, {"--model light"}));
}

}  // namespace
}  // namespace depotwise::test
