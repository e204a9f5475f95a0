#include <cmath>

#include "fleet_fixture.hpp"

namespace depotwise::test {
namespace {

class TimeTables : public FleetTables {
protected:
    TimeTables() { use_plain_vehicle("max_duration,8h\nlength_unit,km\n"); }

    /// From the depot to A.
    double first_time() { return instance().travel.times.at(1); }

    const std::string pairs_with_seconds =
        "from,to,km,duration\nD,A,30,1800\nD,B,40,2700\nA,B,50,3600\n";
};

TEST_F(TimeTables, HaveTheFormsOfDistances) {
    customers = "id,x,y,demand\nA,30,0,1\nB,0,40,2\n";
    for (const auto* table : {"from,to,time (min)\nD,A,30\nD,B,45\nA,B,60\n",
                              "from,to,Minutes\nD,A,30\nD,B,45\nA,B,60\n",
                              "from,to,time\nD,A,0:30\nD,B,45 min\nA,B,1 hour 0 mins\n",
                              "from,to,time\nD,A,30\nD,B,45\nA,B,60\n",
                              "Driving times in seconds\n,B,A,D\nD,2700,1800,\nA,3600,,\nB,,,\n",
                              "min,D,A,B\nD,0,30,45\nA,30,0,60\nB,45,60,0\n",
                              ",D,A,B\nD,0,30 min,0:45:00\nA,0.5 h,0,1 h\nB,45 min,60 min,0\n"}) {
        times = table;
        const auto read = instance();
        const std::vector<double> meant{0, 0.5, 0.75, 0.5, 0, 1, 0.75, 1, 0};
        ASSERT_EQ(read.travel.times.size(), meant.size()) << table;
        for (std::size_t pair = 0; pair < meant.size(); ++pair)
            EXPECT_NEAR(read.travel.times[pair], meant[pair], 1e-12) << table;
        EXPECT_EQ(warnings, "") << table;
    }
}

TEST_F(TimeTables, ATableOfPairsMayHoldBothUnderEitherName) {
    for (std::string* table : {&distances, &times}) {
        *table = pairs_with_seconds;
        const auto travel = instance().travel;
        EXPECT_EQ(travel.matrix.at(1), 30);
        EXPECT_EQ(travel.times.at(1), 0.5);
        EXPECT_TRUE(mentions(notes, {"\"duration\" has no unit, and is read in s"}));
        table->clear();
    }
}

TEST_F(TimeTables, AColumnOfTimesCountsOnlyWhereTimeDoes) {
    distances = pairs_with_seconds;
    use_plain_vehicle();
    EXPECT_TRUE(instance().travel.times.empty());
    EXPECT_TRUE(mentions(notes, {"\"duration\" is not used, as no duration, window or cost"}));
    use_plain_vehicle("max_duration,8h\nspeed,45km/h\n");
    EXPECT_EQ(first_time(), 0.5);
    EXPECT_TRUE(mentions(warnings, {"gives the driving times, so", "speed is not used"}));
    options.ignored_columns = {"duration"};
    EXPECT_TRUE(instance().travel.times.empty());
}

TEST_F(TimeTables, AMissingTimeIsRefusedEstimatedOrNoRoad) {
    distances = "from,to,km,time (min)\nD,A,30,30\nD,B,40,40\nA,B,50,\n";
    EXPECT_TRUE(mentions(refusal(), {"row 4, column D", "the pair has a distance"}));
    options.fill_distances = true;
    EXPECT_DOUBLE_EQ(instance().travel.times.at(5), 50.0 / 60);
    options.fill_distances = false;
    distances = "from,to,km\nD,A,30\nD,B,40\nA,B,50\n";
    times = "min,D,A,B\nD,0,30,45\nA,30,0,no road\nB,45,60,0\n";
    EXPECT_TRUE(std::isinf(instance().travel.times.at(5)));
    EXPECT_TRUE(mentions(warnings, {"no road for 1 pair with a distance but no time"}));
}

TEST_F(TimeTables, NamesAWrongOrMissingUnit) {
    distances = "from,to,km\nD,A,30\nD,B,40\nA,B,50\n";
    times = "from,to,time (h)\nD,A,30\nD,B,45\nA,B,60\n";
    instance();
    EXPECT_TRUE(mentions(warnings, {"the driving times mostly give a speed of 0.889 km/h"}));
    times = "from,to,time (min)\nD,A,30\nD,B,99999\nA,B,60\n";
    instance();
    EXPECT_TRUE(mentions(warnings, {"do not suit their distances", "\"D\" to \"B\""}));
    times = "km,D,A,B\nD,0,30,45\nA,30,0,60\nB,45,60,0\n";
    EXPECT_TRUE(mentions(refusal(), {"says that these are distances"}));
    times = ",D,A,B\nD,0,30,45\nA,30,0,1:00\nB,45,60,0\n";
    EXPECT_TRUE(mentions(refusal(), {"row 2, column C: this time has no unit"}));
    use_plain_vehicle("max_duration,8h\n");
    distances.clear();
    times = "from,to,time\nD,A,30\nD,B,45\nA,B,60\n";
    EXPECT_TRUE(mentions(refusal(), {"has no unit, and the distances do not show it"}));
}

}  // namespace
}  // namespace depotwise::test
