#include "report/text_table.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <cmath>

namespace depotwise::report {
namespace {

std::size_t characters_in(std::string_view utf8) {
    return std::ranges::count_if(utf8, [](char byte) { return (byte & 0xC0) != 0x80; });
}

}  // namespace

std::string text_table(const std::vector<TextColumn>& columns) {
    std::vector<std::string> lines;
    for (const auto& column : columns) {
        std::size_t width = 0;
        for (const auto& cell : column.cells) width = std::max(width, characters_in(cell));
        if (width == 0) continue;
        width = std::max(width, characters_in(column.title));
        lines.resize(column.cells.size() + 1);
        for (std::size_t line = 0; line < lines.size(); ++line) {
            const std::string& cell = line == 0 ? column.title : column.cells[line - 1];
            const std::string padding(width - characters_in(cell), ' ');
            lines[line] +=
                column.align == TextColumn::Align::left ? cell + padding : padding + cell;
            lines[line] += "  ";
        }
    }
    std::string table;
    for (const auto& line : lines) table += line.substr(0, line.find_last_not_of(' ') + 1) + '\n';
    return table;
}

std::string wrapped(std::string_view text, std::size_t indent, std::size_t width) {
    std::string lines;
    std::size_t column = indent;
    while (!text.empty()) {
        const std::string_view word = text.substr(0, text.find(' '));
        text.remove_prefix(std::min(text.size(), word.size() + 1));
        if (column > indent && column + 1 + characters_in(word) > width) {
            lines += '\n' + std::string(indent, ' ');
            column = indent;
        } else if (column > indent) {
            lines += ' ';
            ++column;
        }
        lines += word;
        column += characters_in(word);
    }
    return lines;
}

AmountFormat::AmountFormat(std::span<const double> amounts, int digits) {
    double largest = 0;
    bool whole = true;
    for (const double amount : amounts) {
        if (std::isfinite(amount)) largest = std::max(largest, std::abs(amount));
        whole &= amount == std::round(amount);
    }
    if (largest == 0) return;
    scientific_ = largest >= 1e15 || largest < 1e-6;
    const int integer_digits = static_cast<int>(std::floor(std::log10(largest))) + 1;
    if (!whole) decimals_ = std::max(0, digits - integer_digits);
    if (largest >= 10) decimals_ = std::min(decimals_, 2);
}

std::string AmountFormat::operator()(double amount) const {
    if (scientific_ || !std::isfinite(amount)) return fmt::format("{:.6g}", amount);
    std::string text = fmt::format("{:.{}f}", std::abs(amount), decimals_);
    for (std::size_t end = std::min(text.size(), text.find('.')); end > 3; end -= 3) {
        text.insert(end - 3, 1, ',');
    }
    return amount < 0 ? '-' + text : text;
}

std::string listed(const std::vector<std::string>& items) {
    std::string text;
    for (std::size_t item = 0; item < items.size(); ++item)
        text += (item == 0 ? "" : item + 1 < items.size() ? ", " : " and ") + items[item];
    return text;
}

std::string counted(std::size_t count, std::string_view noun) {
    return fmt::format("{} {}{}", AmountFormat({})(static_cast<double>(count)), noun,
                       count == 1 ? "" : "s");
}

}  // namespace depotwise::report
