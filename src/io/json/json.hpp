#pragma once

#include <cstdint>
#include <memory>
#include <string>
#include <string_view>
#include <vector>

namespace depotwise::io {

/// A parsed JSON value that remembers its line. It is small, because a matrix has millions.
struct Json {
    enum class Kind : std::uint8_t { null, boolean, number, text, list, object };
    struct Parts {
        /// Also the digits of a whole number too large for a double.
        std::string text;
        /// An object's keys, in step with `items`.
        std::vector<std::string> keys;
        std::vector<Json> items;
    };

    Kind kind = Kind::null;
    /// 0 for a value that was built in memory.
    int line = 0;
    /// 1 or 0 for a boolean.
    double number = 0;
    std::unique_ptr<Parts> parts;

    /// Null unless this is an object with that key.
    const Json* find(std::string_view key) const;
    /// For a message: `"ten"`, `-3`, `a list`.
    std::string described() const;
};

/// Throws an InputError that names the line.
Json parse_json(std::string_view text);

/// Text as a JSON string. Bytes that are not UTF-8 become replacement characters.
std::string json_string(std::string_view text);

}  // namespace depotwise::io
