#include <gtest/gtest.h>

#include "depotwise/errors.hpp"
#include "io/read.hpp"
#include "support/paths.hpp"

namespace depotwise::test {
namespace {

bool is_instance(const std::filesystem::path& path) {
    if (is_directory(path)) return exists(path / "customers.csv");
    const auto extension = path.extension();
    return extension == ".dat" || extension == ".vrp" ||
           (extension == ".json" && path.stem().extension() != ".expected");
}

/// Returns how many instances were read. Those that ask for more than the model has are not.
int expect_no_warnings_under(const std::filesystem::path& folder) {
    int instances = 0;
    for (const auto& entry : std::filesystem::recursive_directory_iterator(folder)) {
        if (!is_instance(entry.path())) continue;
        io::Reading reading;
        try {
            io::read_input(entry.path(), reading);
        } catch (const InputError&) {
            continue;
        }
        ++instances;
        EXPECT_EQ(reading.take_warnings(), std::vector<std::string>{}) << entry.path();
    }
    return instances;
}

TEST(CleanFiles, ExamplesDrawNoWarning) {
    EXPECT_GE(expect_no_warnings_under(source_path("examples")), 3);
    EXPECT_GE(expect_no_warnings_under(data_path("reference")), 15);
}

TEST(CleanFiles, BenchmarksDrawNoWarning) {
    SKIP_WITHOUT(benchmark_path("prins"));
    EXPECT_GE(expect_no_warnings_under(benchmark_path("")), 105);
}

TEST(CleanFiles, ReferenceInstancesDrawNoWarning) {
    const auto folder = benchmark_path("../reference");
    SKIP_WITHOUT(folder);
    EXPECT_GE(expect_no_warnings_under(folder), 15);
}

}  // namespace
}  // namespace depotwise::test
