#pragma once

#include <span>
#include <string>
#include <vector>

namespace depotwise::report {

struct TextColumn {
    enum class Align { right, left };
    std::string title;
    /// One for each row.
    std::vector<std::string> cells;
    Align align = Align::right;
};

/// Aligned columns under their titles. A column whose cells are all empty is left out.
std::string text_table(const std::vector<TextColumn>& columns);

/// Words filled into lines that end by column `width`, given that the first starts at column
/// `indent`; the others are indented to match.
std::string wrapped(std::string_view text, std::size_t indent, std::size_t width = 100);

/// Writes like amounts with like precision, whatever their unit: 193,671 or 1,739.37 or 0.00242.
class AmountFormat {
public:
    explicit AmountFormat(std::span<const double> amounts, int digits = 6);
    std::string operator()(double amount) const;

private:
    int decimals_ = 0;
    bool scientific_ = false;
};

/// "A, B and C".
std::string listed(const std::vector<std::string>& items);

/// "1 depot", "3 depots".
std::string counted(std::size_t count, std::string_view noun);

}  // namespace depotwise::report
