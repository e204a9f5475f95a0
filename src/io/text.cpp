#include "io/text.hpp"

#include <charconv>
#include <cmath>

#include "depotwise/errors.hpp"
#include "io/cells/encoding.hpp"

namespace depotwise::io {
namespace {

/// UTF-16 and UTF-32 begin with a mark, or with zero bytes beside an ASCII character.
bool is_wide(std::string_view bytes) {
    return bytes.starts_with("\xFF\xFE") || bytes.starts_with("\xFE\xFF") ||
           bytes.substr(0, 2).find('\0') != std::string_view::npos;
}

}  // namespace

std::string text_of(std::string bytes) {
    if (is_wide(bytes)) bytes = decode_text(std::move(bytes), "", "its text").utf8;
    while (bytes.starts_with("\xEF\xBB\xBF")) bytes.erase(0, 3);
    if (bytes.ends_with('\x1A')) bytes.pop_back();  // The end-of-file mark of DOS.
    if (bytes.find_first_not_of(" \t\r\n") == std::string::npos) {
        throw InputError("the file is empty; check that it was saved or copied in full");
    }
    return bytes;
}

std::optional<double> finite_number(std::string_view word) {
    if (word.starts_with('+') && !word.starts_with("+-")) word.remove_prefix(1);
    double number = 0;
    const char* last = word.data() + word.size();
    const auto [end, error] = std::from_chars(word.data(), last, number);
    if (error != std::errc() || end != last || !std::isfinite(number)) return std::nullopt;
    return number;
}

}  // namespace depotwise::io
