#pragma once

#include <optional>
#include <string>
#include <string_view>
#include <vector>

#include "io/units/unit.hpp"

// Finds the unit in a header, a cell or a flag.
namespace depotwise::io {

/// Of text that is a unit and nothing else: "PAL", "km/h", "€ p.a.", "[minutes]".
std::optional<Unit> parse_unit(std::string_view text);

/// A header, or the name of a setting, taken apart.
struct Heading {
    /// The keys of its words outside brackets, and the key of those that are not its unit.
    /// "Monthly rent (EUR)" has the words monthly and rent, and the name rent.
    std::vector<std::string> words;
    std::string name;
    /// The name without words such as "total" and "net".
    std::string core;
    Unit unit;
    /// The words in brackets that are neither a unit nor a usual aside such as "net".
    std::string remark;
};
Heading parse_heading(std::string_view text);

/// Of text that is a unit or names one: "€/year", "Annual costs (€)". It is empty if neither.
Unit unit_within(std::string_view text);

/// A number as it was written, which may have either decimal mark, and its unit.
struct WrittenAmount {
    std::string number;
    Unit unit;
};
/// "12 kg", "€1.200/month", "25%". Absent unless the text is one number with a unit.
std::optional<WrittenAmount> split_amount(std::string_view text);

/// In hours: "0:45", "1:30:15", "1h30", "1 h 30 min", "PT45M".
std::optional<double> parse_clock(std::string_view text);

}  // namespace depotwise::io
