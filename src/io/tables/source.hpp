#pragma once

#include <filesystem>
#include <memory>
#include <optional>
#include <string>

#include "io/columns/fields.hpp"
#include "io/tables/reading.hpp"
#include "io/workbook/workbook.hpp"

namespace depotwise::io {

bool is_workbook(std::string_view bytes);
/// The files of a folder that bear the name of an instance's table. None if it is no folder.
std::vector<std::filesystem::path> input_tables_in(const std::filesystem::path& folder);

/// The table of that kind that the reading holds in memory, or else the best at `path`.
Table table_at(const std::filesystem::path& path, const TableKind& kind, Reading& reading);

/// A CSV file, a workbook, or a folder of such files.
class TableSource {
public:
    TableSource(std::filesystem::path path, Reading& reading);
    /// For a file that has been read already.
    TableSource(std::filesystem::path path, std::string bytes, Reading& reading);

    const std::filesystem::path& path() const { return path_; }
    /// The file or sheet that bears the kind's name, or that `sheet` chose.
    std::optional<Table> named(const TableKind& kind);
    /// Whether it is a workbook with a visible sheet of the kind's own name, or one that `sheet`
    /// chose.
    bool has_sheet_for(const TableKind& kind) const;
    /// That, or else the CSV file itself, or the one sheet whose header fits best.
    Table best_for(const TableKind& kind);
    /// The names of its sheets or files, for a message.
    std::string contents() const;
    /// Says which sheets or files nobody asked for.
    void note_unread();

private:
    void open(std::string bytes);
    bool is_hidden(std::size_t index) const;
    std::string label(std::size_t index) const;
    /// The sheets or files with the best claim to hold the kind, by their names.
    std::vector<std::size_t> candidates(const TableKind& kind,
                                        const std::optional<std::string>& chosen) const;
    Table read_sheet(std::size_t index, const TableKind& kind, bool chosen);
    Table read_csv();
    /// For a table that may be absent, so that nothing else would show the mistake.
    void warn_if_misnamed(const TableKind& kind, std::string_view stems);
    Table best_sheet(const TableKind& kind);

    std::filesystem::path path_;
    Reading& reading_;
    std::optional<std::string> csv_;
    std::unique_ptr<Workbook> workbook_;
    std::vector<std::string> names_;
    std::vector<bool> was_read_;
};

}  // namespace depotwise::io
