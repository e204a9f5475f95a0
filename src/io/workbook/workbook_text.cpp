#include "io/workbook/workbook_text.hpp"

#include <fmt/format.h>
#include <utf8proc.h>

#include <array>
#include <charconv>
#include <cstdint>
#include <optional>

namespace depotwise::io {
namespace {

constexpr std::size_t escape_length = std::string_view("_xHHHH_").size();
constexpr std::int32_t replacement_character = 0xFFFD;
constexpr std::int32_t high_surrogates = 0xD800;
constexpr std::int32_t low_surrogates = 0xDC00;
constexpr std::int32_t surrogates_each = 0x400;

std::optional<std::int32_t> leading_escape(std::string_view text) {
    if (text.size() < escape_length || !text.starts_with("_x")) return std::nullopt;
    const char* const last = &text[escape_length - 1];
    std::uint16_t unit = 0;
    if (*last != '_' || std::from_chars(&text[2], last, unit, 16).ptr != last) return std::nullopt;
    return unit;
}

bool is_surrogate(std::int32_t unit, std::int32_t first) {
    return unit >= first && unit < first + surrogates_each;
}

void append_utf8(std::string& text, std::int32_t code) {
    std::array<utf8proc_uint8_t, 4> bytes{};
    const auto size = utf8proc_encode_char(
        utf8proc_codepoint_valid(code) ? code : replacement_character, bytes.data());
    text.append(bytes.begin(), bytes.begin() + size);
}

bool is_xml_character(std::int32_t code) {
    return code == '\n' || code == '\t' || (code >= ' ' && code != 0xFFFE && code != 0xFFFF);
}

}  // namespace

std::string unescaped(std::string_view text) {
    std::string plain;
    while (!text.empty()) {
        auto code = leading_escape(text);
        if (!code) {
            plain += text.front();
            text.remove_prefix(1);
            continue;
        }
        text.remove_prefix(escape_length);
        const auto next = leading_escape(text).value_or(0);
        if (is_surrogate(*code, high_surrogates) && is_surrogate(next, low_surrogates)) {
            code = 0x10000 + (*code - high_surrogates) * surrogates_each + (next - low_surrogates);
            text.remove_prefix(escape_length);
        }
        append_utf8(plain, *code);
    }
    return plain;
}

std::string escaped_for_xml(std::string_view text) {
    std::string xml;
    while (!text.empty()) {
        std::int32_t code = 0;
        const auto size = utf8proc_iterate(reinterpret_cast<const utf8proc_uint8_t*>(text.data()),
                                           std::ssize(text), &code);
        if (size < 1) code = replacement_character;
        if (code == '&' || code == '<' || code == '>' || code == '"') {
            xml += fmt::format("&#{};", code);
        } else if (!is_xml_character(code) || text.starts_with("_x")) {
            xml += fmt::format("_x{:04X}_", code);
        } else {
            append_utf8(xml, code);
        }
        text.remove_prefix(size < 1 ? 1 : size);
    }
    return xml;
}

}  // namespace depotwise::io
