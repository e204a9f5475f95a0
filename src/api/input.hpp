#pragma once

#include <filesystem>
#include <vector>

#include "depotwise/input.hpp"

namespace depotwise::api {

/// What becomes of a `column` or a `where` that applies to no table. A command that takes no days
/// ignores it, so that it can be given the options of the run that did.
enum class UnusedOptions { refuse, ignore };

Input load_input(ReadOptions options, const Listener& listener, UnusedOptions unused);

/// The files and folders that reading would open, which no output may replace.
std::vector<std::filesystem::path> files_read_for(const ReadOptions& options);

/// The options with the input's days and history, where it has any.
Options with_days_of(const Input& input, Options options);

}  // namespace depotwise::api
