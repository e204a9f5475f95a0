#include <cmath>

#include "faults/fault.hpp"
#include "io/files.hpp"

namespace depotwise::test {
namespace {

class Roads : public Fault {
protected:
    void edit_all(const std::string& file, const std::string& from, const std::string& to) const {
        std::string text = io::read_file(path(file));
        ASSERT_TRUE(contains(text, from));
        while (contains(text, from)) text = edited(text, from, to);
        folder.write(file, text);
    }
    /// The five customers and two depots of null-cell, with nothing wrong.
    void use_clean() const {
        use("null-cell");
        edit("distances.csv", "null", "20.7");
    }
    bool warned() const { return contains(last.err, "warning"); }
};

TEST_F(Roads, ACleanTableGetsNoWarning) {
    use_clean();
    converted(".");
    EXPECT_FALSE(warned()) << last.err;
}

TEST_F(Roads, ASiteWithZerosIsNamed) {
    use("zero-site");
    EXPECT_TRUE(command("convert .").ends(0, {"warning", "zero", "1 site: \"Far\""}));
    folder.write("depots.csv", "id\nNear\nFar\n");
    edit("customers.csv", "lat,lon", "a,b");
    EXPECT_TRUE(command("convert .").ends(0, {"zero", "1 site: \"Far\""}));
}

TEST_F(Roads, ACustomerWithZerosOneWayIsNamed) {
    use_clean();
    edit("distances.csv", "Bob,160.7,50.6,78.4,0.0,76.8,106.5,97.6", "Bob,0,0,0,0,0,0,0");
    EXPECT_TRUE(command("convert .").ends(0, {"zero", "1 customer: \"Bob\""}));
}

TEST_F(Roads, TwoPlacesAtOneAddressMayBeZeroApart) {
    use_clean();
    folder.write("depots.csv", "id\nD\n");
    folder.write("customers.csv", "id,demand\nA,1\nB,1\nC,1\n");
    folder.write("distances.csv", ",D,A,B,C\nD,0,0,7,9\nA,0,0,7,9\nB,7,7,0,4\nC,9,9,4,0\n");
    converted(".");
    EXPECT_FALSE(warned()) << last.err;
}

TEST_F(Roads, AHugeNumberForNoRoadIsNamed) {
    for (const auto* number :
         {"2147483647", "9999", "5000", "1e9", "999999.9", "4294967.295", "1e30"}) {
        use("intmax-no-road");
        if (number != std::string("2147483647")) edit_all("distances.csv", "2147483647", number);
        EXPECT_TRUE(command("convert .").ends(0, {"no road", "1 customer: \"Dirk\""})) << number;
    }
    use_clean();
    edit("distances.csv", "173.7", "99999");
    EXPECT_TRUE(command("convert .").ends(0, {"99999", "\"Ann\" to \"Dirk\""}));
}

TEST_F(Roads, EachSpellingOfNothingIsNoRoad) {
    use("null-cell");
    EXPECT_NEAR(cost("."), 689.4, 1e-9);
    const auto expected = converted(".").travel.matrix;
    EXPECT_TRUE(std::isinf(expected.at(4 * 7 + 6)));
    for (const auto* word : {"NULL", "NA", "NaN", "None", "#N/A", "n/a", "<NA>", "#NV", "\\N"}) {
        use("null-cell");
        edit("distances.csv", "null", word);
        EXPECT_EQ(converted(".").travel.matrix, expected) << word;
    }
    edit("distances.csv", "\\N", "#REF!");
    EXPECT_TRUE(command("convert .").ends(2, {"row 6, column H"}));
}

TEST_F(Roads, NothingIsNoRoadInPairsAndHalfATableStaysHalf) {
    use_clean();
    folder.write("depots.csv", "id\nD\n");
    folder.write("customers.csv", "id,demand\nA,1\nB,1\n");
    folder.write("distances.csv", "from,to,km\nD,A,1\nA,D,1\nD,B,2\nB,D,2\nA,B,#N/A\nB,A,3\n");
    EXPECT_EQ(converted(".").travel.matrix,
              (std::vector<double>{0, 1, 2, 1, 0, INFINITY, 2, 3, 0}));
    folder.write("distances.csv", ",D,A,B\nD,NA,NA,NA\nA,1,NA,NA\nB,2,3,NA\n");
    EXPECT_EQ(converted(".").travel.matrix, (std::vector<double>{0, 1, 2, 1, 0, 3, 2, 3, 0}));
}

TEST_F(Roads, JsonGetsTheWarningsOfTables) {
    use("json-no-guards");
    EXPECT_TRUE(command("convert zeros.json").ends(0, {"warning", "distances are zero"}));
    EXPECT_TRUE(command("convert swapped.json").ends(0, {"warning", "lat and lon look swapped"}));
    use("intmax-no-road");
    ASSERT_TRUE(command("convert . --out saved.json").ends(0));
    EXPECT_TRUE(command("convert saved.json").ends(0, {"no road", "\"Dirk\""}));
    cost("saved.json");
    EXPECT_TRUE(contains(last.out, "seems to stand for"));
}

TEST_F(Roads, ASwapIsNotBlamedOnMiles) {
    use("swap-blames-miles");
    converted(".");
    EXPECT_TRUE(last.ends(0, {"lat and lon look swapped", "Germany", "--coordinates swapped"}));
    EXPECT_FALSE(contains(last.err, "miles"));
    converted(". --coordinates swapped");
    EXPECT_FALSE(warned()) << last.err;

    use_clean();
    for (const auto* file : {"customers.csv", "depots.csv"}) edit(file, "lat,lon", "lon,lat");
    converted(".");
    EXPECT_TRUE(last.ends(0, {"lat and lon look swapped", "Netherlands"}));
    EXPECT_FALSE(contains(last.err, "miles"));
}

TEST_F(Roads, MilesAndMetresAreStillNoticed) {
    use_clean();
    const Instance clean = converted(".");
    for (const auto& [factor, remedy] : {std::pair{0.6214, "in miles"}, {1000.0, "in metres"}}) {
        Instance other = clean;
        for (double& length : other.travel.matrix) length *= factor;
        write(other, path("other.json"));
        EXPECT_TRUE(command("convert other.json").ends(0, {remedy}));
    }
}

TEST_F(Roads, TheUnitThatATableStatesIsConvertedOnce) {
    use_clean();
    folder.write("depots.csv", "id\nD\n");
    folder.write("customers.csv", "id,demand\nA,1\n");
    for (const auto& [form, flags] : {std::pair{"from,to,Distance (m)\nD,A,8046.72\n", ""},
                                      {"from,to,Distance (m)\nD,A,8046.72\n", "--distance-unit m"},
                                      {"from,to,miles\nD,A,5\n", ""},
                                      {"from,to,distance\nD,A,5 mi\n", ""},
                                      {"Miles,D,A\nD,0,5\nA,5,0\n", ""},
                                      {"Distance [m],D,A\nD,0,8046.72\nA,8046.72,0\n", ""},
                                      {",D,A\nD,0,5 mi\nA,8046.72 m,0\n", ""},
                                      {",D,A\nD,0,5\nA,8046.72 m,0\n", "--distance-unit mi"}}) {
        folder.write("distances.csv", form);
        const auto matrix = converted(std::string(". ") + flags).travel.matrix;
        EXPECT_NEAR(matrix.at(1), 8.04672, 1e-9) << form;
        EXPECT_NEAR(matrix.at(2), 8.04672, 1e-9) << form;
        EXPECT_FALSE(warned()) << last.err;
    }
    folder.write("distances.csv", "Minutes,D,A\nD,0,5\nA,5,0\n");
    EXPECT_TRUE(command("convert .").ends(0, {"warning", "travel times"}));
}

TEST_F(Roads, TheShapeTellsNumberedDepotsFromNumberedCustomers) {
    use("numbered-ids");
    EXPECT_NEAR(cost(". --fill-distances"), 689.4, 0.05);
    const auto expected = converted(". --fill-distances").travel.matrix;
    EXPECT_EQ(expected.at(2), 218.1);
    for (const auto* form :
         {",1,2\n1,218.1,67.2\n2,160.7,50.6\n3,135.2,29.8\n4,60.0,110.8\n5,135.0,49.6\n",
          "from,to,distance\n1,1,218.1\n1,2,160.7\n1,3,135.2\n1,4,60\n1,5,135\n"
          "2,1,67.2\n2,2,50.6\n2,3,29.8\n2,4,110.8\n2,5,49.6\n"}) {
        folder.write("distances.csv", form);
        EXPECT_EQ(converted(". --fill-distances").travel.matrix, expected) << form;
    }
}

TEST_F(Roads, NumberedPlacesInOneTownAreNotMerged) {
    use("numbered-ids");
    folder.write("depots.csv", "id,lat,lon\n1,52.10,5.10\n");
    folder.write("customers.csv", "id,lat,lon,demand\n1,52.12,5.10,1\n2,52.10,5.15,1\n");
    const std::vector<double> expected{0, 3, 4, 3, 0, 5, 4, 5, 0};
    for (const auto* form :
         {",1,1,2\n1,0,3,4\n1,3,0,5\n2,4,5,0\n", ",1,2,1\n1,0,5,3\n2,5,0,4\n1,3,4,0\n",
          ",1,2\n1,3,4\n1,0,5\n2,5,0\n"}) {
        folder.write("distances.csv", form);
        EXPECT_EQ(converted(".").travel.matrix, expected) << form;
    }
    folder.write("distances.csv", ",1,2\n1,0,5\n2,5,0\n");
    EXPECT_TRUE(command("convert .").ends(2, {"both a depot and a customer"}));
}

TEST_F(Roads, APostcodeIsOnePlaceHoweverItIsSpelt) {
    use("zip-dot-zero");
    EXPECT_EQ(cost(". --vehicle-capacity 9"), 6);
    folder.write("depots.csv", "id\n01900\n");
    EXPECT_EQ(cost(". --vehicle-capacity 9"), 6);
    folder.write("distances.csv", "from,to,distance\n1900.0,1901.0,3\n");
    EXPECT_EQ(cost(". --vehicle-capacity 9"), 6);
    // A table that spells both means two places.
    folder.write("distances.csv", "from,to,km\n01900,1900.0,2\n01900,1901,4\n1900.0,1901,3\n");
    EXPECT_EQ(cost(". --vehicle-capacity 9"), 9);
}

}  // namespace
}  // namespace depotwise::test
