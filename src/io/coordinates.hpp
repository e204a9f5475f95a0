#pragma once

#include "depotwise/instance.hpp"
#include "io/tables/options.hpp"

namespace depotwise::io {

/// Makes the positions what the user says that they are.
void apply_coordinates(Coordinates meant, Instance& instance);

}  // namespace depotwise::io
