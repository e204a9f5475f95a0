#pragma once

#include <cstdint>
#include <string>

#include "thesis/compare.hpp"

namespace depotwise::app {

std::string comparison_table(const Instance& instance, const thesis::Comparison& comparison);
std::string comparison_json(const Instance& instance, std::uint64_t seed,
                            const thesis::Comparison& comparison);

}  // namespace depotwise::app
