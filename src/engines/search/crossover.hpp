#pragma once

#include "base/random.hpp"
#include "engines/search/terms.hpp"

namespace depotwise::search {

/// `host` with the routes of one region replaced by those of `donor`. Along the seam customers may
/// be on two routes or on none, which `adopt` mends.
model::Plan crossover(const Terms& terms, const model::Plan& host, const model::Plan& donor,
                      base::Random& random);

}  // namespace depotwise::search
