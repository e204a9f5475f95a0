#include "io/tables/write_tables.hpp"

#include <fmt/format.h>

#include "io/cells/csv.hpp"
#include "io/cells/words.hpp"
#include "io/files.hpp"
#include "io/workbook/workbook.hpp"

namespace depotwise::io {

bool names_workbook(const std::filesystem::path& path) {
    return folded(path.extension().string()) == ".xlsx";
}

std::filesystem::path csv_file_in(const std::filesystem::path& folder, std::string_view table) {
    return folder / (std::string(table) + ".csv");
}

void write_workbook(const std::filesystem::path& path, const std::vector<Table>& tables) {
    write_file(path, naming_file(path, [&] { return to_xlsx(tables); }));
}

void write_csv_folder(const std::filesystem::path& folder, const std::vector<Table>& tables) {
    std::error_code error;
    std::filesystem::create_directories(folder, error);
    if (error) {
        throw InputError(
            fmt::format("{}: cannot create the folder: {}", folder.string(), error.message()));
    }
    for (const auto& table : tables) write_file(csv_file_in(folder, table.source()), to_csv(table));
}

}  // namespace depotwise::io
