#pragma once

#include <filesystem>
#include <string>
#include <vector>

#include "depotwise/data_table.hpp"
#include "depotwise/input.hpp"

// Showing and saving. A result goes with the instance that was solved, which may lack the sites
// that the run proposed. Files are written by rename. All of these throw InputError.
namespace depotwise {

/// For a result from a file: refuses it unless `check` finds nothing, and fills in the loads and
/// cost parts, which a file may leave out.
Result verified(const Instance& instance, Result result);

/// What to show of a result with a recommendation: that and its reasons, the plans too, or only
/// the plans.
enum class Detail { answer, all, plans };

/// What the command prints.
std::string to_text(const Instance& instance, const Result& result, Detail detail = Detail::answer);
/// The page with the trade-off and a map, as one document.
std::string to_html(const Instance& instance, const Result& result);
std::string to_geojson(const Instance& instance, const Result& result);
/// The sheets of a result's workbook.
std::vector<DataTable> to_tables(const Instance& instance, const Result& result);

/// An empty path is not written.
struct Outputs {
    /// A workbook if the name ends in .xlsx, else JSON.
    std::filesystem::path out;
    /// A CSV file for each of the workbook's sheets.
    std::filesystem::path csv_dir;
    /// The page.
    std::filesystem::path report;
    std::filesystem::path geojson;
    /// With a server, those two draw the routes along its roads.
    Roads roads;
};

void write(const Instance& instance, const Result& result, const Outputs& outputs,
           const Listener& listener = {});

/// Writes the instance, with its history among the tables; `out` and `csv_dir` are as in Outputs.
void convert(const Input& input, const std::filesystem::path& out,
             const std::filesystem::path& csv_dir = {});

/// Writes sample tables to fill in, as an .xlsx workbook or as CSV files. It replaces no file.
void write_template(const std::filesystem::path& out, const std::filesystem::path& csv_dir = {});

}  // namespace depotwise
