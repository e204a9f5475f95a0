#pragma once

#include <string>

#include "depotwise/result.hpp"

namespace depotwise::report {

/// A feature for every site, route and customer of each distinct plan; see docs/page.md.
std::string geojson(const Instance& instance, const Result& result);

}  // namespace depotwise::report
