#pragma once

#include <span>
#include <string_view>

#include "io/units/unit.hpp"

namespace depotwise::io {

enum class FieldType { text, yes_no, number, share, degrees };

struct Field {
    std::string_view name;
    FieldType type;
    /// Keys of other headers, separated by spaces. For text, an earlier one wins. For numbers,
    /// one wins over those after the next "|".
    std::string_view synonyms;
    Quantity quantity = Quantity::plain;
};

struct TableKind {
    std::string_view name;
    /// Keys of other names for its file or sheet.
    std::string_view synonyms;
    std::span<const Field> fields;
};

/// The field must be one of the kind's.
std::size_t index_of_field(const TableKind& kind, std::string_view name);

extern const TableKind customers_kind;
extern const TableKind depots_kind;
extern const TableKind distances_kind;
extern const TableKind history_kind;
extern const TableKind days_kind;
/// Its fields head rows rather than columns.
extern const TableKind settings_kind;

/// Those whose columns `--column` can name.
std::span<const TableKind* const> table_kinds();

}  // namespace depotwise::io
