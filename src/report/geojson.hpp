#pragma once

#include <string>

#include "depotwise/result.hpp"
#include "io/roads/shapes.hpp"

namespace depotwise::report {

/// A feature for every site, route and customer of each distinct plan; see docs/page.md.
std::string geojson(const Instance& instance, const Result& result, const io::RoadShapes& roads);

}  // namespace depotwise::report
