#include "faults/fault.hpp"

namespace depotwise::test {
namespace {

/// Each customer is 30 km from the depot, and a route along both is 30 + 48 + 30.
class MaxDistance : public Fault {
protected:
    void SetUp() override {
        folder.write("customers.csv", "id,x (km),y (km),demand\nA,18,24,1\nB,18,-24,1\n");
        folder.write("depots.csv", "id,x (km),y (km),opening_cost\nD,0,0,0\n");
    }
    const std::string tables = "--customers customers.csv --depots depots.csv --vehicle-capacity 9";
};

TEST_F(MaxDistance, SplitsARouteThatIsTooLongInAnyUnit) {
    EXPECT_EQ(cost(tables + " --max-distance 108"), 108);
    EXPECT_EQ(cost(tables + " --max-distance 107km"), 120);
    EXPECT_EQ(cost(tables + " --max-distance 107000m"), 120);
    EXPECT_EQ(cost(tables + " --max-distance 68mi"), 108);
    EXPECT_EQ(cost(tables + " --max-distance 108 --cost-per-km 2 --speed 50"), 216);
    EXPECT_TRUE(command("solve " + tables + " --max-distance 3h").ends(2, {"--max-distance"}));
}

TEST_F(MaxDistance, NamesWhatIsOutOfReachOrCannotTakeIt) {
    EXPECT_TRUE(command("solve " + tables + " --max-distance 59")
                    .ends(3, {"\"A\", \"B\"", "max_distance of 59"}));
    EXPECT_TRUE(command("solve " + tables + " --max-distance 99 --method mip")
                    .ends(2, {"max_distance", "--method auto"}));
    EXPECT_TRUE(command("export " + tables + " --max-distance 99 --model nominal --out m.lp")
                    .ends(2, {"max_distance"}));
}

TEST_F(MaxDistance, IsWrittenAsVersionTwoAndReadBack) {
    EXPECT_TRUE(contains(to_json(converted(tables)), "\"version\": 1"));
    const Instance limited = converted(tables + " --max-distance 100");
    EXPECT_EQ(limited.vehicle.max_distance, 100);
    EXPECT_TRUE(contains(to_json(limited), "\"version\": 2"));
    folder.write("limited.json", to_json(limited));
    ASSERT_TRUE(command("convert limited.json --out limited.xlsx").ends(0));
    EXPECT_EQ(to_json(converted("limited.xlsx")), to_json(limited));
}

TEST_F(MaxDistance, IsReadFromASettingsTable) {
    folder.write("settings.csv", "setting,value\nvehicle_capacity,9\nReichweite (m),90000\n");
    EXPECT_EQ(converted(".").vehicle.max_distance, 90);
}

}  // namespace
}  // namespace depotwise::test
