#pragma once

#include <string>
#include <string_view>

#include "depotwise/result.hpp"
#include "io/roads/shapes.hpp"

namespace depotwise::report {

/// One HTML document that shows the result and needs nothing else.
std::string page(const Instance& instance, const Result& result, const io::RoadShapes& roads);

/// The files of page/ joined, with marks where a result goes. The build writes its definition.
std::string_view page_template();

}  // namespace depotwise::report
