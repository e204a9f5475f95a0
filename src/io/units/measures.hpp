#pragma once

#include <string_view>

// The words for units, in English, German, French, Dutch and Spanish.
namespace depotwise::io {

enum class Dimension { share, time, period, distance, area, weight, volume, count, money };

/// A simple unit. There is one object for each, so pointers to them can be compared.
struct Measure {
    Dimension dimension;
    std::string_view name;
    /// In hours, years, kilometres, square metres, kilograms or litres; a share as a fraction.
    /// Zero for what has no fixed size: a delivery day, a pallet, a currency.
    double size;
    /// Keys of its spellings, separated by spaces.
    std::string_view words;
};

/// The measure with this name or key, or null.
const Measure* measure_named(std::string_view key);
/// The period that a word such as "annual" or "mensuel" stands for, or null.
const Measure* period_of_adjective(std::string_view key);
/// Takes the period off a compound such as "jahresmiete" or "maandhuur". Null if it has none.
const Measure* strip_period(std::string_view& key);

/// The word that a header may leave out beside this measure: "qty" or "time". Else empty.
std::string_view noun_for(const Measure& measure);

/// Whether two currencies may be the same one, as "$" and "USD" may.
bool same_currency(const Measure& a, const Measure& b);

}  // namespace depotwise::io
