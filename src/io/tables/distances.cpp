#include "io/tables/distances.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <limits>
#include <map>

#include "io/tables/distance_matrix.hpp"
#include "io/tables/id_index.hpp"
#include "io/tables/limits.hpp"
#include "io/tables/records.hpp"
#include "io/tables/square.hpp"
#include "io/tables/words.hpp"
#include "model/travel_costs.hpp"

namespace depotwise::io {
namespace {

constexpr double no_road = std::numeric_limits<double>::infinity();

bool says_no_road(std::string_view text) {
    return text == "-" ||
           (!is_digit(text.front()) && rank_among(key_of(text), "noroad inf infinity ∞"));
}

std::vector<std::string_view> place_ids(const DistanceMatrix& matrix) {
    std::vector<std::string_view> ids(matrix.places);
    for (std::size_t place = 0; place < matrix.places; ++place) ids[place] = matrix.id(place);
    return ids;
}

/// The rows or the columns of a square table that name a place.
struct Axis {
    std::vector<std::size_t> lines;
    std::vector<std::size_t> places;
};

class DistanceReader {
public:
    DistanceReader(const Table& table, const Instance& instance, Reading& reading)
        : table_(table), reading_(reading), matrix_(instance), index_(place_ids(matrix_)) {
        for (auto customer = matrix_.depots; customer < matrix_.places; ++customer) {
            const auto first = static_cast<std::size_t>(index_.find(matrix_.id(customer)));
            if (first < matrix_.depots) namesakes_[first] = customer;
        }
    }

    std::vector<double> read() {
        if (table_.rows() == 0 || find_header(table_, distances_kind, reading_).fields_found >= 2) {
            read_pairs();
        } else if (const auto square = find_square(table_, place_ids(matrix_))) {
            read_square(*square);
        } else {
            reading_.fail(fmt::format(
                "{}: found neither the columns from, to and distance, nor ids such as {} along a "
                "row "
                "and a column; name the columns with --column from=HEADER and --column to=HEADER",
                table_.source(), shown(matrix_.id(matrix_.places - 1))));
        }
        reading_.stop_on_errors();
        index_.note_inexact_matches(table_.source(), reading_);
        if (!index_.strangers().empty()) {
            reading_.note(fmt::format("{}: ignored what is neither a depot nor a customer: {}",
                                      table_.source(), first_few(index_.strangers())));
        }
        join_namesakes();
        settle_gaps(matrix_, table_.source(), reading_);
        return std::move(matrix_.entries);
    }

private:
    double in_km(std::optional<double> length) const {
        return length.value_or(0) * reading_.options().distance_unit;
    }

    void warn_of_other_unit(std::string_view heading) {
        std::string unit = key_of(heading);
        for (const std::string_view word : {"road", "distance", "dist", "length", "in"}) {
            if (unit.starts_with(word)) unit.erase(0, word.size());
        }
        const bool miles = rank_among(unit, "mi mile miles").has_value();
        if (reading_.options().distance_unit != 1 ||
            !(miles || rank_among(unit, "m metres meters")))
            return;
        reading_.warn(fmt::format(
            "{}: the column {} is read as kilometres; give --distance-unit {} to convert it",
            table_.source(), shown(heading), miles ? "mi" : "m"));
    }

    /// Pairs mostly come in the order of the places, and comparing is quicker than looking up.
    int find_likely(std::string_view id, int likely) {
        const auto place = static_cast<std::size_t>(likely);
        const bool right = namesakes_.empty() && place < matrix_.places && matrix_.id(place) == id;
        return right ? likely : index_.find(id);
    }

    void read_pairs() {
        Records records(table_, distances_kind, reading_);
        const auto from = records.required_column("from");
        const auto to = records.required_column("to");
        const auto distance = records.required_column("distance");
        reading_.stop_on_errors();
        records.note_columns();
        warn_of_other_unit(records.heading(distance.index.value_or(0)));
        int origin = 0;
        int destination = 0;
        for (const auto row : records.rows()) {
            if (!records.require(row, from) || !records.require(row, to)) continue;
            origin = find_likely(records.cell(row, from).text, origin);
            destination = find_likely(records.cell(row, to).text, destination + 1);
            if (origin == IdIndex::unknown || destination == IdIndex::unknown) continue;
            if (origin == destination && !namesakes_.contains(origin)) continue;
            const Cell cell = records.cell(row, distance);
            const double length = cell.empty() || says_no_road(cell.text)
                                      ? no_road
                                      : in_km(records.non_negative(row, distance));
            if (matrix_.given(origin, destination) && matrix_.at(origin, destination) != length) {
                records.refuse(row, distance,
                               "an earlier row gives another for this pair; remove one");
            }
            matrix_.at(origin, destination) = length;
        }
    }

    /// An id that stands twice is first the depot and then the customer of that name.
    void extend(Axis& axis, std::size_t line, std::string_view id, std::size_t row,
                std::size_t column) {
        const int found = id.empty() ? IdIndex::unknown : index_.find(id);
        if (found == IdIndex::unknown) return;
        auto place = static_cast<std::size_t>(found);
        const auto listed = [&] {
            return std::count(axis.places.begin(), axis.places.end(), place) > 0;
        };
        if (listed() && namesakes_.contains(place)) {
            place = namesakes_[place];
            listed_apart_ = true;
        }
        if (listed()) {
            reading_.error(fmt::format("{}: {} is listed twice; remove one",
                                       table_.where(row, column), shown(id)));
            return;
        }
        axis.lines.push_back(line);
        axis.places.push_back(place);
    }

    void read_square(const Square& square) {
        Axis rows;
        Axis columns;
        const auto width = table_.width(square.header_row) + square.shift;
        for (std::size_t column = 0; column < width; ++column) {
            if (column == square.id_column) continue;
            extend(columns, column, square.heading(table_, column), square.header_row, column);
        }
        for (auto row = square.header_row + 1; row < table_.rows(); ++row) {
            extend(rows, row, table_.cell(row, square.id_column).text, row, square.id_column);
            if (square.id_column < width) require_width(table_, row, width, reading_);
        }
        reading_.note(fmt::format("{}: a square table with {} in its rows and {} in its columns",
                                  table_.source(), counted(rows.lines.size(), "origin"),
                                  counted(columns.lines.size(), "destination")));
        read_cells(rows, columns);
        unlist_empty_triangle(rows, columns);
    }

    void read_cells(const Axis& rows, const Axis& columns) {
        const Field& field = distances_kind.fields.back();
        NumberReader numbers(table_, rows.lines, columns.lines, reading_);
        for (std::size_t i = 0; i < rows.lines.size(); ++i) {
            for (std::size_t j = 0; j < columns.lines.size(); ++j) {
                if (rows.places[i] == columns.places[j]) continue;
                const Cell cell = table_.cell(rows.lines[i], columns.lines[j]);
                double& entry = matrix_.at(rows.places[i], columns.places[j]);
                if (cell.empty() || says_no_road(cell.text)) {
                    entry = cell.empty() ? DistanceMatrix::empty_cell : no_road;
                    continue;
                }
                entry = in_km(numbers.read(rows.lines[i], columns.lines[j], field));
                if (entry < 0)
                    numbers.refuse(rows.lines[i], columns.lines[j], field,
                                   "it must not be negative");
            }
        }
    }

    /// A road atlas fills in one half of the square and means both.
    void unlist_empty_triangle(const Axis& rows, const Axis& columns) {
        std::vector<std::size_t> rank(matrix_.places);
        for (std::size_t i = 0; i < rows.places.size(); ++i) rank[rows.places[i]] = i + 1;
        for (const bool upper : {true, false}) {
            const auto in_half = [&](auto from, auto to) {
                return rank[to] != 0 && to != from && (rank[to] > rank[from]) == upper;
            };
            const bool filled = std::any_of(rows.places.begin(), rows.places.end(), [&](auto from) {
                return std::any_of(columns.places.begin(), columns.places.end(), [&](auto to) {
                    return in_half(from, to) && matrix_.given(from, to);
                });
            });
            if (filled) continue;
            for (const auto from : rows.places) {
                for (const auto to : columns.places) {
                    if (in_half(from, to)) matrix_.at(from, to) = DistanceMatrix::unlisted;
                }
            }
        }
    }

    /// A depot and a customer with one id, such as a town's name, share its distances.
    void join_namesakes() {
        if (listed_apart_ || namesakes_.empty()) return;
        std::vector<std::string> names;
        for (const auto& [depot, customer] : namesakes_) {
            names.push_back(shown(matrix_.id(depot)));
            if (!same_spot(depot, customer)) {
                reading_.fail(
                    fmt::format("{}: {} is both a depot and a customer that lies elsewhere; give "
                                "them different ids",
                                table_.source(), names.back()));
            }
            matrix_.at(depot, depot) = matrix_.given(depot, depot) ? matrix_.at(depot, depot) : 0;
            for (std::size_t other = 0; other < matrix_.places; ++other)
                matrix_.at(customer, other) = matrix_.at(depot, other);
            for (std::size_t other = 0; other < matrix_.places; ++other)
                matrix_.at(other, customer) = matrix_.at(other, depot);
        }
        reading_.note(
            fmt::format("{}: a depot and a customer with one id are taken as one place: {}",
                        table_.source(), first_few(names)));
    }

    bool same_spot(std::size_t a, std::size_t b) const {
        constexpr double town_width_km = 10;
        const auto& here = matrix_.position(a);
        const auto& there = matrix_.position(b);
        return !here || !there || here == there ||
               (matrix_.instance.geographic &&
                model::distance_between(*here, *there, true) < town_width_km);
    }

    const Table& table_;
    Reading& reading_;
    DistanceMatrix matrix_;
    IdIndex index_;
    /// From a depot to the customer with its id.
    std::map<std::size_t, std::size_t> namesakes_;
    bool listed_apart_ = false;
};

}  // namespace

std::vector<double> read_distances(const Table& table, const Instance& instance, Reading& reading) {
    if (instance.depots.size() + instance.customers.size() > limits::matrix_places) {
        reading.fail(
            fmt::format("{}: the limit for a table of distances is {} places; leave it out to use "
                        "the coordinates",
                        table.source(), limits::matrix_places));
    }
    return DistanceReader(table, instance, reading).read();
}

}  // namespace depotwise::io
