#include "support/program.hpp"

namespace depotwise::test {
namespace {

class ServiceCommand : public Program {
protected:
    void SetUp() override {
        ASSERT_TRUE(run({"generate", "--size", "6", "--sites", "3", "--out", "six.json"}).ends(0));
    }
    Outcome solve_with(std::vector<std::string> flags) const {
        flags.insert(flags.begin(), {"solve", "six.json", "--iterations", "1000"});
        return run(std::move(flags));
    }
};

TEST_F(ServiceCommand, RecommendsAndGoesOnFromItsOwnResult) {
    const Outcome first =
        solve_with({"--service-level", "90%", "--open", "D1,D2", "--out", "first.json"});
    ASSERT_TRUE(first.ends(0));
    EXPECT_TRUE(contains(first.out, "D1 and D2")) << first.out;
    EXPECT_TRUE(run({"check", "six.json", "first.json"}).ends(0));
    const Outcome next = solve_with({"--start", "first.json"});
    EXPECT_TRUE(contains(next.out, "service level of 90%")) << next.out;
    EXPECT_TRUE(contains(next.out, "Saving")) << next.out;
}

TEST_F(ServiceCommand, BadValuesNameTheRemedy) {
    EXPECT_TRUE(solve_with({"--service-level", "0.95"}).ends(2, {"such as 95"}));
    EXPECT_TRUE(solve_with({"--closed", "D1,D9"}).ends(2, {"D9", "not a site"}));
    EXPECT_TRUE(solve_with({"--closed", "D1,D2,D3"}).ends(3));
    folder.write("today.json", R"({"depots": [{"id": "D9", "vehicles": 2}]})");
    EXPECT_TRUE(solve_with({"--start", "today.json"}).ends(2, {"today.json", "D9"}));
}

}  // namespace
}  // namespace depotwise::test
