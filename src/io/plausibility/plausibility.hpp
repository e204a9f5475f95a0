#pragma once

#include <string>
#include <vector>

#include "depotwise/instance.hpp"

namespace depotwise::io {

/// Warnings of what is probably a mistake in a valid instance, whatever it was read from.
/// `surely_planar` says that the user, or the file's format, has ruled out degrees.
std::vector<std::string> check_plausibility(const Instance& instance, bool surely_planar = false);

}  // namespace depotwise::io
