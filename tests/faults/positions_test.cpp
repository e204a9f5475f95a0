#include "faults/fault.hpp"

namespace depotwise::test {
namespace {

using Positions = Fault;

TEST_F(Positions, EachRunSaysTheCountry) {
    use("swap-on-land");
    EXPECT_TRUE(command("solve . --rho 0").ends(0, {"5 customers and 2 sites, at sea"}));
    EXPECT_TRUE(command("convert . --coordinates swapped").ends(0, {"sites, in Germany\n"}));
    // Around Milan, swapped.
    folder.write("depots.csv", "id,lat,lon\nMilano,9.19,45.46\n");
    folder.write("customers.csv", "id,lat,lon,demand\nComo,9.09,45.81,1\nLodi,9.5,45.31,1\n");
    EXPECT_TRUE(command("convert .").ends(0, {"1 site, in Somali"}));
    folder.write("depots.csv", "id,lat,lon\nDetroit,42.33,-83.15\n");
    folder.write("customers.csv",
                 "id,lat,lon,demand\nToledo,41.65,-83.54,1\nLondon,42.98,-81.25,1\n");
    EXPECT_TRUE(command("convert .").ends(0, {"in the United States and Canada"}));
}

TEST_F(Positions, ASwapBeyondNinetyDegreesStopsUntilTheFlagMendsIt) {
    use("swap-on-land");
    folder.write("depots.csv", "id,lat,lon\nSydney,151.2,-33.87\n");
    folder.write("customers.csv", "id,lat,lon,demand\nPenrith,150.7,-33.75,1\n");
    EXPECT_TRUE(command("convert .").ends(2, {"look swapped"}));
    ASSERT_TRUE(command("convert . --coordinates swapped --out a.json").ends(0, {"in Australia"}));
    edit("a.json", "-33.87", "151.3");
    edit("a.json", "151.2", "-33.87");
    EXPECT_TRUE(command("convert a.json").ends(2, {"Sydney", "look swapped"}));
}

TEST_F(Positions, TheSummaryStaysOffStandardOutput) {
    use("swap-on-land");
    const Outcome told = command("convert .");
    const Outcome quiet = command("convert . --quiet");
    EXPECT_TRUE(told.err.starts_with("Places:"));
    EXPECT_EQ(told.out, quiet.out);
    EXPECT_FALSE(contains(quiet.err, "Places:"));
}

TEST_F(Positions, DegreesUnderXAndYGetTheFlagThatMendsThem) {
    use("xy-degrees");
    EXPECT_NEAR(cost(". --vehicle-cost 20"), 54.98, 0.005);
    EXPECT_TRUE(last.ends(0, {"warning", "--coordinates degrees", "Netherlands"}));
    EXPECT_NEAR(cost(". --vehicle-cost 20 --coordinates degrees"), 400.26, 0.005);
    EXPECT_FALSE(contains(last.err, "warning")) << last.err;
    EXPECT_NEAR(cost(". --vehicle-cost 20 --coordinates plane"), 54.98, 0.005);
    EXPECT_FALSE(contains(last.err, "warning")) << last.err;
}

TEST_F(Positions, DegreesAreNoticedInJsonAndWithXTheLatitude) {
    use("xy-degrees");
    for (const auto* file : {"customers.csv", "depots.csv"}) edit(file, "X,Y", "Y,X");
    ASSERT_TRUE(command("convert . --out saved.json").ends(0));
    EXPECT_TRUE(command("convert saved.json").ends(0, {"--coordinates swapped"}));
    EXPECT_NEAR(cost("saved.json --vehicle-cost 20 --coordinates swapped"), 400.26, 0.005);
}

}  // namespace
}  // namespace depotwise::test
