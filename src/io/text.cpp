#include "io/text.hpp"

#include <fmt/core.h>
#include <iconv.h>

#include <charconv>
#include <cmath>
#include <cstdint>

#include "depotwise/errors.hpp"

namespace depotwise::io {
namespace {

using namespace std::string_view_literals;

/// Without a mark, the zero byte beside the first (ASCII) character tells.
const char* wide_encoding_of(std::string_view bytes) {
    if (bytes.starts_with("\xFF\xFE\0\0"sv)) return "UTF-32LE";
    if (bytes.starts_with("\0\0\xFE\xFF"sv)) return "UTF-32BE";
    if (bytes.starts_with("\xFF\xFE")) return "UTF-16LE";
    if (bytes.starts_with("\xFE\xFF")) return "UTF-16BE";
    if (bytes.size() < 2 || (bytes[0] == 0) == (bytes[1] == 0)) return nullptr;
    return bytes[0] == 0 ? "UTF-16BE" : "UTF-16LE";
}

std::string narrowed(std::string& bytes, const char* encoding) {
    std::string text(bytes.size() / 2 * 3, '\0');
    char* from = bytes.data();
    char* to = text.data();
    std::size_t unread = bytes.size();
    std::size_t room = text.size();
    iconv_t converter = iconv_open("UTF-8", encoding);
    if (reinterpret_cast<std::intptr_t>(converter) != -1) {
        iconv(converter, &from, &unread, &to, &room);
        iconv_close(converter);
    }
    if (unread > 0) {
        throw InputError(fmt::format("byte {}: this is not whole {} text; save the file as UTF-8",
                                     bytes.size() - unread + 1, encoding));
    }
    text.resize(text.size() - room);
    return text;
}

}  // namespace

std::string text_of(std::string bytes) {
    if (const char* encoding = wide_encoding_of(bytes)) bytes = narrowed(bytes, encoding);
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
