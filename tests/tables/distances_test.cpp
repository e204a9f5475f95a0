#include <limits>

#include "fixture.hpp"

namespace depotwise::test {
namespace {

using Matrix = std::vector<double>;
constexpr double closed = std::numeric_limits<double>::infinity();

TEST_F(Tables, DistancesAreMatchedByIdInAnyOrder) {
    customers = "id,demand\nA,1\nB,2\n";
    depots = "id\nD\n";
    for (const auto* form :
         {",D,A,B\nD,0,1,2\nA,3,0,\nB,5,6.5,0\n",
          "Road km\n\nfrom/to;B;X;D;A\nA;;9;3;0\nX;9;0;9;9\nB;0;9;5;6,5\nD;2;9;0;1\n",
          "D,A,B\nD,0,1,2\nA,3,0,no road\nB,5,6.5,0\n", "B,A,D,\n2,1,0,D\n,0,3,A\n0,6.5,5,B\n",
          "from,to,distance\nB,A,6.5\nD,A,1\nD,B,2\nA,D,3\nB,D,5\nA,B,\n",
          "km\tOrigin\tDestination\n6.5\tb\ta\n1\td\ta\n2\td\tb\n3\ta\td\n5\tb\td\n"}) {
        distances = form;
        EXPECT_EQ(instance().travel.matrix, (Matrix{0, 1, 2, 3, 0, closed, 5, 6.5, 0})) << form;
    }
    EXPECT_TRUE(mentions(warnings, {"1 pair", "no road"}));
}

TEST_F(Tables, HalfATableMeansBothDirections) {
    for (const auto* form : {",D,A,B\nD,0\nA,1,0\nB,2,3,0\n", ",B,D,A\nB,,2,3\nD,,,1\nA,,,\n",
                             "from,to,distance\nD,A,1\nB,D,2\nA,B,3\n"}) {
        distances = form;
        EXPECT_EQ(instance().travel.matrix, (Matrix{0, 1, 2, 1, 0, 3, 2, 3, 0})) << form;
        EXPECT_TRUE(mentions(notes, {"3 missing distances from the opposite direction"}));
    }
}

TEST_F(Tables, LackingClassesOfPairsCanBeEstimated) {
    for (const auto* form : {"from,to,distance\nD,A,6\nD,B,8\n", ",D\nA,6\nB,8\n",
                             ",D,A,B\nD,0,6,8\nA,6,0,\nB,8,,0\n"}) {
        distances = form;
        options.fill_distances = false;
        EXPECT_TRUE(mentions(refusal(), {"from one customer to another", "`fill_distances`"}));
        options.fill_distances = true;
        EXPECT_EQ(instance().travel.matrix, (Matrix{0, 6, 8, 6, 0, 10, 8, 10, 0})) << form;
    }
}

TEST_F(Tables, APlaceThatTheDistancesLackIsNamed) {
    customers += "C,1,1,1\n";
    distances = ",D,A,B\nD,0,1,2\nA,1,0,3\nB,2,3,0\n";
    EXPECT_TRUE(mentions(refusal(), {"no distances from \"C\"", "`fill_distances`"}));
}

TEST_F(Tables, IdsMatchAfterASpreadsheetDroppedTheirZeros) {
    customers = "id,demand\n001,1\n002,2\n";
    distances = ",D,1,2\nD,0,1,2\n1,1,0,2\n2,2,1,0\n";
    EXPECT_EQ(instance().travel.matrix, (Matrix{0, 1, 2, 1, 0, 2, 2, 1, 0}));
    EXPECT_TRUE(mentions(notes, {R"("1" as "001")"}));
}

TEST_F(Tables, ADepotMayShareATownWithACustomer) {
    depots = "id,x,y\nA,3,0\n";
    distances = ",A,B\nA,0,5\nB,6,0\n";
    EXPECT_EQ(instance().travel.matrix, (Matrix{0, 0, 5, 0, 0, 5, 6, 6, 0}));
    depots = "id,x,y\nA,9,9\n";
    EXPECT_TRUE(mentions(refusal(), {"both a depot and a customer"}));
}

TEST_F(Tables, BadDistancesAreNamed) {
    distances = ",D,A,B\nD,0,-1,far\nA,1,0,3\nA,2,3,0\n";
    EXPECT_TRUE(
        mentions(refusal(), {"row 2, column C", "row 2, column D", "\"A\" is listed twice"}));
    distances = "from,to,distance\nD,A,1\nD,A,2\n";
    EXPECT_TRUE(mentions(refusal(), {"row 3, column C", "an earlier row"}));
    distances = ",D,A,B\nD,0,0,0\nA,0,0,0\nB,0,0,0\n";
    instance();
    EXPECT_TRUE(mentions(warnings, {"6 of the 6 distances are zero"}));
}

TEST_F(Tables, SanFranciscoIsReadAsItWasSaved) {
    const auto city = benchmark_path("san-francisco");
    SKIP_WITHOUT(city);
    options.customers = city / "SF_demand_205_centroid_uniform_weight.csv";
    options.depots = city / "SF_store_site_16_longlat.csv";
    options.columns = {"demand=POP2000"};
    const auto read = input_at({}).instance;
    ASSERT_EQ(read.customers.size(), 205U);
    EXPECT_EQ(read.customers[0].id, "06081602900");
    EXPECT_EQ(read.depots.at(0).id, "Store_1");
    EXPECT_EQ(warnings, "");

    options.distances = city / "SF_network_distance_candidateStore_16_censusTract_205_new.csv";
    options.columns = {"demand=POP2000", "id=NAME", "from=name", "to=DestinationName"};
    EXPECT_TRUE(mentions(refusal_of([&] { input_at({}); }), {"`fill_distances`"}));
    options.fill_distances = true;
    EXPECT_EQ(input_at({}).instance.customers[0].id, "060816029.00");
    EXPECT_TRUE(mentions(warnings, {"`distance_unit` m"}));
    options.distance_unit = 0.001;
    input_at({});
    EXPECT_EQ(warnings, "");
}

}  // namespace
}  // namespace depotwise::test
