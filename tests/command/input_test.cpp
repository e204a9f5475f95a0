// Bad, infeasible and awkward instances, as the program meets them.
#include "model/tolerance.hpp"
#include "support/program.hpp"

namespace depotwise::test {
namespace {

class TownFiles : public Program {
protected:
    Outcome solve_with(const std::string& from, const std::string& to) const {
        return solve_text(edited(small_instance, from, to));
    }
    Instance small() const { return read(folder.write("small.json", small_instance)); }
    /// Every arc has length 10.
    Instance small_with_matrix() const {
        Instance instance = small();
        instance.travel.matrix.assign(25, 10);
        return instance;
    }
};

using BadInput = TownFiles;

TEST_F(BadInput, NegativeValue) {
    EXPECT_TRUE(solve_with("22", "-22").ends(2, {"instance.json", "Birch", "demand", "negative"}));
    EXPECT_TRUE(solve_with("120", "-1").ends(2, {"instance.json", "South", "opening_cost"}));
}

TEST_F(BadInput, InfiniteValue) {
    for (const char* value : {"1e999", "Infinity", "-Infinity", "NaN"}) {
        EXPECT_TRUE(
            solve_with("22", value).ends(2, {"instance.json", "line 10", "demand", "finite"}));
    }
}

TEST_F(BadInput, NonNumericValue) {
    EXPECT_TRUE(
        solve_with("22", R"("many")").ends(2, {"instance.json", "Birch", "demand", "many"}));
}

TEST_F(BadInput, RepeatedId) {
    EXPECT_TRUE(solve_with("Cedar", "Ash").ends(2, {"instance.json", "\"Ash\"", "repeated"}));
}

TEST_F(BadInput, MisspeltField) {
    EXPECT_TRUE(solve_with("deviation", "devaition")
                    .ends(2, {"instance.json", "Ash", "devaition", "did you mean \"deviation\""}));
}

TEST_F(BadInput, MatrixOfTheWrongSize) {
    EXPECT_TRUE(solve_with("\"version\": 1", R"("travel": {"matrix": [[0, 1], [1, 0]]})")
                    .ends(2, {"instance.json", "matrix has 2 rows", "needs 5"}));
}

TEST_F(BadInput, TruncatedFile) {
    EXPECT_TRUE(solve_text(small_instance.substr(0, 150))
                    .ends(2, {"instance.json", "line 5", "truncated"}));
    EXPECT_TRUE(solve_text("2\n1\n0 0\n1 1\n").ends(2, {"instance.json", "\"C2\"", "truncated"}));
}

TEST_F(BadInput, EmptyOrAbsentFile) {
    EXPECT_TRUE(solve_text("").ends(2, {"instance.json", "empty"}));
    EXPECT_TRUE(run({"solve", "absent.json"}).ends(2, {"absent.json"}));
}

using Infeasible = TownFiles;

TEST_F(Infeasible, OrderLargerThanTheVehicle) {
    EXPECT_TRUE(solve_with("22", "51").ends(3, {"Birch", "vehicle capacity"}));
}

TEST_F(Infeasible, CustomerThatNoRoadReaches) {
    Instance instance = small_with_matrix();
    for (int from = 0; from < 4; ++from) instance.travel.matrix[from * 5 + 4] = model::infinity;
    EXPECT_TRUE(solve_text(to_json(instance)).ends(3, {"Cedar", "no road"}));
}

TEST_F(Infeasible, DepotsTooSmall) {
    Instance instance = small();
    for (auto& depot : instance.depots) depot.capacity = 30;
    EXPECT_TRUE(solve_text(to_json(instance)).ends(3, {"depots are too small"}));
}

TEST_F(Infeasible, FleetsTooSmall) {
    Instance instance = small();
    instance.depots[0].max_vehicles = 1;
    instance.depots[1].max_vehicles = 0;
    EXPECT_TRUE(solve_text(to_json(instance)).ends(3, {"fleets are too small"}));
}

TEST_F(Infeasible, IsNotClaimedWhenTheLimitComesFirst) {
    // One vehicle must find the one path through all customers, among roads that mostly lead
    // astray.
    constexpr int places = 61;
    Instance instance{.vehicle = {.capacity = 100}, .depots = {{.id = "D", .max_vehicles = 1}}};
    instance.travel.matrix.assign(std::size_t{places} * places, model::infinity);
    for (int from = 0; from < places; ++from) {
        if (from > 0) instance.customers.push_back({.id = std::to_string(from), .demand = 1});
        instance.travel.matrix[from * places + (from + 23) % places] = 100;
        if (from > 0) instance.travel.matrix[from * places + (from * from * 7 + 3) % places] = 1;
    }
    EXPECT_TRUE(solve_text(to_json(instance), {"--method", "search", "--iterations", "1"})
                    .ends(4, {"no plan was found"}));
}

using Awkward = TownFiles;

TEST_F(Awkward, UncoverableWorstCaseIsAWarning) {
    const Outcome outcome = solve_text(
        edited(small_instance, "\"deviation\": 11", "\"deviation\": 35"), {"--out", "result.json"});
    ASSERT_TRUE(outcome.ends(0, {"warning", "Birch", "exceeds the vehicle"}));
    EXPECT_DOUBLE_EQ(read_result(path("result.json")).frontier.back().slack, 7);
}

TEST_F(Awkward, DecimalDemandsAndDistances) {
    Instance instance{.vehicle = {.capacity = 0.3, .cost = 5}, .depots = {{"D"}}};
    instance.customers = {{.id = "A", .demand = 0.1}, {.id = "B", .demand = 0.2}};
    instance.travel.matrix = {0, 0.1, 0.7, 0.1, 0, 0.25, 0.7, 0.25, 0};
    const Result result = solved(instance);
    EXPECT_EQ(result.plans.at(0).routes.size(), 1U);
    EXPECT_DOUBLE_EQ(result.frontier.at(0).cost, 6.05);
}

TEST_F(Awkward, ZeroDemandIsStillVisited) {
    Instance instance = small();
    for (auto& customer : instance.customers) customer.demand = customer.deviation = 0;
    EXPECT_EQ(solved(instance).plans.at(0).routes.at(0).customers.size(), 3U);
}

TEST_F(Awkward, AllPlacesOnOneSpot) {
    Instance instance = small();
    for (auto& depot : instance.depots) depot.position = Position{2, 2};
    for (auto& customer : instance.customers) customer.position = Position{2, 2};
    const Result result = solved(instance);
    EXPECT_EQ(result.nominal_cost, 100 + 2 * 30);
    EXPECT_EQ(result.strict_cost, 100 + 3 * 30);
}

TEST_F(Awkward, NoCustomersOrOne) {
    Instance instance = small();
    instance.customers = {{"Only", Position{0, 5}, 1}};
    EXPECT_EQ(solved(instance).nominal_cost, 100 + 30 + 10);
    instance.customers.clear();
    const Result result = solved(instance);
    EXPECT_EQ(result.nominal_cost, 0);
    EXPECT_TRUE(result.plans.at(0).depots.empty());
}

TEST_F(Awkward, HugeArcIsAvoided) {
    Instance instance = small_with_matrix();
    instance.travel.matrix[2 * 5 + 3] = 1e18;
    for (const char* method : {"auto", "search"}) {
        const Result result = solved(instance, {"--method", method, "--iterations", "2000"});
        EXPECT_EQ(result.nominal_cost, 100 + 2 * 30 + 50) << method;
        EXPECT_EQ(result.strict_cost, 100 + 3 * 30 + 60) << method;
    }
}

TEST_F(Awkward, ByteOrderMark) {
    ASSERT_TRUE(solve_text("\xEF\xBB\xBF" + small_instance, {"--out", "marked.json"}).ends(0));
    EXPECT_EQ(read_result(path("marked.json")).plans, solved(small()).plans);
}

TEST_F(Awkward, ScaledCostsGiveTheSamePlans) {
    const Instance instance = read(data_path("reference/base-8-1.json"));
    const Result plain = solved(instance);
    for (const double factor : {1e6, 1e-6}) {
        Instance scaled = instance;
        scaled.vehicle.cost *= factor;
        scaled.travel.scale *= factor;
        for (auto& depot : scaled.depots) depot.opening_cost *= factor;
        const Result result = solved(scaled);
        ASSERT_EQ(result.frontier.size(), plain.frontier.size());
        for (std::size_t point = 0; point < plain.frontier.size(); ++point) {
            EXPECT_NEAR(result.frontier[point].cost / factor, plain.frontier[point].cost, 1e-6);
            EXPECT_NEAR(result.frontier[point].slack, plain.frontier[point].slack, 1e-6);
        }
        for (std::size_t plan = 0; plan < plain.plans.size(); ++plan) {
            EXPECT_EQ(result.plans.at(plan).routes.size(), plain.plans[plan].routes.size());
            EXPECT_EQ(result.plans.at(plan).depots.at(0).id, plain.plans[plan].depots.at(0).id);
        }
    }
}

}  // namespace
}  // namespace depotwise::test
