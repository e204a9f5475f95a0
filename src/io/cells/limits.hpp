#pragma once

#include <cstddef>

// Together these keep a reader within about 1 GB. docs/tables.md states them.
namespace depotwise::io::limits {

/// Of a CSV file in UTF-8, and of the text in one sheet.
constexpr std::size_t text_bytes = 250'000'000;
/// Of a CSV file in another encoding, which may triple in UTF-8.
constexpr std::size_t encoded_bytes = 80'000'000;
constexpr std::size_t rows = 12'000'000;
constexpr std::size_t columns = 16'384;
constexpr std::size_t cells = 40'000'000;

constexpr std::size_t workbook_bytes = 250'000'000;
/// Of one part of a workbook.
constexpr std::size_t unpacked_bytes = 500'000'000;
constexpr std::size_t sheet_rows = 1'048'576;
constexpr std::size_t sheets = 1'000;
constexpr std::size_t shared_texts = 2'000'000;
constexpr std::size_t merged_ranges = 2'000'000;
constexpr int xml_depth = 64;
constexpr std::size_t xml_element_bytes = 4'000'000;

constexpr std::size_t places = 2'000'000;
constexpr std::size_t matrix_places = 6'000;
/// Days times customers.
constexpr std::size_t day_demands = 50'000'000;

}  // namespace depotwise::io::limits
