#pragma once

#include <optional>
#include <string>
#include <string_view>

namespace depotwise::io {

/// A file's text without its byte order mark, and converted if it is UTF-16 or UTF-32.
/// Throws InputError if it holds nothing but white space.
std::string text_of(std::string bytes);

/// The finite number that the whole word spells, with a decimal point, whatever the locale.
std::optional<double> finite_number(std::string_view word);

}  // namespace depotwise::io
