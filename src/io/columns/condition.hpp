#pragma once

#include <string>
#include <string_view>
#include <vector>

#include "io/columns/fields.hpp"

namespace depotwise::io {

/// What stands before the header in a condition on such a table: "customers.", "depots.", or
/// nothing for orders.
std::string prefix_of(const TableKind& kind);

/// What `where` asks of one column, such as "Status!=Cancelled|Void" or "Date>=2025-01-01".
struct Condition {
    /// Throws an InputError that shows the form.
    explicit Condition(std::string_view text);

    /// As the user gave it, for messages.
    std::string flag;
    /// As `prefix_of` gives it.
    std::string table;
    std::string header;
    std::string value;
    /// Which cells it keeps, by how they compare with the value. Texts are equal or differ.
    bool less = false;
    bool equal = false;
    bool greater = false;

    bool is_order() const { return less != greater; }
    bool keeps(const auto& cell, const auto& bound) const {
        return cell < bound ? less : bound < cell ? greater : equal;
    }
};

/// The parts of a list, without spaces or quotes around them.
std::vector<std::string> parts_between(std::string_view list, char mark);

/// `--where "text"`, to be copied to a shell.
std::string where_flag(std::string_view text);

}  // namespace depotwise::io
