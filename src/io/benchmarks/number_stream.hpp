#pragma once

#include <fmt/format.h>

#include <cmath>
#include <string>
#include <string_view>

#include "depotwise/errors.hpp"
#include "io/suggest.hpp"
#include "io/text.hpp"

namespace depotwise::io {

/// Walks through the numbers of a benchmark file. Copy it to look ahead.
class NumberStream {
public:
    explicit NumberStream(std::string_view text) : rest_(text) {}

    /// `what` and `id` name the number in an error.
    double next(std::string_view what, std::string_view id = {}) {
        const std::string_view word = next_word();
        if (const auto number = finite_number(word)) return *number;
        const auto name = id.empty() ? std::string(what) : fmt::format("{} \"{}\"", what, id);
        if (word.empty()) refuse(fmt::format("the file ends before {}; it may be truncated", name));
        refuse(fmt::format("{} is \"{}\"; give a finite number, with a point for decimals", name,
                           excerpt(word)));
    }
    int next_count(std::string_view what) {
        const double count = next(what);
        if (count >= 0 && count <= 1e9 && count == std::floor(count))
            return static_cast<int>(count);
        refuse(fmt::format("{} is {}; give a whole number from 0 to 1000000000", what, count));
    }
    /// Moves past the next line that is not blank, and counts its words.
    int skip_line() {
        if (next_word().empty()) return 0;
        int words = 1;
        for (NumberStream ahead = *this; !ahead.next_word().empty() && ahead.line_ == line_;
             ++words) {
            *this = ahead;
        }
        return words;
    }
    /// Empty at the end of the file.
    std::string_view next_word() {
        const std::size_t start = rest_.find_first_not_of(spaces);
        if (start == std::string_view::npos) return {};
        for (std::size_t at = 0; at < start; ++at) {
            if (rest_[at] == '\n' || (rest_[at] == '\r' && rest_[at + 1] != '\n')) ++line_;
        }
        const std::string_view word =
            rest_.substr(start, rest_.find_first_of(spaces, start) - start);
        rest_.remove_prefix(start + word.size());
        return word;
    }
    [[noreturn]] void refuse(std::string_view problem) const {
        throw InputError(fmt::format("line {}: {}", line_, problem));
    }

private:
    static constexpr std::string_view spaces = " \t\r\n\f\v";

    std::string_view rest_;
    int line_ = 1;
};

}  // namespace depotwise::io
