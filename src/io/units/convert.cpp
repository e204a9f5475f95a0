#include "io/units/convert.hpp"

#include <fmt/format.h>

#include <utility>

#include "io/units/loads.hpp"
#include "io/units/parse.hpp"
#include "model/fleet.hpp"

namespace depotwise::io {
namespace {

[[noreturn]] void refuse_conversion(const Stated& from, const Stated& to, Reading& reading) {
    const bool currencies = from.unit.is(Dimension::money) && to.unit.is(Dimension::money) &&
                            !same_currency(*from.unit.of, *to.unit.of);
    reading.fail(fmt::format(
        "{} is in {}, but {} is in {}; {}", from.place, from.unit.name(), to.place, to.unit.name(),
        currencies ? "no exchange rate is known, so give all costs in one currency"
                   : "these units cannot be converted, so give both in one of them"));
}

bool is_per_longer_period(const Unit& unit) {
    return unit.is_per(Dimension::period) && unit.per != measure_named("day");
}

}  // namespace

double conversion(const Stated& from, const Stated& to, Reading& reading) {
    const double days = reading.stated().days_per_year;
    const auto factor = factor_between(from.unit, to.unit, days);
    if (!factor) refuse_conversion(from, to, reading);
    if (*factor == 1) return 1;
    const Unit result{
        .of = from.unit.of == nullptr ? nullptr : to.unit.completed_by(from.unit).of,
        .per = from.unit.per == nullptr ? nullptr : to.unit.completed_by(from.unit).per};
    auto text = fmt::format("{} is converted from {} to {}", from.place, from.unit.name(),
                            result.empty() ? "ones" : result.name());
    if (is_per_longer_period(from.unit)) {
        text += fmt::format("; a year is {:g} delivery days", days);
        if (from.unit.per->size != 1) {
            text +=
                fmt::format(", so a {} is {:.4g}", from.unit.per->name, days * from.unit.per->size);
        }
        text += " (see `days_per_year`)";
    }
    reading.note(std::move(text));
    return *factor;
}

void refuse_unknown_load(const Stated& one, const Stated& other, Reading& reading) {
    for (const auto& [odd, known] : {std::pair{&one, &other}, {&other, &one}}) {
        if (odd->unknown.empty() || odd->unit.of != nullptr || known->unit.of == nullptr) continue;
        reading.fail(fmt::format(
            "{0} has no known unit, but {1} is in {2}; give it in {2}, and put that in its header",
            odd->place, known->place, known->unit.of->name));
    }
}

double demand_factor(const Stated& orders, Reading& reading, std::size_t load) {
    if (is_per_longer_period(orders.unit)) {
        reading.warn(fmt::format(
            "{0} is spread evenly over the delivery days of a {1}; if it is delivered at once, "
            "leave the {1} out of the header",
            orders.place, orders.unit.per->name));
    }
    if (!reading.stated().loads.empty()) return load_factor(orders, load, reading);
    Stated& demand = reading.stated().demand;
    refuse_unknown_load(orders, demand, reading);
    if (demand.unit.of == nullptr && (orders.unit.of != nullptr || demand.unknown.empty()))
        demand = {{orders.unit.of}, orders.place, orders.unknown};
    const Measure* day = orders.unit.per == nullptr ? nullptr : measure_named("day");
    return conversion(orders, {{demand.unit.of, day}, demand.place}, reading);
}

void declare_units(const Instance& instance, Reading& reading) {
    const Units& units = instance.units;
    auto& stated = reading.stated();
    stated.types.resize(model::types_of(instance).size());
    stated.days_per_year = reading.options().settings.days_per_year.value_or(
        units.days_per_year.value_or(usual_days_per_year));
    if (const auto load = parse_unit(units.load)) stated.demand = {*load, "the instance's load"};
    declare_loads(instance.loads, reading);
}

}  // namespace depotwise::io
