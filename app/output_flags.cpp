#include "output_flags.hpp"

#include <fmt/core.h>

#include <algorithm>

#include "console.hpp"
#include "depotwise/depotwise.hpp"
#include "embedding.hpp"
#include "io/cells/words.hpp"
#include "flag_names.hpp"
#include "io/files.hpp"
#include "io/tables/write_tables.hpp"
#include "report/plan_table.hpp"

namespace depotwise::app {

void require_safe_output(std::string_view flag, const std::filesystem::path& output,
                         const std::vector<std::filesystem::path>& inputs) {
    for (const auto& input : inputs) {
        if (!io::same_file(output, input)) continue;
        throw InputError(fmt::format("{} {} would overwrite the input {}; choose another name",
                                     flag, output.string(), input.string()));
    }
    io::require_writable(output);
}

void require_safe_folder(const std::filesystem::path& folder,
                         const std::vector<std::filesystem::path>& files,
                         const std::vector<std::filesystem::path>& inputs) {
    std::error_code error;
    for (const auto& input : inputs) {
        if (!std::filesystem::equivalent(folder, input, error)) continue;
        throw InputError(
            fmt::format("--csv-dir {} is an input; choose another folder", folder.string()));
    }
    if (std::filesystem::exists(folder, error)) {
        for (const auto& file : files) require_safe_output("--csv-dir", file, inputs);
        return;
    }
    auto first_new = std::filesystem::absolute(folder, error);
    while (first_new.has_relative_path() &&
           !std::filesystem::exists(first_new.parent_path(), error)) {
        first_new = first_new.parent_path();
    }
    io::require_writable(first_new);
}

void refuse_csv_name(const std::filesystem::path& out) {
    if (!io::rank_among(io::key_of(out.extension().string()), "csv tsv xls ods")) return;
    throw InputError(fmt::format(
        "--out {}: give a name that ends in .json or .xlsx, or --csv-dir DIR for CSV files",
        out.string()));
}

void require_json_name(const std::filesystem::path& out) {
    if (!io::rank_among(io::key_of(out.extension().string()), "csv tsv xls xlsx ods")) return;
    throw InputError(fmt::format("--out {}: this file holds JSON; give a name that ends in .json",
                                 out.string()));
}

void OutputFlags::declare(Flags& flags) {
    flags.group("Output");
    flags.toggle("--json", json_, "Prints the result as JSON in place of the table.");
    flags.option("--out", "FILE", out_,
                 "Writes the result, with its routes and days: a workbook if the name ends in "
                 ".xlsx, else JSON.");
    flags.option("--csv-dir", "DIR", csv_dir_, "Writes the workbook's tables as CSV files.");
    pictures_.declare(flags, "--report");
}

void OutputFlags::protect(const std::vector<std::filesystem::path>& inputs) const {
    if (out_) refuse_csv_name(*out_);
    if (out_) require_safe_output("--out", *out_, inputs);
    if (csv_dir_) require_safe_folder(*csv_dir_, io::result_table_files(*csv_dir_), inputs);
    pictures_.protect(inputs, out_);
}

void OutputFlags::write_files(const Instance& instance, const Result& result) const {
    if (out_ && io::names_workbook(*out_)) {
        io::write_workbook(*out_, io::result_tables(instance, result));
    } else if (out_) {
        write(result, *out_);
    }
    if (csv_dir_) io::write_csv_folder(*csv_dir_, io::result_tables(instance, result));
    pictures_.write(instance, result);
}

void OutputFlags::deliver(const Instance& instance, Result result,
                          const std::vector<std::string>& of_input) const {
    std::erase_if(result.warnings,
                  [&](const auto& text) { return std::ranges::count(of_input, text) > 0; });
    for (const auto& warning : result.warnings) warn(warning);
    result.warnings.insert(result.warnings.begin(), of_input.begin(), of_input.end());
    for (auto& warning : result.warnings) warning = with_flags(warning);
    if (Transcript* kept = embedding.transcript) kept->table = report::plan_table(instance, result);
    const auto show = [&] {
        print(json_ ? to_json(result) : report::plan_table(instance, result));
    };
    // Files come first, as a closed pipe ends the program; and a full disk must not hide the
    // answer.
    try {
        write_files(instance, result);
    } catch (const InputError&) {
        show();
        throw;
    }
    show();
    pictures_.announce();
}

}  // namespace depotwise::app
