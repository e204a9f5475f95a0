#pragma once

#include <span>
#include <string_view>

namespace depotwise::app {

struct ExampleFile {
    std::string_view example;
    std::string_view name;
    std::string_view text;
};

/// The files of examples/, which cmake/Examples.cmake compiles in.
std::span<const ExampleFile> example_files();

}  // namespace depotwise::app
