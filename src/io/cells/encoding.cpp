#include "io/cells/encoding.hpp"

#include <fmt/format.h>
#include <iconv.h>
#include <utf8proc.h>

#include <algorithm>
#include <cstdint>
#include <cstring>
#include <memory>
#include <string_view>
#include <utility>

#include "depotwise/errors.hpp"
#include "io/cells/limits.hpp"

namespace depotwise::io {
namespace {

bool is_high_byte(char c) {
    return static_cast<unsigned char>(c) >= 0x80;
}

std::size_t valid_utf8_prefix(std::string_view bytes) {
    std::size_t at = 0;
    while (at < bytes.size()) {
        if (std::uint64_t eight = 0; at + sizeof eight <= bytes.size()) {
            std::memcpy(&eight, bytes.data() + at, sizeof eight);
            if ((eight & 0x8080808080808080U) == 0) {
                at += sizeof eight;
                continue;
            }
        }
        utf8proc_int32_t letter = 0;
        const auto size =
            utf8proc_iterate(reinterpret_cast<const utf8proc_uint8_t*>(bytes.data() + at),
                             static_cast<utf8proc_ssize_t>(bytes.size() - at), &letter);
        if (size < 0) break;
        at += size;
    }
    return at;
}

bool has_utf8_letter(std::string_view bytes) {
    for (std::size_t at = 0; at < bytes.size(); ++at) {
        if (is_high_byte(bytes[at]) && valid_utf8_prefix(bytes.substr(at, 4)) > 0) return true;
    }
    return false;
}

[[noreturn]] void refuse_encoding(const std::string& source, std::string_view before,
                                  std::string_view problem) {
    throw InputError(fmt::format(
        "{}, row {}: {}; save the file as \"CSV UTF-8\", or name its encoding with `encoding`, "
        "such as windows-1252, windows-1251 or GBK",
        source, std::count(before.begin(), before.end(), '\n') + 1, problem));
}

std::string to_utf8(std::string& bytes, const std::string& encoding, const std::string& source) {
    if (bytes.size() > limits::encoded_bytes) {
        throw InputError(fmt::format("{}: the limit for {} text is {} MB; save it as UTF-8", source,
                                     encoding, limits::encoded_bytes / 1'000'000));
    }
    auto* const opened = iconv_open("UTF-8", encoding.c_str());
    if (reinterpret_cast<std::intptr_t>(opened) == -1) {
        throw InputError(
            fmt::format("`encoding`: \"{}\" is not known; `iconv -l` lists the names", encoding));
    }
    const std::unique_ptr<void, int (*)(iconv_t)> converter(opened, iconv_close);
    std::string text(3 * bytes.size() + 8, '\0');
    char* in = bytes.data();
    char* out = text.data();
    std::size_t in_left = bytes.size();
    std::size_t out_left = text.size();
    iconv(opened, &in, &in_left, &out, &out_left);
    iconv(opened, nullptr, nullptr, &out, &out_left);
    text.resize(text.size() - out_left);
    if (in_left > 0) refuse_encoding(source, text, fmt::format("this is not {} text", encoding));
    return text;
}

/// Tables begin with ASCII, whose zero bytes give UTF-16 away where it has no mark.
std::string wide_encoding_of(std::string_view bytes) {
    using namespace std::string_view_literals;
    if (bytes.starts_with("\xFF\xFE\0\0"sv) || bytes.starts_with("\0\0\xFE\xFF"sv)) return "UTF-32";
    if (bytes.starts_with("\xFF\xFE")) return "UTF-16LE";
    if (bytes.starts_with("\xFE\xFF")) return "UTF-16BE";
    if (bytes.size() < 4) return "";
    if (bytes[0] != 0 && bytes[1] == 0 && bytes[2] != 0 && bytes[3] == 0) return "UTF-16LE";
    if (bytes[0] == 0 && bytes[1] != 0 && bytes[2] == 0 && bytes[3] != 0) return "UTF-16BE";
    return "";
}

/// Western words have accents here and there; other scripts fill whole words with high bytes.
void refuse_other_scripts(std::string_view bytes, const std::string& source) {
    int run = 0;
    for (std::size_t at = 0; at < bytes.size(); ++at) {
        run = is_high_byte(bytes[at]) && bytes[at] != '\xA0' ? run + 1 : 0;
        if (run == 4) {
            refuse_encoding(source, bytes.substr(0, at),
                            "this text is neither UTF-8 nor western European");
        }
    }
}

}  // namespace

DecodedText decode_text(std::string bytes, const std::string& encoding, const std::string& source) {
    constexpr std::string_view mark = "\xEF\xBB\xBF";
    if (const auto wide = wide_encoding_of(bytes); !wide.empty()) {
        bytes = to_utf8(bytes, wide, source);
    } else if (const auto valid = valid_utf8_prefix(bytes); valid < bytes.size()) {
        const auto before = std::string_view(bytes).substr(0, valid);
        if (!encoding.empty() && !bytes.starts_with(mark))
            return {to_utf8(bytes, encoding, source)};
        refuse_other_scripts(bytes, source);
        if (has_utf8_letter(bytes)) {
            refuse_encoding(source, before, "UTF-8 text is mixed with another encoding");
        }
        return {to_utf8(bytes, "windows-1252", source), true};
    }
    if (bytes.starts_with(mark)) bytes.erase(0, mark.size());
    return {std::move(bytes)};
}

}  // namespace depotwise::io
