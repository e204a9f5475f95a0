#pragma once

#include <span>
#include <string_view>

#include "io/columns/fields.hpp"

namespace depotwise::io {

/// What an unused column may hold that matters to the answer.
struct Concern {
    /// Keys that raise it: as a word of the header, and anywhere in it.
    std::string_view words;
    std::string_view stems;
    /// The field that it may belong in, or else what the model cannot take.
    std::string_view field;
    std::string_view what;
    /// What to do, where the model has the rule but does not read it from this column.
    std::string_view advice;
    /// What is assumed without it, where its numbers are not the field's.
    std::string_view assumption;
    /// If no column holds the field, the answer is surely wrong.
    bool vital = false;
    /// It matters only where a plan depends on time, and no driving times are given.
    bool only_if_timed = false;
};

/// Raised by the cells too: times of day, and periods such as "weekly".
extern const Concern window_concern;
extern const Concern frequency_concern;
/// Raised too by a header or a cell that names a type of the table of vehicles.
extern const Concern vehicle_type_concern;

/// The first that a header raises counts.
std::span<const Concern> concerns_of(const TableKind& kind);

}  // namespace depotwise::io
