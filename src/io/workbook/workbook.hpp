#pragma once

#include <string>
#include <string_view>
#include <vector>

#include "io/cells/table.hpp"
#include "io/workbook/archive.hpp"
#include "io/workbook/sheet_xml.hpp"

namespace depotwise::io {

/// Marks a workbook as ours, until another program saves it under its own name.
inline constexpr std::string_view our_application = "Depotwise";

/// An .xlsx file, whose sheets are unpacked when asked for. Each InputError begins with `source`.
class Workbook {
public:
    struct Sheet {
        std::string name;
        std::string part;
        bool hidden = false;
    };

    Workbook(std::string bytes, const std::string& source);

    const std::vector<Sheet>& sheets() const { return sheets_; }
    Table read(const Sheet& sheet) const;
    Table read(const Sheet& sheet, SheetLayout& layout) const;

private:
    std::string source_;
    Archive archive_;
    std::vector<Sheet> sheets_;
    SharedTexts texts_;
    CellFormats formats_;
    WorkbookTraits traits_;
};

/// The bytes of an .xlsx file with a sheet for each table, named by the table's source. The first
/// row is a heading. Text is never stored as a formula. Throws an InputError for what would
/// pass the limits of reading.
std::string to_xlsx(const std::vector<Table>& tables);

}  // namespace depotwise::io
