#pragma once

#include "depotwise/instance.hpp"
#include "io/json/json_writer.hpp"

namespace depotwise::report {

/// The land and the towns around an instance's places, as page/base_map.js reads them, or null
/// unless those are on the globe. Longitudes go on past 180 where the places cross the date line.
void put_base_map(io::JsonWriter& json, const Instance& instance);

}  // namespace depotwise::report
