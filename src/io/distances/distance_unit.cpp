#include "io/distances/distance_unit.hpp"

#include <fmt/format.h>

#include "io/cells/numbers.hpp"
#include "io/cells/words.hpp"
#include "io/columns/unit_columns.hpp"
#include "io/units/convert.hpp"
#include "io/units/parse.hpp"

namespace depotwise::io {

Stated unit_of_square(const Table& table, const Square& square, Reading& reading) {
    const auto tells = [](const Unit& unit) { return is_length(unit) || unit.is(Dimension::time); };
    const auto corner = square.heading(table, square.id_column);
    Stated stated{unit_within(corner), fmt::format("{}: {}", table.source(), shown(corner))};
    if (!tells(stated.unit)) stated = unit_in_titles(table, square.header_row, tells);
    if (stated.unit.is(Dimension::time)) {
        reading.warn(
            stated.place +
            " says that these are travel times, but they are costed as distances; see `times`");
    }
    return is_length(stated.unit) && !stated.unit.unclear ? stated : Stated{};
}

Stated unit_of_square_of_times(const Table& table, const Square& square, const Axis& rows,
                               const Axis& columns, Reading& reading) {
    const auto corner = square.heading(table, square.id_column);
    const Unit said = unit_within(corner);
    Stated stated{fitted(said, Quantity::duration).value_or(Unit{}),
                  fmt::format("{}: {}", table.source(), shown(corner))};
    if (is_length(said) && (stated.unit.empty() || has_stem(key_of(corner), "dist")))
        reading.fail(stated.place + " says that these are distances; give them as `distances`");
    if (is_time(stated.unit)) return stated;
    stated = unit_in_titles(table, square.header_row, is_time);
    if (!stated.place.empty()) return stated;
    stated.place = table.source();
    std::string bare;
    for (const auto row : rows.lines) {
        for (const auto column : columns.lines) {
            const Cell cell = table.cell(row, column);
            const ShortDecimal plain(cell.text);
            if (plain.found || cell.empty() || meanings_of(cell).any()) {
                if (bare.empty() && (plain.found ? plain.value != 0 : !cell.empty()))
                    bare = table.where(row, column);
            } else if (stated.unit.empty()) {
                const auto amount = split_amount(cell.text);
                const Unit own = parse_clock(cell.text) ? Unit{measure_named("h")}
                                 : amount               ? amount->unit
                                                        : Unit{};
                stated.unit = fitted(own, Quantity::duration).value_or(Unit{});
            }
        }
    }
    if (!bare.empty() && !stated.unit.empty()) {
        reading.fail(bare +
                     ": this time has no unit, while others have; give it one, or put one in the "
                     "table's corner");
    }
    return stated;
}

Stated unit_of_distances(const Stated& own, Reading& reading) {
    for (const auto* name : {"m", "mi"}) {
        const Measure* given = measure_named(name);
        if (given->size != reading.options().distance_unit) continue;
        if (own.unit.of != nullptr && own.unit.of != given) {
            reading.warn(fmt::format("{} is in {}, but is read in {} as `distance_unit` says",
                                     own.place, own.unit.name(), name));
        }
        return {{given}, "the table of distances"};
    }
    return own;
}

double distance_factor(const Stated& unit, Units& units, Reading& reading) {
    if (unit.unit.of == nullptr) return 1;
    Unit target = parse_unit(units.distance).value_or(Unit{});
    if (!target.is(Dimension::distance)) target = {measure_named("km")};
    units.distance = target.name();
    return conversion(unit, {target, ""}, reading);
}

}  // namespace depotwise::io
