#pragma once

#include <cstddef>
#include <string>
#include <string_view>
#include <vector>

// The syntax of a workbook's number formats (ECMA-376 part 1, 18.8.30 and 18.8.31).
namespace depotwise::io {

/// One of the parts between a format code's semicolons.
struct FormatSection {
    /// The literal texts before, between and after the digits: one more than those.
    std::vector<std::string> literals = {""};
    /// Each 0, # or ?.
    std::string digits;
    /// Such as "<=" and 99999. Empty if the section is chosen by the number's sign.
    std::string comparison;
    double bound = 0;

    bool date = false;
    bool time = false;
    /// Shows a hundred times the number.
    bool percent = false;
    /// Has decimals, thousands marks, an exponent or a fraction, as no id does.
    bool amount = false;
    /// Each comma after the digits shows the number in thousands.
    int thousands = 0;

    bool holds_for(double value) const;
};

std::vector<FormatSection> parse_format_code(std::string_view code);

/// The code that a format's id implies, or one of the same meaning. Empty for a plain number.
std::string_view built_in_format(std::size_t id);

}  // namespace depotwise::io
