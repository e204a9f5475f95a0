#pragma once

#include <string>
#include <vector>

#include "model/problem.hpp"

namespace depotwise::results {

struct Obstacle {
    std::string cause;
    std::string remedy;
};

enum class Demand { nominal, worst };

/// What quick arguments under all of a fleet's rules prove: that there is no plan at nominal
/// demand, or none without slack at worst demand.
std::vector<Obstacle> fleet_obstacles(const Instance& instance, const model::Problem& problem,
                                      Demand demand);

}  // namespace depotwise::results
