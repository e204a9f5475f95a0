#pragma once

#include <optional>
#include <string>
#include <string_view>
#include <vector>

#include "base/random.hpp"
#include "support/paths.hpp"

// Saves tables as a spreadsheet would, without the product's own writers.
namespace depotwise::test {

/// Shows a number of hours as "0:45".
inline constexpr std::string_view as_clock = "h:mm";

struct WrittenCell {
    /// With a number, "{}" stands for it, as in "{} kg" and "{}%"; or this is `as_clock`.
    std::string text;
    std::optional<double> number;
};

struct WrittenTable {
    std::string name;
    std::vector<std::vector<WrittenCell>> rows;
};

std::string text_of(const WrittenTable& table, char separator, char decimal, bool grouped = false);

/// With any separator, decimal mark and line end. Returns the folder.
std::filesystem::path save_as_text(const std::vector<WrittenTable>& tables,
                                   const ScratchFolder& folder, base::Random& random);
/// With shared and inline text, formulas, merged cells and number formats. Returns the file.
std::filesystem::path save_as_workbook(const std::vector<WrittenTable>& tables,
                                       const ScratchFolder& folder, base::Random& random);

}  // namespace depotwise::test
