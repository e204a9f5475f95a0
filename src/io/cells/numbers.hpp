#pragma once

#include <optional>
#include <string_view>

#include "io/cells/table.hpp"

namespace depotwise::io {

/// What a cell's text means if the decimal mark is a point, and if it is a comma. The other mark
/// then separates thousands. "1,5" has one meaning, "1,234" two and "n/a" none. All are finite.
struct Meanings {
    std::optional<double> with_point;
    std::optional<double> with_comma;
    bool any() const { return with_point || with_comma; }
    bool ambiguous() const { return with_point && with_comma && *with_point != *with_comma; }
};

/// Also takes spaces or apostrophes between thousands, a currency sign, and minus signs as typeset
/// or as accountants write them.
Meanings meanings_of(Cell cell);

/// The same, of a number that may have a unit.
Meanings meanings_of_amount(Cell cell);

/// A finite number as programs write it, and nothing else.
std::optional<double> plain_number(std::string_view text);

}  // namespace depotwise::io
