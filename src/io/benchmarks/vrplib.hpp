#pragma once

#include <string_view>

#include "depotwise/instance.hpp"

namespace depotwise::io {

/// Whether rounding each distance to a whole number is likely to be a mistake.
bool has_decimal_coordinates(const Instance& instance);

/// Whether the text begins like a TSPLIB or VRPLIB file.
bool is_vrplib(std::string_view text);

/// Its depots are open and free. The InputError names the line, or what the model lacks; the caller
/// adds the file's name and validates the instance.
Instance instance_from_vrplib(std::string_view text);

}  // namespace depotwise::io
