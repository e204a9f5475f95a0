#pragma once

#include <string>
#include <string_view>

// A workbook may write any character as _xHHHH_, in UTF-16 (ECMA-376, ST_Xstring).
namespace depotwise::io {

inline bool has_escapes(std::string_view text) {
    return text.find("_x") != std::string_view::npos;
}

std::string unescaped(std::string_view text);

/// Well-formed as an element's text or an attribute's value, whatever bytes `text` holds.
std::string escaped_for_xml(std::string_view text);

}  // namespace depotwise::io
