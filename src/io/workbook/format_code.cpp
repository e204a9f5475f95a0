#include "io/workbook/format_code.hpp"

#include <algorithm>
#include <cctype>

#include "io/cells/numbers.hpp"
#include "io/cells/words.hpp"

namespace depotwise::io {
namespace {

bool is_digit_place(char c) {
    return c == '0' || c == '#' || c == '?';
}

/// Takes one section off the front of a code.
class SectionParser {
public:
    explicit SectionParser(std::string_view& code) : code_(code) {}

    FormatSection parse() {
        while (!code_.empty() && code_.front() != ';') step();
        take(1);
        // Letters beside digits are a unit or a currency, such as USD, that nobody put in quotes.
        if (section_.digits.empty()) {
            const auto has = [&](const char* any) {
                return letters_.find_first_of(any) != std::string::npos;
            };
            section_.time |= has("hs");
            section_.date = has("yd") || (has("m") && !section_.time);
        }
        return section_;
    }

private:
    std::string_view take(std::size_t count) {
        const auto taken = code_.substr(0, count);
        code_.remove_prefix(taken.size());
        return taken;
    }

    std::string_view take_until(char end) {
        const auto taken = take(code_.find(end));
        take(1);
        return taken;
    }

    void add_digit(char place) {
        section_.digits += place;
        section_.literals.emplace_back();
        section_.thousands = 0;
    }

    void step() {
        if (constexpr std::string_view general = "general";
            folded(code_.substr(0, general.size())) == general) {
            take(general.size());
            return add_digit('#');
        }
        const char c = take(1).front();
        if (c == '"') {
            section_.literals.back() += take_until('"');
        } else if (c == '\\') {
            section_.literals.back() += take(1);
        } else if (c == '_' || c == '*') {
            skip_padding();
        } else if (c == '[') {
            read_bracket(take_until(']'));
        } else if (is_digit_place(c)) {
            add_digit(c);
        } else if (!read_number_mark(c)) {
            section_.literals.back() += c;
            letters_ += static_cast<char>(std::tolower(static_cast<unsigned char>(c)));
        }
    }

    void skip_padding() {
        take(1);
        while (!code_.empty() && (code_.front() & 0xC0) == 0x80) take(1);
    }

    bool read_number_mark(char c) {
        const bool after_digits = !section_.digits.empty();
        if (c == '.' && !after_digits && (section_.time || letters_.ends_with('s'))) {
            take(code_.find_first_not_of('0'));  // Parts of a second.
        } else if (c == '%') {
            section_.percent = true;
        } else if (c == ',' && after_digits) {
            section_.amount = true;
            ++section_.thousands;
        } else if (c == '.' && !code_.empty() && is_digit_place(code_.front())) {
            section_.amount = true;
        } else if (after_digits && (c == 'E' || c == 'e') &&
                   (code_.starts_with('+') || code_.starts_with('-'))) {
            section_.amount = true;
            take(1);
        } else {
            section_.amount |= c == '/' && section_.digits.ends_with('?');
            return false;
        }
        return true;
    }

    /// [$€-407], [<=9999] or [h]. Colours and the rest change no meaning.
    void read_bracket(std::string_view inside) {
        if (inside.starts_with('$')) {
            section_.literals.back() += inside.substr(0, inside.find('-')).substr(1);
        } else if (const auto signs = inside.find_first_not_of("<>=");
                   signs > 0 && signs < inside.size()) {
            section_.comparison = inside.substr(0, signs);
            section_.bound = plain_number(trimmed(inside.substr(signs))).value_or(0);
        } else if (!inside.empty() &&
                   inside.find_first_not_of("hmsHMS") == std::string_view::npos) {
            section_.time = true;
        }
    }

    std::string_view& code_;
    FormatSection section_;
    /// What stands outside quotes and brackets, in lower case.
    std::string letters_;
};

}  // namespace

bool FormatSection::holds_for(double value) const {
    const char sign = value < bound ? '<' : value > bound ? '>' : '=';
    return comparison.find(sign) != std::string::npos;
}

std::vector<FormatSection> parse_format_code(std::string_view code) {
    constexpr std::size_t longest_code = 255;
    constexpr std::size_t number_sections = 3;  // A fourth is for text.
    std::vector<FormatSection> sections;
    if (code.size() > longest_code) return sections;
    while (!code.empty() && sections.size() < number_sections) {
        sections.push_back(SectionParser(code).parse());
    }
    return sections;
}

std::string_view built_in_format(std::size_t id) {
    const auto within = [id](std::size_t first, std::size_t last) {
        return id >= first && id <= last;
    };
    // From 27 to 36 and from 50 they are East Asian, and from 59 Thai.
    if (within(9, 10) || within(67, 68)) return "0%";
    if (within(18, 21) || within(32, 33) || within(45, 47) || within(75, 76) || within(78, 80)) {
        return "h:mm:ss";
    }
    if (within(14, 17) || id == 22 || within(27, 31) || within(34, 36) || within(50, 58) ||
        within(71, 74) || id == 77 || id == 81) {
        return "yyyy-mm-dd";
    }
    return "";
}

}  // namespace depotwise::io
