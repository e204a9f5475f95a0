#pragma once

#include <filesystem>
#include <string_view>
#include <vector>

#include "depotwise/result.hpp"
#include "io/cells/table.hpp"

// Each table's source is its name as a sheet or a file.
namespace depotwise::io {

/// customers, depots and settings, then vehicles, distances and times where they are needed. They
/// read back as the instance. `to_fill_in` adds the usual columns and settings that it leaves
/// empty.
std::vector<Table> instance_tables(const Instance& instance, bool to_fill_in = false);
/// Days as rows of `day,customer,demand`.
Table orders_table(const Instance& instance, const std::vector<Day>& days);
/// A small instance to overwrite, and a sheet that explains each column.
std::vector<Table> template_tables();
/// frontier, plans, depots, routes, stops and days.
std::vector<Table> result_tables(const Instance& instance, const Result& result);
/// The files that `write_csv_folder` writes for those.
std::vector<std::filesystem::path> result_table_files(const std::filesystem::path& folder);

bool names_workbook(const std::filesystem::path& path);
std::filesystem::path csv_file_in(const std::filesystem::path& folder, std::string_view table);
/// These write by rename, and throw InputError. The folder is created if need be.
void write_workbook(const std::filesystem::path& path, const std::vector<Table>& tables);
void write_csv_folder(const std::filesystem::path& folder, const std::vector<Table>& tables);

}  // namespace depotwise::io
