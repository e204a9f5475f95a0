#pragma once

#include <string>
#include <vector>

#include "io/tables/archive.hpp"
#include "io/tables/sheet_xml.hpp"
#include "io/tables/table.hpp"

namespace depotwise::io {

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

private:
    std::string source_;
    Archive archive_;
    std::vector<Sheet> sheets_;
    SharedTexts texts_;
    CellFormats formats_;
    bool from_1904_ = false;
};

/// The bytes of an .xlsx file with a sheet for each table, named by the table's source. The first
/// row is a heading. Text is never stored as a formula.
std::string to_xlsx(const std::vector<Table>& tables);

}  // namespace depotwise::io
