#pragma once

#include <functional>

#include "io/roads/cache.hpp"
#include "io/roads/progress.hpp"
#include "io/roads/road_table.hpp"

namespace depotwise::io {

/// Asks the server for all that the table lacks, in blocks that shrink until it takes them, and
/// keeps each in the cache. `is_in_vain` may end that early. Returns the number of requests. After
/// a ServerFailure, the table and the cache have the blocks so far.
int fetch_blocks(RoadTable& table, RoadCache& cache, const RoadOptions& options,
                 FetchProgress& progress, const std::function<bool()>& is_in_vain);

}  // namespace depotwise::io
