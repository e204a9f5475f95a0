#pragma once

#include <string>
#include <vector>

namespace depotwise::test {

/// A workbook of one sheet, for cells that our own writer never makes.
struct HandmadeWorkbook {
    /// A cell that begins with "<" is its XML. Any other is a number if it can be, or else text.
    std::vector<std::vector<std::string>> rows;
    /// The format code of the style s="1".
    std::string format = "General";
    /// Such as "A2:A3".
    std::vector<std::string> merged;
    std::string sheet_attributes = R"(name="data")";
    std::string properties;
    std::string sheet_path = "xl/sheet.xml";

    std::string bytes() const;
};

/// The XML of a number in the workbook's `format`.
std::string styled(const std::string& number);

}  // namespace depotwise::test
