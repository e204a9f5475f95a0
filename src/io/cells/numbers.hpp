#pragma once

#include <cstdint>
#include <optional>
#include <string_view>

#include "io/cells/table.hpp"
#include "io/cells/words.hpp"

namespace depotwise::io {

/// The common case, quickly: up to 15 digits and a mark that cannot be one of thousands. Both the
/// digits and the power of ten are exact, so their quotient is correctly rounded.
struct ShortDecimal {
    explicit ShortDecimal(std::string_view text) {
        if (text.empty() || text.size() > 15 || !is_digit(text.back())) return;
        std::int64_t digits = 0;
        std::int64_t divisor = 1;
        for (const char c : text) {
            if (is_digit(c)) {
                digits = 10 * digits + (c - '0');
                if (mark != 0) divisor *= 10;
            } else if (mark == 0 && (c == '.' || c == ',')) {
                mark = c;
            } else {
                return;
            }
        }
        found = divisor != 1000;
        value = static_cast<double>(digits) / static_cast<double>(divisor);
    }
    bool needs_no_comma() const { return found && mark != ','; }

    bool found = false;
    char mark = 0;
    double value = 0;
};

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
