#include "api/output_guards.hpp"

#include <fmt/format.h>

#include "io/cells/words.hpp"
#include "io/files.hpp"
#include "io/tables/write_tables.hpp"

namespace depotwise::api {
namespace {

void require_apart(std::string_view option, const std::filesystem::path& output,
                   const std::filesystem::path& other) {
    if (output.empty() || other.empty() || !io::same_file(output, other)) return;
    throw InputError(fmt::format("`{}` {} is also another output; give each a name of its own",
                                 option, output.string()));
}

}  // namespace

void require_safe_output(std::string_view option, const std::filesystem::path& output,
                         const Paths& inputs) {
    if (output.empty()) return;
    for (const auto& input : inputs) {
        if (!io::same_file(output, input)) continue;
        throw InputError(fmt::format("`{}` {} would overwrite the input {}; choose another name",
                                     option, output.string(), input.string()));
    }
    io::require_writable(output);
}

void require_safe_folder(const std::filesystem::path& folder, const Paths& files,
                         const Paths& inputs) {
    if (folder.empty()) return;
    std::error_code error;
    for (const auto& input : inputs) {
        if (!std::filesystem::equivalent(folder, input, error)) continue;
        throw InputError(
            fmt::format("`csv_dir` {} is an input; choose another folder", folder.string()));
    }
    if (std::filesystem::exists(folder, error)) {
        for (const auto& file : files) require_safe_output("csv_dir", file, inputs);
        return;
    }
    auto first_new = std::filesystem::absolute(folder, error);
    while (first_new.has_relative_path() &&
           !std::filesystem::exists(first_new.parent_path(), error)) {
        first_new = first_new.parent_path();
    }
    io::require_writable(first_new);
}

void require_safe_pictures(std::string_view page_option, const Outputs& outputs,
                           const Paths& inputs) {
    require_apart(page_option, outputs.report, outputs.out);
    require_apart("geojson", outputs.geojson, outputs.out);
    require_apart("geojson", outputs.geojson, outputs.report);
    require_safe_output(page_option, outputs.report, inputs);
    require_safe_output("geojson", outputs.geojson, inputs);
}

void require_safe_outputs(const Outputs& outputs, const Paths& inputs) {
    refuse_csv_name(outputs.out);
    require_safe_output("out", outputs.out, inputs);
    require_safe_folder(outputs.csv_dir, io::result_table_files(outputs.csv_dir), inputs);
    require_safe_pictures("report", outputs, inputs);
}

void refuse_csv_name(const std::filesystem::path& out) {
    if (!io::rank_among(io::key_of(out.extension().string()), "csv tsv xls ods")) return;
    throw InputError(fmt::format(
        "`out` {}: give a name that ends in .json or .xlsx, or `csv_dir` DIR for CSV files",
        out.string()));
}

void require_json_name(const std::filesystem::path& out) {
    if (!io::rank_among(io::key_of(out.extension().string()), "csv tsv xls xlsx ods")) return;
    throw InputError(fmt::format("`out` {}: this file holds JSON; give a name that ends in .json",
                                 out.string()));
}

}  // namespace depotwise::api
