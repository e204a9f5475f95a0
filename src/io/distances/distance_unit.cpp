#include "io/distances/distance_unit.hpp"

#include <fmt/core.h>

#include "io/cells/words.hpp"
#include "io/units/convert.hpp"
#include "io/units/parse.hpp"

namespace depotwise::io {

Stated unit_in_corner(std::string_view corner, const std::string& source, Reading& reading) {
    const Unit unit = parse_unit(corner).value_or(parse_heading(corner).unit);
    const auto place = fmt::format("{}: {}", source, shown(corner));
    if (const auto length = fitted(unit, Quantity::length); length && length->of != nullptr) {
        return {*length, place};
    }
    if (unit.is(Dimension::time)) {
        reading.warn(place + " says that these are travel times, but they are costed as distances");
    }
    return {};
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
