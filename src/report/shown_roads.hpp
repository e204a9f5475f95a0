#pragma once

#include <string>
#include <vector>

#include "depotwise/result.hpp"
#include "io/roads/shapes.hpp"

namespace depotwise::report {

/// The positions along each route that the page or the GeoJSON draws, from its depot and back.
std::vector<std::vector<Position>> shown_paths(const Instance& instance, const Result& result);

/// A line through some places, with the roads between them where those are known.
std::vector<Position> along_roads(const std::vector<Position>& places, const io::RoadShapes& roads);

/// For page/roads.js: a list with [from, to, polyline] for each leg, in millionths of a degree.
std::string roads_json(const io::RoadShapes& roads);

}  // namespace depotwise::report
