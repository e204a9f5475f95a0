#pragma once

#include <filesystem>
#include <string>

#include "thesis/study/rows.hpp"

namespace depotwise::study {

/// The settings and the rows. With its records the file can be resumed and merged.
std::string study_json(const Progress& progress, bool with_records);

/// Reads what `study_json` wrote with records. Throws InputError.
Progress study_from_json(std::string_view text);
/// The same from a file, which the error names.
Progress read_study(const std::filesystem::path& path);

}  // namespace depotwise::study
