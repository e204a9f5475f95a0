#pragma once

#include <string>

namespace depotwise::io {

struct DecodedText {
    std::string utf8;
    /// The bytes were not Unicode and nothing named their encoding.
    bool assumed_windows_1252 = false;
};

/// `encoding` is empty or a name that iconv knows, and applies to bytes that are not Unicode.
/// Throws an InputError that begins with `source`.
DecodedText decode_text(std::string bytes, const std::string& encoding, const std::string& source);

}  // namespace depotwise::io
