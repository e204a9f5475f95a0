#pragma once

#include <filesystem>
#include <optional>
#include <vector>

#include "depotwise/result.hpp"
#include "flags.hpp"
#include "picture_flags.hpp"

namespace depotwise::app {

/// Throws InputError if the file that `flag` names cannot be written, or is one of `inputs`.
void require_safe_output(std::string_view flag, const std::filesystem::path& output,
                         const std::vector<std::filesystem::path>& inputs);

/// The same for the `files` that `--csv-dir` writes in `folder`, which need not exist yet.
void require_safe_folder(const std::filesystem::path& folder,
                         const std::vector<std::filesystem::path>& files,
                         const std::vector<std::filesystem::path>& inputs);
/// Throws InputError if `--out` names a spreadsheet format that is not written.
void refuse_csv_name(const std::filesystem::path& out);
/// The same for a command that writes only JSON.
void require_json_name(const std::filesystem::path& out);

/// Where a result goes.
class OutputFlags {
public:
    void declare(Flags& flags);

    /// Call it before the work, so that no time is spent on a result that could not be kept.
    void protect(const std::vector<std::filesystem::path>& inputs) const;
    /// An earlier result, which only `--out` may replace, so that a run can go on in place.
    void protect_start(const std::filesystem::path& start) const {
        pictures_.protect({start}, out_);
    }
    /// Writes the files, and prints the warnings and the table or the JSON. `of_input` are
    /// warnings that have been printed, and still join the result.
    void deliver(const Instance& instance, Result result,
                 const std::vector<std::string>& of_input) const;

private:
    void write_files(const Instance& instance, const Result& result) const;

    bool json_ = false;
    std::optional<std::filesystem::path> out_;
    std::optional<std::filesystem::path> csv_dir_;
    PictureFlags pictures_;
};

}  // namespace depotwise::app
