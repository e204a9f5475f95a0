#pragma once

#include <cstdint>
#include <string>

#include "planning/compare.hpp"

namespace depotwise::app {

std::string comparison_table(const Instance& instance, const planning::Comparison& comparison);
std::string comparison_json(const Instance& instance, std::uint64_t seed,
                            const planning::Comparison& comparison);

}  // namespace depotwise::app
