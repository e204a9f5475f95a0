#pragma once

#include <string>
#include <vector>

#include "depotwise/instance.hpp"

namespace depotwise::io {

/// Warnings of what is probably a mistake in a valid instance, whatever it was read from.
/// `surely_planar` says that the user, or the file's format, has ruled out degrees. The last
/// `proposed` sites come from `greenfield`.
std::vector<std::string> check_plausibility(const Instance& instance, bool surely_planar = false,
                                            std::size_t proposed = 0);

}  // namespace depotwise::io
