#pragma once

#include <optional>
#include <span>
#include <string>
#include <string_view>

namespace depotwise::io {

/// The known name that `name` most likely misspells, if any is near.
std::optional<std::string_view> nearest_name(std::string_view name,
                                             std::span<const std::string_view> known);

/// The remedy for an unknown name: `did you mean "demand"?`, or else `use one of: a, b, c`.
std::string suggestion(std::string_view name, std::span<const std::string_view> known);

/// Users' text as it may go to a terminal: control characters become question marks.
std::string printable(std::string_view text);

/// The start of some text, short enough for a message.
std::string excerpt(std::string_view text);

}  // namespace depotwise::io
