#pragma once

#include <cmath>
#include <optional>
#include <string_view>
#include <type_traits>

#include "io/cells/table.hpp"

// Fills a table from values of any kind. An absent value leaves its cell empty.
namespace depotwise::io {

/// A number that is written as "unlimited" if it is infinite.
struct Limit {
    double value;
};

template <typename Value>
void add_cell(Table& table, const Value& value) {
    if constexpr (std::is_same_v<Value, bool>) {
        table.add(value ? "yes" : "no");
    } else if constexpr (std::is_same_v<Value, Cell>) {
        table.add(value.text, value.numeric);
    } else if constexpr (std::is_same_v<Value, Limit>) {
        std::isinf(value.value) ? table.add("unlimited") : table.add_number(value.value);
    } else if constexpr (std::is_arithmetic_v<Value>) {
        const auto number = static_cast<double>(value);
        std::isfinite(number) ? table.add_number(number) : table.add("");
    } else if constexpr (std::is_convertible_v<Value, std::string_view>) {
        table.add(value);
    } else {
        value ? add_cell(table, *value) : table.add("");
    }
}

template <typename... Values>
void add_cells(Table& table, const Values&... values) {
    (add_cell(table, values), ...);
}

template <typename... Values>
void add_row(Table& table, const Values&... values) {
    add_cells(table, values...);
    table.end_row();
}

}  // namespace depotwise::io
