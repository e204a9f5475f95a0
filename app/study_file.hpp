#pragma once

#include <filesystem>
#include <string>

#include "thesis/study/rows.hpp"

namespace depotwise::app {

/// The settings and the rows. With its records the file can be resumed and merged.
std::string study_json(const study::Progress& progress, bool with_records);

/// Reads what `study_json` wrote with records. Throws InputError.
study::Progress study_from_json(std::string_view text);
/// The same from a file, which the error names.
study::Progress read_study(const std::filesystem::path& path);

}  // namespace depotwise::app
