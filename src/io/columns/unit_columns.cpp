#include "io/columns/unit_columns.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <set>

#include "io/cells/words.hpp"

namespace depotwise::io {
namespace {

enum class Subject { goods, weight, volume, other };

/// What a heading of numbers or of units is about.
Subject subject_of(std::string_view heading) {
    const auto key = key_of(heading);
    if (has_stem(key, "price preis prix prijs precio cost time zeit")) return Subject::other;
    if (has_stem(key, "weight gewicht poids peso") ||
        rank_among(key, "brgew ntgew btgew gewei geweinh wun"))
        return Subject::weight;
    return has_stem(key, "volum") || rank_among(key, "voleh vun") ? Subject::volume
                                                                  : Subject::goods;
}

class UnitColumns {
public:
    UnitColumns(const Table& table, const TableKind& kind, Header& header, const Reading& reading)
        : table_(table), kind_(kind), header_(header), reading_(reading) {}

    void assign_to_demand() {
        const auto unit = index_of_field(kind_, "unit");
        const auto demand = header_.columns[index_of_field(kind_, "demand")];
        if (!demand || header_.chosen[unit]) return;
        const Subject subject = subject_of(heading(*demand));
        const auto named = header_.columns[unit];
        auto found = nearest_to(*demand, [&](std::size_t column) {
            return (column == named || is_spare_and(column, heads_units)) &&
                   subject_of(heading(column)) == subject &&
                   (column == named || holds(column, Quantity::daily_load));
        });
        // A "Volume" is often just the quantity, but a weight is never in the pallets beside it.
        if (!found && named && (subject != Subject::weight || holds_weights(*named))) return;
        if (found != named || found == *demand + 1) header_.reassign(unit, found);
    }

    /// Under one heading such as "Unit", only the cells tell a rent's from a capacity's.
    void assign(std::string_view field, std::string_view numbers, bool (*heads)(const Heading&)) {
        const auto index = index_of_field(kind_, field);
        const auto measured = index_of_field(kind_, numbers);
        if (header_.columns[index] || !header_.columns[measured]) return;
        header_.reassign(index, nearest_to(*header_.columns[measured], [&](std::size_t column) {
                             return is_spare_and(column, heads) &&
                                    holds(column, kind_.fields[measured].quantity);
                         }));
    }

    void release(std::string_view field) {
        const auto index = index_of_field(kind_, field);
        if (!header_.chosen[index]) header_.reassign(index, std::nullopt);
    }

private:
    std::string_view heading(std::size_t column) const {
        return table_.cell(header_.row, column).text;
    }

    bool is_spare_and(std::size_t column, bool (*heads)(const Heading&)) const {
        return !header_.uses(column) && !reading_.ignores(heading(column)) &&
               heads(parse_heading(heading(column)));
    }

    bool holds(std::size_t column, Quantity quantity) const {
        auto cells = sample_of(table_, header_, column);
        // A firm's own code among the units is refused later, with its row.
        cells.resize(std::min<std::size_t>(cells.size(), 1));
        const auto units = units_in(cells, quantity);
        if (units.empty()) return false;
        return quantity == Quantity::daily_cost ||
               (units[0].of != nullptr && !units[0].is(Dimension::money));
    }

    bool holds_weights(std::size_t column) const {
        return std::ranges::all_of(
            units_in(sample_of(table_, header_, column), Quantity::daily_load),
            [](const Unit& unit) { return unit.is(Dimension::weight); });
    }

    /// A unit follows its number, so the columns to the right come first.
    std::optional<std::size_t> nearest_to(std::size_t numbers, const auto& suits) const {
        const auto width = table_.width(header_.row);
        for (std::size_t step = 1; step < width; ++step) {
            if (const auto column = (numbers + step) % width; suits(column)) return column;
        }
        return std::nullopt;
    }

    const Table& table_;
    const TableKind& kind_;
    Header& header_;
    const Reading& reading_;
};

bool heads_periods(const Heading& heading) {
    return heads_units(heading) ||
           has_stem(heading.name,
                    "period basis frequen frecuencia interval term billing payment zahlweise "
                    "turnus rhythmus betaling paiement pago");
}

}  // namespace

bool heads_units(const Heading& heading) {
    const auto& words = heading.words;
    if (words.empty()) return false;
    if (words.size() > 1 && rank_among(words[words.size() - 2], "/ per pro je par por in en"))
        return false;
    // Capitals part "UoM" and "GewEinh" into two words.
    constexpr std::string_view names = "unit uom um me vme bme gewei geweinh wun voleh vun";
    return rank_among(words.back(), names) ||
           (words.size() > 1 && rank_among(words[words.size() - 2] + words.back(), names)) ||
           words.back().ends_with("einheit") || words.back().ends_with("eenheid") ||
           rank_among(words.front(), "unite unidad") ||
           (words.size() > 1 && words[0] == "unit" && words[1] == "of");
}

std::vector<Unit> units_in(const std::vector<Cell>& cells, Quantity quantity) {
    std::set<std::string_view> seen;
    std::vector<Unit> units;
    for (const Cell cell : cells) {
        if (!seen.insert(cell.text).second) continue;
        const auto named = is_digit(cell.text.front()) ? std::nullopt : parse_unit(cell.text);
        const auto unit = named ? fitted(*named, quantity) : std::nullopt;
        if (!unit) return {};
        if (std::ranges::count(units, *unit) == 0) units.push_back(*unit);
    }
    return units;
}

void assign_unit_columns(const Table& table, const TableKind& kind, Header& header,
                         const Reading& reading) {
    UnitColumns columns(table, kind, header, reading);
    if (&kind == &depots_kind) {
        columns.release("unit");
        columns.assign("unit", "capacity", heads_units);
        columns.assign("period", "opening_cost", heads_periods);
    } else if (&kind == &vehicles_kind) {
        columns.release("unit");
        columns.assign("unit", "capacity", heads_units);
        columns.assign("period", "cost", heads_periods);
    } else if (&kind == &distances_kind || &kind == &times_kind) {
        columns.release("unit");
        columns.assign("unit", &kind == &times_kind ? "time" : "distance", heads_units);
    } else {
        columns.assign_to_demand();
    }
}

Stated unit_in_titles(const Table& table, std::size_t header_row, bool (*is_wanted)(const Unit&)) {
    for (auto row = header_row; row-- > 0;) {
        if (table.filled_cells(row) != 1) continue;
        for (std::size_t column = 0; column < table.width(row); ++column) {
            const auto text = table.cell(row, column).text;
            const Unit unit = unit_within(text);
            if (!unit.unclear && is_wanted(unit))
                return {unit, fmt::format("{}: {}", table.source(), shown(text))};
        }
    }
    return {};
}

}  // namespace depotwise::io
