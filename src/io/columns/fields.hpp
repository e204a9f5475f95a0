#pragma once

#include <span>
#include <string>
#include <string_view>

#include "io/units/unit.hpp"

namespace depotwise::io {

enum class FieldType { text, yes_no, number, share, degrees };

/// Words from which exports put together a field's header, as in "Cust Code" or "Pakbondatum".
/// Such a header has a head, and nothing but heads and modifiers.
struct Vocabulary {
    std::string_view heads;
    /// For text, a header with earlier ones wins.
    std::string_view modifiers;
    /// If there are any, it also begins or ends with one of these: a "Stop" is no "Stop time".
    std::string_view nouns;
};

struct Field {
    std::string_view name;
    FieldType type;
    /// Keys of other headers, separated by spaces. For text, an earlier one wins. For numbers,
    /// one wins over those after the next "|".
    std::string_view synonyms;
    Quantity quantity = Quantity::plain;
    Vocabulary vocabulary;
    /// It bears on no plan, so it takes a column that no other field wants, and is never an error.
    bool only_shown = false;
};

struct TableKind {
    std::string_view name;
    /// Keys of other names for its file or sheet.
    std::string_view synonyms;
    std::span<const Field> fields;
};

/// The field must be one of the kind's.
std::size_t index_of_field(const TableKind& kind, std::string_view name);

/// "demand (kg)".
std::string load_heading(std::string_view field, std::string_view load);

extern const TableKind customers_kind;
extern const TableKind depots_kind;
extern const TableKind vehicles_kind;
/// These two have the same fields, as a table of pairs may hold both.
extern const TableKind distances_kind;
extern const TableKind times_kind;
extern const TableKind history_kind;
extern const TableKind days_kind;
/// Its fields head rows rather than columns.
extern const TableKind settings_kind;

/// Those whose columns `column` can name.
std::span<const TableKind* const> table_kinds();

}  // namespace depotwise::io
