#include "io/columns/doubtful_columns.hpp"

#include <algorithm>

#include "io/cells/numbers.hpp"
#include "io/cells/words.hpp"
#include "io/units/time_of_day.hpp"

namespace depotwise::io {
namespace {

bool shows_clock(Cell cell) {
    return parse_time_of_day(cell.text).has_value();
}

bool is_amount_or_clock(Cell cell) {
    return shows_clock(cell) || meanings_of_amount(cell).any();
}

bool shows_window(Cell cell) {
    const auto ends = split_window(cell.text);
    return ends && (is_amount_or_clock({ends->earliest}) || is_amount_or_clock({ends->latest}));
}

bool bears_out(const Field& field, std::string_view heading, const std::vector<Cell>& cells) {
    constexpr int own_name = 1;
    constexpr int close_synonym = 2;
    const auto rank = rank_as(heading, field);
    if (rank <= own_name) return true;
    if (field.name == "window") return std::ranges::any_of(cells, shows_window);
    const bool vague = field.quantity == Quantity::duration && rank > close_synonym;
    return std::ranges::any_of(cells, vague ? shows_clock : is_amount_or_clock);
}

}  // namespace

void release_doubtful_columns(const Table& table, const TableKind& kind, Header& header) {
    if (&kind != &customers_kind && &kind != &depots_kind) return;
    const auto may_release = [&](std::size_t field, std::string_view names) {
        return header.columns[field] && !header.chosen[field] &&
               rank_among(kind.fields[field].name, names);
    };
    for (std::size_t field = 0; field < kind.fields.size(); ++field) {
        const auto column = header.columns[field].value_or(0);
        if (may_release(field, "earliest latest window release_time handling_cost loading_time") &&
            !bears_out(kind.fields[field], table.cell(header.row, column).text,
                       sample_of(table, header, column)))
            header.reassign(field, std::nullopt);
    }
    if (&kind != &depots_kind) return;
    const auto open = index_of_field(kind, "open");
    if (may_release(open, "open") &&
        header.columns[open] == header.columns[index_of_field(kind, "earliest")])
        header.reassign(open, std::nullopt);
}

}  // namespace depotwise::io
