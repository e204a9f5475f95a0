#include "io/formats.hpp"
#include "support/program.hpp"

namespace depotwise::test {
namespace {

using Names = std::vector<std::string>;

/// Two villages of three customers on a line, each with its largest in the middle.
class Greenfield : public Program {
protected:
    void SetUp() override {
        folder.write("shops.csv",
                     "id,x,y,demand\nA,0,0,1\nB,1,0,5\nC,2,0,1\nD,100,0,1\nE,101,0,4\nF,102,0,1\n");
    }
    Outcome on_shops(Names words, const Names& flags = {}) const {
        words.insert(words.end(), {"--customers", "shops.csv", "--vehicle-capacity", "10"});
        words.insert(words.end(), flags.begin(), flags.end());
        return run(words);
    }
    Instance converted(const Names& flags) const {
        const auto outcome = on_shops({"convert"}, flags);
        EXPECT_TRUE(outcome.ends(0));
        return io::instance_from_json(io::parse_json(outcome.out));
    }
    Names sites(const Names& flags) const {
        Names ids;
        for (const auto& depot : converted(flags).depots) ids.push_back(depot.id);
        return ids;
    }
};

TEST_F(Greenfield, ProposesSitesWhereTheDemandLies) {
    EXPECT_EQ(sites({"--greenfield", "2"}), (Names{"B", "E"}));
    EXPECT_EQ(sites({"--greenfield", "1", "--first", "3"}), (Names{"B"}));
    EXPECT_EQ(sites({"--greenfield", "30"}).size(), 6U);
    folder.write("orders.csv",
                 "day,customer,qty\n1,A,9\n2,A,9\n1,B,1\n1,C,1\n1,D,0\n1,E,0\n1,F,0\n");
    EXPECT_EQ(sites({"--greenfield", "1", "--history", "orders.csv"}), (Names{"A"}));
}

TEST_F(Greenfield, JoinsTheListedSitesOnItsOwnTerms) {
    folder.write("sites.csv", "id,x,y,opening_cost\nB,50,0,7\n");
    const auto depots = converted({"--depots", "sites.csv", "--greenfield", "2", "--opening-cost",
                                   "5000/year", "--depot-capacity", "8"})
                            .depots;
    ASSERT_EQ(depots.size(), 3U);
    EXPECT_EQ(depots[0].opening_cost, 7);
    EXPECT_EQ(depots[1].id, "B (new)");
    EXPECT_EQ(depots[1].position, (Position{1, 0}));
    EXPECT_EQ(depots[2].opening_cost, 20);
    EXPECT_EQ(depots[2].capacity, 8);
}

TEST_F(Greenfield, ASiteHasItsCustomersRoads) {
    folder.write("shops.csv", "id,demand\nA,1\nB,1\nC,1\n");
    folder.write("roads.csv", ",A,B,C\nA,0,9,2\nB,8,0,3\nC,1,4,0\n");
    const auto instance = converted({"--distances", "roads.csv", "--greenfield", "1"});
    EXPECT_EQ(instance.depots.at(0).id, "C");
    EXPECT_EQ(instance.travel.matrix,
              (std::vector<double>{0, 1, 4, 0, 2, 0, 9, 2, 3, 8, 0, 3, 0, 1, 4, 0}));
}

TEST_F(Greenfield, AnInstanceFileNeedsNoDepotsEither) {
    const std::string alone =
        R"({"vehicle": {"capacity": 9}, "customers": [{"id": "a", "x": 1, "y": 1, "demand": 2}]})";
    EXPECT_TRUE(solve_text(alone, {"--greenfield", "1"}).ends(0, {"proposes 1 site"}));
    EXPECT_TRUE(solve_text(alone).ends(2, {"depots", "at least one site"}));
}

TEST_F(Greenfield, LaterCommandsFindTheSitesInTheResult) {
    ASSERT_TRUE(on_shops({"solve", "--greenfield", "2", "--opening-cost", "30", "--out", "r.json"})
                    .ends(0));
    const auto result = read_result(path("r.json"));
    EXPECT_EQ(result.nominal_cost, 2 * 30 + 2 * 4);
    EXPECT_EQ(result.options.greenfield,
              (std::vector<ProposedSite>{{"B", "B", 30}, {"E", "E", 30}}));
    EXPECT_TRUE(on_shops({"check", "r.json"}).ends(0));
    EXPECT_TRUE(on_shops({"check", "r.json", "--greenfield", "2", "--opening-cost", "30"}).ends(0));
    EXPECT_NE(on_shops({"check", "r.json", "--opening-cost", "31"}).exit, 0);
    EXPECT_TRUE(on_shops({"report", "r.json", "--out", "r.html"}).ends(0));
    EXPECT_TRUE(on_shops({"evaluate", "r.json", "--scenarios", "5", "--out", "e.json"}).ends(0));
    EXPECT_TRUE(on_shops({"check", "e.json"}).ends(0));
    EXPECT_TRUE(on_shops({"solve", "--start", "r.json", "--iterations", "100"}).ends(0));
    folder.write("shops.csv", "id,x,y,demand\nA,0,0,1\n");
    EXPECT_TRUE(on_shops({"check", "r.json"}).ends(2, {"\"B\"", "instance that was solved"}));
}

TEST_F(Greenfield, SaysWhatIsMissing) {
    EXPECT_TRUE(on_shops({"convert"}).ends(2, {"--depots", "--greenfield"}));
    EXPECT_TRUE(on_shops({"convert", "--opening-cost", "5"}).ends(2, {"--greenfield"}));
    EXPECT_TRUE(on_shops({"convert", "--greenfield", "0"}).ends(2, {"--greenfield"}));
    EXPECT_TRUE(on_shops({"convert", "--greenfield", "2"}).ends(0, {"free", "--opening-cost"}));
}

TEST_F(Greenfield, TheBeneluxCustomersAloneGiveARecommendation) {
    const auto customers = source_path("examples/benelux/customers.csv").string();
    const auto on_benelux = [&](Names words) {
        words.insert(words.end(), {"--customers", customers, "--vehicle-capacity", "33",
                                   "--vehicle-cost", "320"});
        return run(words);
    };
    ASSERT_TRUE(on_benelux({"solve", "--greenfield", "30", "--opening-cost", "1200",
                            "--service-level", "90", "--rho", "0", "--iterations", "300",
                            "--scenarios", "60", "--out", "r.json"})
                    .ends(0));
    const auto result = read_result(path("r.json"));
    EXPECT_EQ(result.options.greenfield.size(), 30U);
    EXPECT_TRUE(result.recommendation.has_value());
    EXPECT_TRUE(on_benelux({"check", "r.json"}).ends(0));
}

}  // namespace
}  // namespace depotwise::test
