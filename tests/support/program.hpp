#pragma once

#include <gtest/gtest.h>

#include <filesystem>
#include <initializer_list>
#include <string>
#include <vector>

#include "depotwise/depotwise.hpp"
#include "support/paths.hpp"

namespace depotwise::test {

struct Outcome {
    int exit = -1;
    std::string out;
    std::string err;

    /// Whether the program gave this exit code, with all these words on standard error.
    testing::AssertionResult ends(int code, std::initializer_list<std::string> words = {}) const;
};

struct Launch {
    /// Standard error is a terminal.
    bool terminal = false;
    /// Sends Ctrl-C once the progress bar has been drawn this often; 0 means never.
    int interrupt_at_bar = 0;
};

/// Runs the real program in a folder of its own.
class Program : public testing::Test {
protected:
    Outcome run(std::vector<std::string> arguments, const Launch& launch = {}) const;
    /// Runs `solve` on this text, saved as instance.json.
    Outcome solve_text(const std::string& text, std::vector<std::string> flags = {}) const;
    /// The result for this instance, which must solve and pass `check`.
    Result solved(const Instance& instance, std::vector<std::string> flags = {}) const;

    std::filesystem::path path(const std::string& name) const { return folder.path() / name; }

    ScratchFolder folder;
};

/// Two depots and three customers, with each place on a line of its own.
extern const std::string small_instance;

/// `text` with the first `from` replaced, which must be there.
std::string edited(std::string text, const std::string& from, const std::string& to);
bool contains(const std::string& text, const std::string& part);

}  // namespace depotwise::test
