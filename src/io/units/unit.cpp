#include "io/units/unit.hpp"

#include <fmt/format.h>

namespace depotwise::io {
namespace {

bool measures_load(const Measure* measure) {
    return measure == nullptr ||
           (measure->dimension != Dimension::share && measure->dimension != Dimension::time &&
            measure->dimension != Dimension::period);
}

bool unsaid_or(const Measure* measure, Dimension dimension) {
    return measure == nullptr || measure->dimension == dimension;
}

bool fits(const Unit& unit, Quantity quantity) {
    const bool simple = unit.per == nullptr;
    const bool money = unsaid_or(unit.of, Dimension::money);
    switch (quantity) {
        case Quantity::plain:
            return simple && unsaid_or(unit.of, Dimension::count);
        case Quantity::share:
            return unsaid_or(unit.of, Dimension::share) &&
                   (simple || unit.per == measure_named("day"));
        case Quantity::load:
            return simple && measures_load(unit.of);
        case Quantity::daily_load:
            return measures_load(unit.of) && unsaid_or(unit.per, Dimension::period);
        case Quantity::deviation:
            return fits(unit, Quantity::daily_load) || fits(unit, Quantity::share);
        case Quantity::daily_cost:
            return money && unsaid_or(unit.per, Dimension::period);
        case Quantity::cost_per_load:
            return money && measures_load(unit.per);
        case Quantity::cost_per_distance:
            return money && unsaid_or(unit.per, Dimension::distance);
        case Quantity::cost_per_time:
            return money && unsaid_or(unit.per, Dimension::time);
        case Quantity::duration:
            // "2 days" has no fixed length on the road, but "8 hours a day" has.
            return simple ? unsaid_or(unit.of, Dimension::time)
                          : unit.is(Dimension::time) && unit.per == measure_named("day");
        case Quantity::speed:
            return unit.empty() || (unit.is(Dimension::distance) && unit.is_per(Dimension::time));
        case Quantity::length:
            return simple && unsaid_or(unit.of, Dimension::distance);
    }
    return false;
}

std::optional<double> rate_between(const Measure* from, const Measure* to, double days_per_year) {
    if (from == nullptr || to == nullptr || from == to) return 1;
    if (from->dimension != to->dimension) return std::nullopt;
    if (from->dimension == Dimension::money && same_currency(*from, *to)) return 1;
    if (from->dimension == Dimension::period) {
        const auto days = [&](const Measure* period) {
            return period->size == 0 ? 1 : period->size * days_per_year;
        };
        return days(from) / days(to);
    }
    if (from->size == 0 || to->size == 0) return std::nullopt;
    return from->size / to->size;
}

}  // namespace

Unit Unit::completed_by(const Unit& other) const {
    // Under "Rent (£000)", "£105" is in thousands too.
    const bool own_size = multiple != 1 || (of != nullptr && !is(Dimension::money));
    return {.of = of != nullptr ? of : other.of,
            .per = per != nullptr ? per : other.per,
            .multiple = own_size ? multiple : other.multiple,
            .unclear = unclear || other.unclear};
}

std::string Unit::name() const {
    std::string text =
        multiple == 1 ? "" : fmt::format("{}{}", multiple, of != nullptr ? " " : "s");
    if (of != nullptr) text += of->name;
    if (per != nullptr) text += fmt::format("{}{}", text.empty() ? "per " : "/", per->name);
    return text;
}

std::optional<Unit> fitted(Unit unit, Quantity quantity) {
    const auto mean = [](const Measure*& measure, std::string_view said, std::string_view meant) {
        if (measure != nullptr && measure->name == said) measure = measure_named(meant);
    };
    const bool cost = quantity == Quantity::daily_cost || quantity == Quantity::cost_per_load ||
                      quantity == Quantity::cost_per_distance ||
                      quantity == Quantity::cost_per_time;
    if (cost) mean(unit.of, "lb", "GBP");
    if (cost) mean(unit.of, "s", "SEK");  // "Sek" is also German for a second.
    if (quantity == Quantity::daily_cost) mean(unit.per, "m", "month");
    if (quantity == Quantity::duration) mean(unit.of, "m", "min");
    if (unit.unclear || !fits(unit, quantity)) return std::nullopt;
    if (quantity == Quantity::duration || unit.is(Dimension::share)) unit.per = nullptr;
    return unit;
}

std::string_view examples_of(Quantity quantity) {
    switch (quantity) {
        case Quantity::plain:
            break;
        case Quantity::share:
            return "a share, such as 0.4 or 40%";
        case Quantity::load:
        case Quantity::daily_load:
            return "a load, such as 12 kg, 3.5t or 33 pallets";
        case Quantity::deviation:
            return "a load or a share of demand, such as 12 kg or 25%";
        case Quantity::daily_cost:
            return "a cost for a day, week, month or year, such as 3000 EUR/month";
        case Quantity::cost_per_load:
            return "a cost for each unit of load, such as 2 EUR/kg";
        case Quantity::cost_per_distance:
            return "a cost for a distance, such as 1.2 EUR/km";
        case Quantity::cost_per_time:
            return "a cost for a time, such as 28 EUR/h";
        case Quantity::duration:
            return "a time, such as 45min, 6h or 0:45";
        case Quantity::speed:
            return "a speed, such as 45km/h or 30mph";
        case Quantity::length:
            return "a distance, such as 12 km, 800 m or 7 mi";
    }
    return "a count";
}

std::optional<double> factor_between(const Unit& from, const Unit& to, double days_per_year) {
    const auto above = rate_between(from.of, to.of, days_per_year);
    const auto below = rate_between(from.per, to.per, days_per_year);
    if (!above || !below) return std::nullopt;
    return *above * from.multiple / (*below * to.multiple);
}

}  // namespace depotwise::io
