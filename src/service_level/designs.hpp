#pragma once

#include <vector>

#include "model/problem.hpp"

namespace depotwise::service_level {

int vehicles_of(const model::Design& design);
/// Whether `larger` has every depot and vehicle of `design`, and so serves every day that it does.
bool holds(const model::Design& larger, const model::Design& design);
/// The design's depots without vehicles.
model::Design depots_of(model::Design design);
/// At most `count`, which is at least two, with the first and the last.
std::vector<model::Design> evenly_picked(std::vector<model::Design> designs, std::size_t count);

}  // namespace depotwise::service_level
