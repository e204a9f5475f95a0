#include <fmt/format.h>

#include <algorithm>
#include <array>

#include "command.hpp"
#include "console.hpp"
#include "example_files.hpp"
#include "io/files.hpp"
#include "io/suggest.hpp"

namespace depotwise::app {
namespace {

struct Example {
    std::string_view name;
    std::string_view summary;
    /// What to run next, with {0} for the folder.
    std::string_view next;
};

constexpr std::array<Example, 5> shipped_examples{{
    {"benelux", "100 towns, nine sites and a year of orders, as tables",
     "depotwise solve {0} --history {0}/history.csv --service-level 95 --start {0}/today.json "
     "--report {0}.html"},
    {"city", "70 shops with delivery hours, vans and trucks, as tables",
     "depotwise solve {0} --history {0}/history.csv --service-level 95 --start {0}/today.json "
     "--report {0}.html"},
    {"town", "a small instance in JSON, with days and a design", "depotwise solve {0}/town.json"},
    {"valley", "a small instance in JSON, with one-way roads and a longest route",
     "depotwise solve {0}/valley.json"},
    {"cpp", "a CMake project that calls the C++ library",
     "cmake -S {0} -B {0}/build && cmake --build {0}/build"},
}};

Example example_named(const std::string& name) {
    std::vector<std::string_view> names;
    for (const Example& example : shipped_examples) {
        if (example.name == name) return example;
        names.push_back(example.name);
    }
    throw InputError(
        fmt::format("unknown example \"{}\"; {}", io::excerpt(name), io::suggestion(name, names)));
}

/// A folder with anything in it may be an example that the user has changed.
void make_empty_folder(const std::filesystem::path& folder) {
    std::error_code error;
    if (std::filesystem::exists(folder, error) && !std::filesystem::is_empty(folder, error)) {
        throw InputError(fmt::format("{} exists already; move it, or name another with --out-dir",
                                     folder.string()));
    }
    std::filesystem::create_directories(folder, error);
    if (error)
        throw InputError(fmt::format("{}: cannot make it: {}", folder.string(), error.message()));
}

/// As one word of a shell's command.
std::string shell_word(const std::string& text) {
    if (text.find_first_of(" \t\n\"'`$&|;<>()[]{}*?!#~\\") == std::string::npos) return text;
    std::string word = "'";
    for (const char letter : text) word += letter == '\'' ? "'\\''" : std::string(1, letter);
    return word + "'";
}

class ExampleCommand : public Command {
public:
    void declare(tasks::Parameters& flags) override {
        flags({"name", "NAME", "The example. Without it, they are listed."}, name_).operand = true;
        flags({"out_dir", "DIR", "The new folder. Default: NAME."}, folder_);
    }

    Exit run(const tasks::Host&) override {
        if (name_.empty()) {
            for (const Example& example : shipped_examples)
                print(fmt::format("{:<9}{}\n", example.name, example.summary));
            return Exit::done;
        }
        const Example example = example_named(name_.string());
        if (folder_.empty()) folder_ = name_;
        if (!folder_.has_filename()) folder_ = folder_.parent_path();
        make_empty_folder(folder_);
        for (const ExampleFile& file : example_files()) {
            if (file.example == example.name) io::write_file(folder_ / file.name, file.text);
        }
        note(fmt::format("Wrote the folder {}. Now run:\n{}", folder_.string(),
                         fmt::format(fmt::runtime(example.next), shell_word(folder_.string()))));
        return Exit::done;
    }

private:
    std::filesystem::path name_;
    std::filesystem::path folder_;
};

const Registration<ExampleCommand> example_command({
    .name = "example",
    .rank = 44,
    .summary = "Writes a folder with an example to start from.",
    .examples = "depotwise example benelux",
});

}  // namespace
}  // namespace depotwise::app
