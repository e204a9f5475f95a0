#pragma once

#include <string>

#include "exact/lp/mip.hpp"

// Both writers need names that are unique, start with a letter other than `e`, and hold only
// letters, digits, `_` and `.`, and columns whose lower bounds are finite.
namespace depotwise::lp {

/// The program in CPLEX's LP format. `title` is one line of plain text.
std::string to_lp(const Mip& mip, const std::string& title);

/// The program in free MPS format.
std::string to_mps(const Mip& mip, const std::string& title);

}  // namespace depotwise::lp
