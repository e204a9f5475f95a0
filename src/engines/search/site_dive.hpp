#pragma once

#include <vector>

#include "base/deadline.hpp"
#include "engines/search/terms.hpp"

namespace depotwise::search {

/// One good set of depots among any number of sites. It relaxes the duty to serve each customer
/// into a price, and by turns adjusts the prices and fixes the sites that they favour most.
std::vector<int> dive_for_sites(const Terms& terms, double caution, const base::Deadline& deadline);

}  // namespace depotwise::search
