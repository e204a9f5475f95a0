#include "io/distances/square.hpp"

#include <algorithm>
#include <set>

namespace depotwise::io {
namespace {

constexpr std::size_t rows_to_search = 50;

/// How many different places the texts name. Distances may look like ids, but they repeat or miss.
template <typename TextAt>
std::size_t places_named(IdIndex& index, std::size_t begin, std::size_t end,
                         const TextAt& text_at) {
    std::set<int> places;
    for (auto at = begin; at < end; ++at) places.insert(index.find(text_at(at)));
    return places.size() - places.count(IdIndex::unknown);
}

std::size_t header_row_of(const Table& table, IdIndex& index) {
    std::size_t best = 0;
    std::size_t most = 0;
    for (std::size_t row = 0; row < std::min(table.rows(), rows_to_search); ++row) {
        const auto named = places_named(index, 0, table.width(row), [&](std::size_t column) {
            return table.cell(row, column).text;
        });
        if (named > 1 && 2 * named > table.filled_cells(row)) return row;
        if (named > most) best = row, most = named;
    }
    return best;
}

}  // namespace

std::vector<std::string_view> Square::column_labels(const Table& table) const {
    std::vector<std::string_view> labels(table.width(header_row) + shift);
    for (std::size_t column = 0; column < labels.size(); ++column) {
        if (column != id_column) labels[column] = heading(table, column);
    }
    return labels;
}

std::vector<std::string_view> Square::row_labels(const Table& table) const {
    std::vector<std::string_view> labels(table.rows());
    for (auto row = header_row + 1; row < labels.size(); ++row) {
        labels[row] = table.cell(row, id_column).text;
    }
    return labels;
}

std::optional<Square> find_square(const Table& table, IdIndex index) {
    if (table.rows() < 2) return std::nullopt;
    Square square{header_row_of(table, index)};
    const auto first = square.header_row + 1;
    if (first == table.rows()) return std::nullopt;
    const auto heads_place = [&](std::size_t column) {
        return index.find(square.heading(table, column)) != IdIndex::unknown;
    };
    if (table.width(first) == table.width(square.header_row) + 1 && heads_place(0))
        square.shift = 1;

    const auto width = table.width(square.header_row) + square.shift;
    std::size_t most = 0;
    bool any_heading = false;
    for (std::size_t column = 0; column <= width; ++column) {
        const bool place = heads_place(column);
        any_heading |= place;
        // Ids stand near an edge; the columns between hold distances.
        constexpr std::size_t edge = 5;
        if (place || (column >= edge && column + edge < width)) continue;
        const auto named =
            places_named(index, first, std::min(table.rows(), first + 20'000),
                         [&](std::size_t row) { return table.cell(row, column).text; });
        if (named > most) square.id_column = column, most = named;
    }
    if (most == 0 || !any_heading) return std::nullopt;
    return square;
}

void unlist_empty_triangle(DistanceMatrix& matrix, const Axis& rows, const Axis& columns) {
    std::vector<std::size_t> rank(matrix.places);
    for (std::size_t i = 0; i < rows.places.size(); ++i) rank[rows.places[i]] = i + 1;
    for (const bool upper : {true, false}) {
        const auto in_half = [&](auto from, auto to) {
            return rank[to] != 0 && to != from && (rank[to] > rank[from]) == upper;
        };
        const bool filled = std::any_of(rows.places.begin(), rows.places.end(), [&](auto from) {
            return std::any_of(columns.places.begin(), columns.places.end(), [&](auto to) {
                return in_half(from, to) && matrix.given(from, to);
            });
        });
        if (filled) continue;
        for (const auto from : rows.places) {
            for (const auto to : columns.places) {
                if (in_half(from, to)) matrix.at(from, to) = DistanceMatrix::unlisted;
            }
        }
    }
}

}  // namespace depotwise::io
