#include "io/files.hpp"
#include "support/program.hpp"

namespace depotwise::test {
namespace {

using ExampleCommand = Program;

TEST_F(ExampleCommand, WritesEachFileOfTheCheckoutsExamples) {
    const std::filesystem::path examples = source_path("examples");
    const std::string listed = run({"example"}).out;
    for (const auto& entry : std::filesystem::recursive_directory_iterator(examples)) {
        const std::string place = entry.path().lexically_relative(examples).string();
        if (entry.is_directory() || contains(place, "__pycache__")) continue;
        const std::string name = place.substr(0, place.find_first_of("/-."));
        EXPECT_TRUE(contains(listed, name)) << name;
        if (!exists(path(name))) {
            ASSERT_TRUE(run({"example", name}).ends(0, {"Now run"}));
        }
        const std::string written = io::read_file(path(name) / entry.path().filename());
        if (entry.path().filename() == "README.md") {
            EXPECT_FALSE(contains(written, "examples/") || contains(written, "../")) << written;
        } else {
            EXPECT_TRUE(written == io::read_file(entry.path())) << place;
        }
    }
}

TEST_F(ExampleCommand, KeepsAFolderThatTheUserMayHaveChanged) {
    ASSERT_TRUE(run({"example", "town", "--out-dir", "my town/"})
                    .ends(0, {"depotwise solve 'my town'/town.json"}));
    folder.write("my town/town.json", "mine");
    EXPECT_TRUE(run({"example", "town", "--out-dir", "my town"}).ends(2, {"exists", "--out-dir"}));
    EXPECT_EQ(io::read_file(path("my town/town.json")), "mine");
}

TEST_F(ExampleCommand, SuggestsAName) {
    EXPECT_TRUE(run({"example", "benlux"}).ends(2, {"benelux"}));
    EXPECT_FALSE(exists(path("benlux")));
}

}  // namespace
}  // namespace depotwise::test
