#pragma once

#include <gtest/gtest.h>

#include <initializer_list>
#include <string>

#include "depotwise/depotwise.hpp"
#include "io/read.hpp"
#include "support/paths.hpp"

namespace depotwise::test {

testing::AssertionResult mentions(const std::string& text,
                                  std::initializer_list<std::string> parts);
std::string replaced(std::string text, const std::string& from, const std::string& to);

/// The message of the InputError that `work` throws.
template <typename Work>
std::string refusal_of(const Work& work) {
    try {
        work();
    } catch (const InputError& error) {
        return error.what();
    }
    return "(accepted)";
}

/// Reads tables that a test gives as text. An empty one is left out.
class Tables : public testing::Test {
protected:
    io::Input input();
    Instance instance() { return input().instance; }
    std::string refusal() {
        return refusal_of([&] { input(); });
    }
    /// Of the file or folder, with `options`.
    io::Input input_at(const std::filesystem::path& path);

    std::string customers = "id,x,y,demand\nA,3,0,1\nB,0,4,2\n";
    std::string depots = "id,x,y\nD,0,0\n";
    std::string distances;
    std::string history;
    io::TableOptions options{.settings = {.vehicle_capacity = 10}};

    std::string notes;
    std::string warnings;
    ScratchFolder folder;
};

}  // namespace depotwise::test
