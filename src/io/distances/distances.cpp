#include "io/distances/distances.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <limits>
#include <unordered_set>

#include "io/cells/limits.hpp"
#include "io/cells/words.hpp"
#include "io/columns/records.hpp"
#include "io/distances/distance_matrix.hpp"
#include "io/distances/distance_unit.hpp"
#include "io/distances/namesakes.hpp"
#include "io/distances/square.hpp"
#include "io/tables/id_index.hpp"

namespace depotwise::io {
namespace {

constexpr double no_road = std::numeric_limits<double>::infinity();

std::optional<double> gap_in_words(std::string_view text) {
    const auto key = key_of(text);
    // How databases, R, pandas and spreadsheets in several languages write an empty cell.
    if (text == "\\N" || rank_among(key, "null na nan none nil nv nb nd")) {
        return DistanceMatrix::empty_cell;
    }
    if (folded(text) == "-" ||
        rank_among(key, "noroad noroute unreachable zeroresults notfound inf infinity ∞")) {
        return no_road;
    }
    return std::nullopt;
}

/// What a cell means that holds no number: `no_road`, or `empty_cell`. Absent for any other.
inline std::optional<double> gap_in(std::string_view text) {
    if (text.empty()) return DistanceMatrix::empty_cell;
    return is_digit(text.front()) ? std::nullopt : gap_in_words(text);
}

/// Each text of a column once.
Namesakes::Labels labels_in(const Records& records, Column column) {
    std::unordered_set<std::string_view> labels;
    for (const auto row : records.rows()) labels.insert(records.cell(row, column).text);
    return {labels.begin(), labels.end()};
}

class DistanceReader {
public:
    DistanceReader(const MatrixTable& source, Instance& instance, Reading& reading)
        : source_(source),
          table_(source.table),
          reading_(reading),
          units_(instance.units),
          matrix_(instance, &source.kind == &times_kind),
          namesakes_(matrix_),
          index_(new_index()) {}

    std::vector<double> read() {
        if (source_.pairs) {
            read_pairs(*source_.pairs);
        } else if (const auto square = find_square(table_, new_index())) {
            read_square(*square);
        } else {
            reading_.fail(fmt::format(
                "{}: found neither the columns from, to and {}, nor ids such as {} along a "
                "row and a column; name the columns with `column` from=HEADER and `column` "
                "to=HEADER",
                table_.source(), matrix_.noun(), shown(matrix_.id(matrix_.places - 1))));
        }
        reading_.stop_on_errors();
        index_.note_inexact_matches(table_.source(), reading_);
        if (!index_.strangers().empty()) {
            reading_.note(fmt::format("{}: ignored what is neither a depot nor a customer: {}",
                                      table_.source(), first_few(index_.strangers())));
        }
        namesakes_.join(matrix_, table_.source(), reading_);
        settle_gaps(matrix_, table_.source(), reading_);
        return std::move(matrix_.entries);
    }

private:
    IdIndex new_index() const { return IdIndex(namesakes_.ids(), &reading_.formatted_ids()); }

    void settle_unit(const Stated& own) {
        if (matrix_.of_times) {
            unit_ = own.unit;
            reading_.stated().travel_time = own;
            return;
        }
        const Stated stated = unit_of_distances(own, reading_);
        unit_ = stated.unit;
        factor_ = distance_factor(stated, units_, reading_);
    }
    double converted(std::optional<double> length) const { return length.value_or(0) * factor_; }

    /// Pairs mostly come in the order of the places, and comparing is quicker than looking up.
    int find_likely(std::string_view id, int likely) {
        const auto place = static_cast<std::size_t>(likely);
        const bool right = namesakes_.empty() && place < matrix_.places && matrix_.id(place) == id;
        return right ? likely : index_.find(id);
    }

    void consult_namesakes(const Namesakes::Labels& origins,
                           const Namesakes::Labels& destinations) {
        namesakes_.consult(origins, destinations);
        index_ = new_index();
    }

    void read_pairs(const Header& header) {
        Records records(table_, source_.kind, header, reading_, {});
        const auto from = records.required_column("from");
        const auto to = records.required_column("to");
        const auto distance = records.required_column(matrix_.noun());
        reading_.stop_on_errors();
        if (!source_.beside_distances) records.note_columns();
        records.take_units_from(records.column("unit"), distance);
        settle_unit(records.stated(distance));
        if (!namesakes_.empty())
            consult_namesakes(labels_in(records, from), labels_in(records, to));
        int origin = 0;
        int destination = 0;
        for (const auto row : records.rows()) {
            const auto from_id = records.cell(row, from).text;
            const auto to_id = records.cell(row, to).text;
            if (from_id.empty() || to_id.empty()) {
                records.require(row, from_id.empty() ? from : to);
                continue;
            }
            origin = find_likely(from_id, origin);
            destination = find_likely(to_id, destination + 1);
            if (origin == IdIndex::unknown || destination == IdIndex::unknown) continue;
            read_pair(records, row, distance, namesakes_.origin(origin),
                      namesakes_.destination(destination));
        }
    }

    bool has_road(std::size_t from, std::size_t to) const {
        return matrix_.instance.travel.matrix[from * matrix_.places + to] != no_road;
    }

    void read_pair(Records& records, std::size_t row, Column distance, std::size_t from,
                   std::size_t to) {
        if (from == to && !namesakes_.has(from)) return;
        const bool is_gap = gap_in(records.cell(row, distance).text).has_value();
        if (is_gap && from == to) return;
        if (is_gap && source_.beside_distances && has_road(from, to)) {
            if (reading_.options().fill_distances) return;
            return records.refuse(row, distance,
                                  "the pair has a distance, so give its time, or give "
                                  "`fill_distances` to estimate it");
        }
        const double length = is_gap ? no_road : converted(records.non_negative(row, distance));
        if (matrix_.given(from, to) && matrix_.at(from, to) != length) {
            records.refuse(
                row, distance,
                namesakes_.has(from) || namesakes_.has(to)
                    ? "an earlier row gives another for this pair, and one of its ids is "
                      "both a depot's and a customer's; give those different ids"
                    : "an earlier row gives another for this pair; remove one");
        }
        matrix_.at(from, to) = length;
    }

    /// `labels` has one for each line. `place_of` and `where` take a found place and a line.
    template <typename PlaceOf, typename Where>
    Axis axis_of(const Namesakes::Labels& labels, const PlaceOf& place_of, const Where& where) {
        Axis all;
        for (std::size_t line = 0; line < labels.size(); ++line) {
            const int found = labels[line].empty() ? IdIndex::unknown : index_.find(labels[line]);
            if (found != IdIndex::unknown) all.add(line, place_of(found));
        }
        namesakes_.split_repeats(all.places);
        Axis axis;
        std::vector<bool> listed(matrix_.places);
        for (std::size_t at = 0; at < all.lines.size(); ++at) {
            if (listed[all.places[at]]) {
                reading_.error(fmt::format("{}: {} is listed twice; remove one",
                                           where(all.lines[at]), shown(labels[all.lines[at]])));
            } else {
                listed[all.places[at]] = true;
                axis.add(all.lines[at], all.places[at]);
            }
        }
        return axis;
    }

    void read_square(const Square& square) {
        const auto across = square.column_labels(table_);
        const auto down = square.row_labels(table_);
        if (!namesakes_.empty()) consult_namesakes(down, across);
        const Axis columns = axis_of(
            across, [&](std::size_t found) { return namesakes_.destination(found); },
            [&](std::size_t column) { return table_.where(square.header_row, column); });
        const Axis rows = axis_of(
            down, [&](std::size_t found) { return namesakes_.origin(found); },
            [&](std::size_t row) { return table_.where(row, square.id_column); });
        for (auto row = square.header_row + 1; row < table_.rows(); ++row) {
            if (square.id_column < across.size())
                require_width(table_, row, across.size(), reading_);
        }
        reading_.note(fmt::format("{}: a square table with {} in its rows and {} in its columns",
                                  table_.source(), counted(rows.lines.size(), "origin"),
                                  counted(columns.lines.size(), "destination")));
        settle_unit(matrix_.of_times
                        ? unit_of_square_of_times(table_, square, rows, columns, reading_)
                        : unit_of_square(table_, square, reading_));
        read_cells(rows, columns);
        unlist_empty_triangle(matrix_, rows, columns);
    }

    void read_cells(const Axis& rows, const Axis& columns) {
        const Field& field = source_.kind.fields[index_of_field(source_.kind, matrix_.noun())];
        NumberReader numbers(table_, rows.lines, columns.lines, reading_);
        for (std::size_t i = 0; i < rows.lines.size(); ++i) {
            for (std::size_t j = 0; j < columns.lines.size(); ++j) {
                if (rows.places[i] == columns.places[j]) continue;
                const Cell cell = table_.cell(rows.lines[i], columns.lines[j]);
                double& entry = matrix_.at(rows.places[i], columns.places[j]);
                if (const auto gap = gap_in(cell.text)) {
                    entry = *gap;
                    continue;
                }
                entry = converted(numbers.read(rows.lines[i], columns.lines[j], field, unit_));
                if (entry < 0)
                    numbers.refuse(rows.lines[i], columns.lines[j], field,
                                   "it must not be negative");
            }
        }
    }

    const MatrixTable& source_;
    const Table& table_;
    Reading& reading_;
    Units& units_;
    DistanceMatrix matrix_;
    Namesakes namesakes_;
    IdIndex index_;
    /// Of the table's numbers, and the factor to the instance's unit.
    Unit unit_;
    double factor_ = 1;
};

}  // namespace

std::optional<Header> header_of_pairs(const Table& table, const TableKind& kind,
                                      const Instance& instance, Reading& reading) {
    auto header = find_header(table, kind, reading);
    if (header.fields_found < 2) return std::nullopt;
    const PlaceList list(instance);
    IdIndex index(Namesakes(list).ids(), &reading.formatted_ids());
    // An id such as "A" or "DE" is also a word for to or from, but a square's header has several.
    int places = 0;
    for (std::size_t column = 0; column < table.width(header.row); ++column)
        places += index.find(table.cell(header.row, column).text) != IdIndex::unknown ? 1 : 0;
    return places < 2 ? std::optional(std::move(header)) : std::nullopt;
}

bool is_table_of_places(const Table& table, const Instance& instance, Reading& reading) {
    const PlaceList list(instance);
    IdIndex index(Namesakes(list).ids(), &reading.formatted_ids());
    const auto pairs = header_of_pairs(table, times_kind, instance, reading);
    if (!pairs) return find_square(table, std::move(index)).has_value();
    const auto from = pairs->columns[index_of_field(times_kind, "from")];
    return !from || std::ranges::any_of(sample_of(table, *pairs, *from),
                                        [](Cell cell) { return !parse_clock(cell.text); });
}

std::vector<double> read_matrix(const MatrixTable& source, Instance& instance, Reading& reading) {
    if (instance.depots.size() + instance.customers.size() > limits::matrix_places) {
        reading.fail(
            fmt::format("{}: the limit for a table of {} is {} places; leave it out to use "
                        "the coordinates",
                        source.table.source(), source.kind.name, limits::matrix_places));
    }
    return DistanceReader(source, instance, reading).read();
}

}  // namespace depotwise::io
