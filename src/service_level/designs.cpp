#include "service_level/designs.hpp"

#include <algorithm>
#include <functional>

namespace depotwise::service_level {

int vehicles_of(const model::Design& design) {
    int vehicles = 0;
    for (const int fleet : design) vehicles += std::max(fleet, 0);
    return vehicles;
}

bool holds(const model::Design& larger, const model::Design& design) {
    return std::ranges::equal(larger, design, std::greater_equal());
}

model::Design depots_of(model::Design design) {
    for (int& vehicles : design) vehicles = std::min(vehicles, 0);
    return design;
}

std::vector<model::Design> evenly_picked(std::vector<model::Design> designs, std::size_t count) {
    designs.erase(std::unique(designs.begin(), designs.end()), designs.end());
    if (designs.size() <= count) return designs;
    std::vector<model::Design> picked(count);
    for (std::size_t place = 0; place < count; ++place)
        picked[place] = designs[place * (designs.size() - 1) / (count - 1)];
    return picked;
}

}  // namespace depotwise::service_level
