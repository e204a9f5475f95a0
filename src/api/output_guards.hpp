#pragma once

#include <filesystem>
#include <string_view>
#include <vector>

#include "depotwise/output.hpp"

// To call before the work, so that no time is spent on what could not be kept, and no input is
// lost. Each passes an empty path, and throws InputError.
namespace depotwise::api {

using Paths = std::vector<std::filesystem::path>;

/// The file that `option` names can be written, and is none of `inputs`.
void require_safe_output(std::string_view option, const std::filesystem::path& output,
                         const Paths& inputs);
/// The same for the `files` that `csv_dir` writes in `folder`, which need not exist yet.
void require_safe_folder(const std::filesystem::path& folder, const Paths& files,
                         const Paths& inputs);
/// The same for the page, which `page_option` names, and the GeoJSON; nor is either another output.
void require_safe_pictures(std::string_view page_option, const Outputs& outputs,
                           const Paths& inputs);
/// The same for all of a result's files.
void require_safe_outputs(const Outputs& outputs, const Paths& inputs);

/// `out` names no spreadsheet format that is not written.
void refuse_csv_name(const std::filesystem::path& out);
/// The same where only JSON is written.
void require_json_name(const std::filesystem::path& out);

}  // namespace depotwise::api
