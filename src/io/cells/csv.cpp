#include "io/cells/csv.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <array>
#include <map>

#include "depotwise/errors.hpp"
#include "io/cells/limits.hpp"
#include "io/cells/words.hpp"

namespace depotwise::io {
namespace {

bool ends_line(char c) {
    return c == '\n' || c == '\r';
}

bool is_plain(char c) {
    return is_digit(c) || (c >= 'A' && c <= 'z');
}

/// The first lines that hold `separator` outside quotes, plus those that hold it equally often.
int evenness(std::string_view text, char separator) {
    constexpr int most_lines = 100;
    std::map<int, int> lines_with;
    int lines = 0;
    int count = 0;
    bool in_quotes = false;
    bool may_quote = true;
    for (std::size_t at = 0, seen = 0; at <= text.size() && seen < most_lines; ++at) {
        const char c = at < text.size() ? text[at] : '\n';
        if (c == '"' && (in_quotes || may_quote)) {
            in_quotes = !in_quotes;
            may_quote = true;
        } else if (!in_quotes) {
            may_quote = std::string_view(",;\t| \r\n").find(c) != std::string_view::npos;
            count += c == separator ? 1 : 0;
            if (!ends_line(c) || (at > 0 && ends_line(text[at - 1]))) continue;
            ++seen;
            if (count > 0) ++lines, ++lines_with[count];
            count = 0;
        }
    }
    int usual = 0;
    for (const auto& [separators, alike] : lines_with) usual = std::max(usual, alike);
    return lines + usual;
}

char find_separator(std::string_view text) {
    const auto start = text.substr(0, 1'000'000);
    char best = ',';
    int most = 0;
    // The comma loses a tie, as it may be a decimal comma.
    for (const char separator : {'\t', ';', '|', ','}) {
        if (const int score = evenness(start, separator); score > most) {
            best = separator;
            most = score;
        }
    }
    return best;
}

/// In blocks of a fixed size, which the compiler turns into vector code.
std::size_t count_of(std::string_view text, char wanted) {
    constexpr std::size_t block = 128;
    std::size_t count = 0;
    for (; text.size() >= block; text.remove_prefix(block)) {
        std::uint8_t in_block = 0;
        for (std::size_t at = 0; at < block; ++at) in_block += text[at] == wanted ? 1 : 0;
        count += in_block;
    }
    return count + std::count(text.begin(), text.end(), wanted);
}

class CsvParser {
public:
    CsvParser(std::string_view text, char separator, const std::string& source)
        : at_(text.begin()), end_(text.end()), separator_(separator), table_(source, separator) {
        // Without quotes, counting tells at once whether the table is too large.
        if (text.size() > limits::rows && text.find('"') == std::string_view::npos) {
            const std::size_t lines = count_of(text, '\n');
            table_.expect_at_least(lines, lines + count_of(text, separator));
        }
        table_.reserve(text.size());
        for (const char c : {separator, '\n', '\r'})
            ends_cell_[static_cast<unsigned char>(c)] = true;
    }

    void skip_line() {
        at_ = std::find_if(at_, end_, ends_line);
        pass_line_end();
    }

    Table parse() {
        while (at_ != end_) {
            const std::size_t first_line = line_;
            add_cell();
            while (at_ != end_ && *at_ == separator_) {
                ++at_;
                add_cell();
            }
            pass_line_end();
            table_.end_row(first_line);
        }
        return std::move(table_);
    }

private:
    void pass_line_end() {
        if (at_ != end_ && *at_ == '\r') ++at_;
        if (at_ != end_ && *at_ == '\n') ++at_;
        ++line_;
    }

    std::string_view up_to_separator() {
        const char* const begin = at_;
        const char* end = begin;
        while (end != end_ && !ends_cell_[static_cast<unsigned char>(*end)]) ++end;
        at_ = end;
        return {begin, end};
    }

    std::string_view unquote() {
        const std::size_t first_line = line_;
        unquoted_.clear();
        while (at_ != end_ && *at_ == '"') {
            const char* const close = std::find(at_ + 1, end_, '"');
            if (close == end_) refuse_quote(first_line);
            line_ += std::count(at_, close, '\n');
            unquoted_.append(at_ + 1, close);
            at_ = close + 1;
            if (at_ != end_ && *at_ == '"') unquoted_ += '"';
        }
        const auto rest = up_to_separator();
        // A stray quote that another closes, rows later, would swallow the rows between.
        if (line_ > first_line && !trimmed(rest).empty()) refuse_quote(first_line);
        return unquoted_.append(rest);
    }

    void add_cell() {
        // Most cells begin and end with a letter or digit, and need no cleaning.
        if (at_ != end_ && is_plain(*at_)) {
            const auto text = up_to_separator();
            return table_.add(text.empty() || is_plain(text.back()) ? text : trimmed(text));
        }
        while (at_ != end_ && *at_ == ' ' && separator_ != ' ') ++at_;
        auto text = trimmed(at_ != end_ && *at_ == '"' ? unquote() : up_to_separator());
        if (text.starts_with('\'') && looks_like_formula(text)) text.remove_prefix(1);
        // Exports write ="007" to make Excel keep the zeros.
        if (text.size() > 2 && text.starts_with("=\"") && text.find('"', 2) == text.size() - 1) {
            text = text.substr(2, text.size() - 3);
        }
        table_.add(text);
    }

    [[noreturn]] void refuse_quote(std::size_t line) const {
        throw InputError(
            fmt::format("{}, row {}, column {}: the quote that opens this cell is not closed; "
                        "close or remove it",
                        table_.source(), line, column_letters(table_.open_width())));
    }

    const char* at_;
    const char* end_;
    char separator_;
    std::array<bool, 256> ends_cell_{};
    std::size_t line_ = 1;
    std::string unquoted_;
    Table table_;
};

void append_csv_cell(std::string& csv, Cell cell) {
    if (cell.numeric) {
        csv += cell.text;
        return;
    }
    const bool in_quotes = cell.text.find_first_of(",;|\t\"\r\n") != std::string_view::npos;
    if (in_quotes) csv += '"';
    if (looks_like_formula(cell.text)) csv += '\'';
    for (const char c : cell.text) csv.append(c == '"' ? 2 : 1, c);
    if (in_quotes) csv += '"';
}

}  // namespace

Table parse_csv(std::string_view text, const std::string& source) {
    const auto hint = text.substr(text.starts_with('"') ? 1 : 0, 5);
    const bool named = hint.size() == 5 && (hint.starts_with("sep=") || hint.starts_with("SEP=")) &&
                       is_ascii(hint) && !ends_line(hint[4]);
    CsvParser parser(text, named ? hint[4] : find_separator(text), source);
    if (named) parser.skip_line();
    return parser.parse();
}

std::string to_csv(const Table& table) {
    std::string csv;
    for (std::size_t row = 0; row < table.rows(); ++row) {
        for (std::size_t column = 0; column < table.width(row); ++column) {
            if (column > 0) csv += ',';
            append_csv_cell(csv, table.cell(row, column));
        }
        csv += '\n';
    }
    // Without the mark, Excel would read the accents in a local code page.
    return is_ascii(csv) ? csv : "\xEF\xBB\xBF" + csv;
}

}  // namespace depotwise::io
