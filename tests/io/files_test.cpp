#include "io/files.hpp"

#include <gtest/gtest.h>

#include "depotwise/depotwise.hpp"
#include "io/adjust.hpp"
#include "support/paths.hpp"

namespace depotwise::test {
namespace {

namespace fs = std::filesystem;

class Files : public testing::Test {
protected:
    Instance instance_in(const std::string& text) const { return read(folder.write("in", text)); }
    Result result_in(const std::string& text) const {
        return read_result(folder.write("in", text));
    }

    template <typename Reader>
    testing::AssertionResult refuses(Reader reader, const std::string& text,
                                     const std::string& words) const {
        const fs::path file = folder.write("bad", text);
        try {
            reader(file);
        } catch (const InputError& error) {
            const std::string message = error.what();
            if (message.starts_with(file.string()) && message.find(words) != std::string::npos) {
                return testing::AssertionSuccess();
            }
            return testing::AssertionFailure() << message;
        }
        return testing::AssertionFailure() << "it was accepted";
    }
    testing::AssertionResult refused(const std::string& text, const std::string& words) const {
        return refuses(depotwise::read, text, words);
    }

    ScratchFolder folder;
};

const std::string dat_text =
    "2\n1\n\n0 0\n\n3 4\n6.5 8\n\n70\n\n140\n\n11\n12\n\n500\n\n1000\n\n0\n";

Instance dat_instance() {
    return {.name = "in",
            .vehicle = {70, 1000},
            .depots = {{"D1", Position{0, 0}, 500, 140}},
            .customers = {{"C1", Position{3, 4}, 11}, {"C2", Position{6.5, 8}, 12}},
            .travel = {100, Rounding::up}};
}

std::string with_customer(const std::string& fields, const std::string& more = "") {
    return R"({"vehicle": {"capacity": 9}, "depots": [{"x": 0, "y": 0}],)"
           "\n"
           R"("customers": [{)" +
           fields + "}]" + more + "}";
}

TEST_F(Files, InstancesSurviveARoundTrip) {
    Instance instance = read(source_path("examples/valley.json"));
    EXPECT_EQ(instance_in(to_json(instance)), instance);

    instance = dat_instance();
    instance.geographic = true;
    instance.customers[0].id = "Caf\xC3\xA9 \"1\"\\\n";
    for (const double demand :
         {0.1 + 0.2, 1e-300, 1.2345678901234567e-4, 1e5, 123456789012345.67, 1e18}) {
        instance.customers[0].demand = demand;
        EXPECT_EQ(instance_in(to_json(instance)), instance) << demand;
    }
}

TEST_F(Files, DatIsRead) {
    EXPECT_EQ(instance_in(dat_text), dat_instance());
    EXPECT_EQ(instance_in("2 1 0 0\t3 4 6.5 8 70 140 11 12 500 1e3 0\r\n\x1A"), dat_instance());
    EXPECT_EQ(instance_in("2\r\n1\r\n0 0 .0 0.000\r\n3 4\r\n6.5 8\r\n70 140 011 12 500 1000 0"),
              dat_instance());
    EXPECT_EQ(instance_in("2 1 0 0 3 4 6.5 8 70 140 11 12 500 1000 1").travel, Travel{});
}

TEST_F(Files, BadDatNamesThePlace) {
    EXPECT_TRUE(refused("2\n1\n0 0\n3 4\n6,5 8", "line 5: the x of customer \"C2\" is \"6,5\""));
    EXPECT_TRUE(refused("1 1 0 0 3 4 70 140 inf 500 1000 0", "the demand of customer \"C1\""));
    EXPECT_TRUE(refused("1 1 0 0 3 4 70 140 -2 500 1000 0", "customer \"C1\": demand is -2"));
    EXPECT_TRUE(refused("999999999 999999999 1 2", "truncated"));
    EXPECT_TRUE(refused("-1 1", "the number of customers"));
    EXPECT_TRUE(refused(dat_text + "7", "should end here"));
}

TEST_F(Files, SchneiderIsRead) {
    EXPECT_EQ(instance_in(R"({"customers": [{"demand": 11, "index": 1, "x": 3, "y": 4},
                                            {"demand": 12, "index": 2, "x": 6.5, "y": 8}],
        "depots": [{"capacity": 140, "costs": 500, "index": 0, "x": 0, "y": 0}],
        "name": "in", "type": "schneider", "vehicle_capacity": 70, "vehicle_costs": 1000})"),
              dat_instance());
}

TEST_F(Files, PublicBenchmarksAreRead) {
    SKIP_WITHOUT(benchmark_path("prins"));
    for (const char* set : {"prins", "tuzun", "barreto", "schneider"}) {
        for (const auto& file : fs::directory_iterator(benchmark_path(set))) {
            EXPECT_GE(read(file).customers.size(), 20U) << file;
        }
    }
    const Instance odd = read(benchmark_path("barreto/coordOr117.dat"));
    EXPECT_EQ(odd.depots.at(1).position, (Position{1182, 970}));
    EXPECT_EQ(odd.customers.at(0).position, (Position{1272, 1020}));
    EXPECT_EQ(odd.depots.back().opening_cost, 700);
}

TEST_F(Files, EveryTruncationIsRefused) {
    for (const std::string& text : {dat_text, to_json(dat_instance())}) {
        for (std::size_t size = 0; size + 1 < text.size(); ++size) {
            EXPECT_TRUE(refused(text.substr(0, size), size == 0 ? "empty" : "line ")) << size;
        }
    }
}

TEST_F(Files, Utf16IsRead) {
    std::string little = "\xFF\xFE";
    std::string big;
    for (const char letter : to_json(dat_instance())) {
        little += {letter, '\0'};
        big += {'\0', letter};
    }
    EXPECT_EQ(instance_in(little), dat_instance());
    EXPECT_EQ(instance_in(big), dat_instance());
}

TEST_F(Files, IdsMayBeNumbersOrAbsentAndNullIsAbsent) {
    const Instance instance =
        instance_in(with_customer(R"("id": 17, "x": 1, "y": 1, "demand": 1, "penalty": null)"));
    EXPECT_EQ(instance.depots[0].id, "D1");
    EXPECT_EQ(instance.customers[0], (Customer{"17", Position{1, 1}, 1}));
}

TEST_F(Files, BadJsonNamesThePlace) {
    const std::string good = R"("x": 1, "y": 1, "demand": 1)";
    EXPECT_TRUE(refused(with_customer(R"("x": 1, "y": 1)"),
                        "line 2: customer \"C1\": the field \"demand\""));
    EXPECT_TRUE(refused(with_customer(R"("x": 1, "demand": 1)"), "\"y\" is missing"));
    EXPECT_TRUE(refused(with_customer(R"("lat": 1, "lon": 1, "demand": 1)"), "mixed"));
    EXPECT_TRUE(refused(with_customer(good + R"(, "demand": 2)"), "\"demand\" is given twice"));
    EXPECT_TRUE(refused(with_customer(good + R"(, "expected": "no")"), "true or false"));
    EXPECT_TRUE(refused(with_customer(good + R"(, "ServiceTime": 1)"), "mean \"service_time\""));
    EXPECT_TRUE(refused(with_customer(good + R"(, "colour": 1)"), "use one of: id, x"));
    EXPECT_TRUE(refused(with_customer(good + ","), "line 2: this is not valid JSON"));
    EXPECT_TRUE(refused(with_customer(good + ", \"id\": \"Caf\xE9\""), "UTF-8"));
    EXPECT_TRUE(
        refused(with_customer(good, R"(, "travel": {"rounding": "neares"})"), "\"nearest\""));
    EXPECT_TRUE(
        refused(with_customer(good, R"(, "travel": {"matrix": [[0, 1], [1]]})"), "row 2 has 1"));
    EXPECT_TRUE(refused(with_customer(good, R"(, "travel": {"matrix": [[0, "a"], [1, 0]]})"),
                        "row 1, entry 2"));
    EXPECT_TRUE(refused(std::string(100'000, '['), "nests"));
    EXPECT_TRUE(refused("[1]", "give an object"));
}

TEST_F(Files, MatricesKeepTheirNumbersAndLines) {
    const auto with_rows = [](const std::string& rows) {
        return with_customer(R"("demand": 1)", R"(, "travel": {"matrix": [)" + rows + "]}");
    };
    EXPECT_EQ(instance_in(with_rows("[0,\n1.5E-3 ], [1e18,0]")).travel.matrix,
              (std::vector{0.0, 1.5e-3, 1e18, 0.0}));
    EXPECT_TRUE(
        refused(with_rows("[0,\n1\n],\n[NaN, 0]"), "line 5: this is not valid JSON, near `[NaN"));
    EXPECT_TRUE(refused(with_rows("[0,\nnull\n],\n[1]"), "line 5: travel: matrix row 2"));
    EXPECT_TRUE(refused(with_rows("[0, -1], [1, 0]"), "negative"));
    EXPECT_TRUE(refused(with_rows("[0, 1e999], [1, 0]"), "too large"));
    EXPECT_TRUE(refused(with_rows("[0, 1,], [1, 0]"), "not valid JSON"));
    const std::string whole = with_rows("[0, 1], [1, 0]");
    for (std::size_t size = whole.find("[["); size < whole.size(); ++size) {
        EXPECT_TRUE(refused(whole.substr(0, size), "truncated")) << size;
    }
}

TEST_F(Files, NewerVersionsAreRefusedBeforeTheirFields) {
    EXPECT_TRUE(refused(R"({"novelty": 1, "version": 3})", "newer Depotwise"));
    EXPECT_TRUE(refuses(read_result, R"({"plans": 1, "version": 2})", "newer Depotwise"));
}

TEST_F(Files, ResultsSurviveARoundTrip) {
    const Evaluation evaluation{1,
                                2,
                                3,
                                4,
                                5,
                                {6, 7},
                                {8, 9},
                                {10, 11},
                                {12, 13},
                                {14, 15},
                                {{"Mon", 1, 2, 3, 4, 5, true, true, Status::optimal}}};
    const Plan plan{.rho = 0.1,
                    .budget = 2,
                    .cost = 1.0 / 3,
                    .slack = 4,
                    .status = Status::optimal,
                    .slack_bound = 5,
                    .cost_bound = 6,
                    .cost_parts = {7, 8, 9, 10},
                    .over_nominal_pct = 11,
                    .tightness_pct = 12,
                    .depots = {{"D", 1, 2, 3}},
                    .routes = {{"D", {"A", "B"}, 1, 2, 3, 4}},
                    .unvisited = {"C"},
                    .evaluation = evaluation};
    const Result result{.instance = "name",
                        .slack_measure = SlackMeasure::flow,
                        .seed = ~0ULL - 1,
                        .nominal_cost = 1,
                        .strict_cost = 2,
                        .nominal_bound = 3,
                        .strict_bound = 4,
                        .frontier = {{1, 2}},
                        .frontier_complete = true,
                        .plans = {plan, Plan{}},
                        .warnings = {"mind"},
                        .interrupted = true,
                        .options = {Method::branch_price, 2, 3, 0.5, 4, 5, 0.25, 6},
                        .statistics = {1, 2, 3, 4}};
    EXPECT_EQ(result_in(to_json(result)), result);
}

TEST_F(Files, BareDesignIsOnePlan) {
    EXPECT_EQ(result_in(R"({"depots": [{"id": "D1", "vehicles": 2}], "note": "today"})").plans,
              (std::vector{Plan{.depots = {{"D1", 2}}}}));
    EXPECT_TRUE(
        refuses(read_result, R"({"depots": [{"id": "D1", "vehicle": 2}]})", "\"vehicles\""));
    EXPECT_TRUE(refuses(read_result, R"({"depots": [{"id": "D1", "vehicles": 1.5}]})",
                        "depots[0]: vehicles is 1.5"));
}

TEST_F(Files, ResultsMayHaveOtherFieldsButNotMisspeltOnes) {
    EXPECT_EQ(result_in(R"({"author": "me", "plans": [{"depots": [], "colour": 1}]})").plans.size(),
              1U);
    EXPECT_TRUE(refuses(read_result, R"({"plans": [{"depots": [], "cots": 1}]})", "\"cost\""));
    EXPECT_TRUE(refuses(read_result, "{}", "\"plans\" is missing"));
}

TEST_F(Files, WritingKeepsLinksAndPermissionsAndLeavesNothingElse) {
    const fs::path file = folder.write("file", "old");
    const auto private_use = fs::perms::owner_read | fs::perms::owner_write;
    fs::permissions(file, private_use);
    fs::create_symlink("file", folder.path() / "link");
    fs::create_hard_link(file, folder.path() / "earlier");
    io::require_writable(folder.path() / "new");
    io::write_file(folder.path() / "link", "new");
    EXPECT_EQ(io::read_file(file), "new");
    EXPECT_EQ(io::read_file(folder.path() / "earlier"), "old") << "it was written in place";
    EXPECT_EQ(fs::status(file).permissions(), private_use);
    EXPECT_EQ(std::distance(fs::directory_iterator(folder.path()), {}), 3);
    EXPECT_THROW(io::write_file(folder.path() / "no" / "file", ""), InputError);
}

TEST_F(Files, KeepingTheFirstCustomersCutsTheMatrix) {
    Instance instance = dat_instance();
    instance.travel.matrix = {0, 1, 2, 3, 0, 5, 6, 7, 0};
    const Instance first = io::adjusted(instance, 1, 0.5);
    EXPECT_EQ(first.travel.matrix, (std::vector<double>{0, 1, 3, 0}));
    EXPECT_EQ(first.customers, (std::vector{Customer{"C1", Position{3, 4}, 11, 5.5}}));
    EXPECT_EQ(io::adjusted(instance, 99, {}), instance);
}

}  // namespace
}  // namespace depotwise::test
