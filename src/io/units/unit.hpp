#pragma once

#include <optional>
#include <string>
#include <string_view>

#include "depotwise/instance.hpp"
#include "io/units/measures.hpp"
#include "model/quantity.hpp"

namespace depotwise::io {

/// Such as kg, km/h, k€ a year, or just "a year". Either part may be unsaid.
struct Unit {
    const Measure* of = nullptr;
    const Measure* per = nullptr;
    double multiple = 1;
    /// It has a part that we cannot follow, as in "€/m²/year" or "€ per shift".
    bool unclear = false;

    bool empty() const { return *this == Unit{}; }
    bool is(Dimension dimension) const { return of != nullptr && of->dimension == dimension; }
    bool is_per(Dimension dimension) const { return per != nullptr && per->dimension == dimension; }
    /// With the parts that it leaves unsaid taken from `other`.
    Unit completed_by(const Unit& other) const;
    /// "kg", "km/h", "1000 EUR/year".
    std::string name() const;
    bool operator==(const Unit&) const = default;
};

using model::Quantity;

inline bool is_length(const Unit& unit) {
    return unit.is(Dimension::distance) && unit.per == nullptr;
}

inline bool is_time(const Unit& unit) {
    return unit.is(Dimension::time) && unit.per == nullptr;
}

/// The unit as `quantity` understands it, where "m" may be minutes. Absent if it is of another
/// kind.
std::optional<Unit> fitted(Unit unit, Quantity quantity);
/// For a message: "a time, such as 45min, 6h or 0:45".
std::string_view examples_of(Quantity quantity);

/// How many of `to` make one of `from`. A part that either leaves unsaid is taken to be the same
/// in both. Absent where no fixed rate exists, as between kilograms and pallets, or two currencies.
std::optional<double> factor_between(const Unit& from, const Unit& to,
                                     double days_per_year = usual_days_per_year);

/// A bare time at a stop that is longer than this is not in hours.
inline constexpr double longest_stop_hours = 2;

/// A time of day without a unit is in hours up to this, which leaves room for a night shift.
inline constexpr double latest_hour_of_a_day = 36;

/// A number with the unit in which it was given.
struct Amount {
    // NOLINTNEXTLINE(google-explicit-constructor): a bare number is an amount too.
    Amount(double number = 0, Unit given_in = {}) : value(number), unit(given_in) {}
    double value;
    Unit unit;
};

/// 0.25 for both 0.25 and 25%.
inline double share_of(const Amount& amount) {
    return amount.unit.is(Dimension::share) ? amount.value / 100 : amount.value;
}

}  // namespace depotwise::io
