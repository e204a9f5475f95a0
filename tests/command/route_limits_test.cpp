#include "support/program.hpp"

namespace depotwise::test {
namespace {

using RouteLimits = Program;

TEST_F(RouteLimits, LaterCommandsWarnWhenTheyLackOne) {
    for (const std::string flag : {"--max-distance", "--max-duration"}) {
        const Outcome first = solve_text(small_instance, {flag, "900", "--out", "result.json"});
        ASSERT_TRUE(first.ends(0));
        EXPECT_FALSE(contains(first.err, "solved with"));
        for (const std::string command : {"evaluate", "check", "report"}) {
            std::vector<std::string> words = {command, "instance.json", "result.json"};
            if (command == "report") words.insert(words.end(), {"--out", "page.html"});
            EXPECT_TRUE(run(words).ends(0, {"lacks a limit", "900", flag}));
            words.insert(words.end(), {flag, "900"});
            const Outcome repeated = run(words);
            EXPECT_TRUE(repeated.ends(0));
            EXPECT_FALSE(contains(repeated.err, "solved with")) << repeated.err;
        }
    }
}

}  // namespace
}  // namespace depotwise::test
