#pragma once

#include <string>
#include <vector>

#include "depotwise/instance.hpp"

namespace depotwise::flow_mip {

/// What stands for each place, depots first, in the names of rows and columns.
using Labels = std::vector<std::string>;

/// D1, D2, … and C1, C2, …
Labels numbered_labels(int depots, int customers);

/// A short id of ASCII letters and digits that no other place has stands for itself. Any other
/// keeps its letters and digits and gains its number: "St. Paul" becomes `StPaul.C7`.
Labels labels_from_ids(const Instance& instance);

}  // namespace depotwise::flow_mip
