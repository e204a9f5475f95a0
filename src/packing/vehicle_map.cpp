#include "packing/vehicle_map.hpp"

namespace depotwise::packing {

VehicleMap::VehicleMap(const model::Problem& problem, const Vicinity& vicinity,
                       const Loading& loading)
    : problem_(problem),
      vicinity_(vicinity),
      loading_(loading),
      vehicle_of_(problem.customers.size(), -1),
      adjacent_(loading.vehicles()),
      first_spare_(problem.depots.size()) {}

int VehicleMap::spare_at(int depot) {
    const std::span<const int> own = loading_.vehicles_at(depot);
    std::size_t& first = first_spare_[depot];
    while (first < own.size() && !loading_.vehicle(own[first]).customers.empty()) ++first;
    return first < own.size() ? own[first] : -1;
}

const std::vector<int>& VehicleMap::adjacent_to(int vehicle, base::Random& random) {
    constexpr std::size_t neighbours_asked = 24;
    std::vector<int>& found = adjacent_[vehicle];
    const std::vector<int>& orders = loading_.vehicle(vehicle).customers;
    if (!found.empty() || orders.empty()) return found;
    found.reserve(most_adjacent);
    rows_.clear();
    for (const int order : orders) rows_.push_back(vicinity_.neighbours(order));
    for (std::size_t rank = 0; rank < neighbours_asked; ++rank) {
        for (const auto row : rows_) {
            const int other = rank < row.size() ? vehicle_at(row[rank]) : -1;
            if (other < 0 || other == vehicle || std::ranges::count(found, other) > 0) continue;
            found.push_back(other);
            if (found.size() == most_adjacent) return found;
        }
    }
    // A route that is all alone still meets others at its depot.
    const std::span<const int> own = loading_.vehicles_at(loading_.vehicle(vehicle).depot);
    found.push_back(own[random.below(static_cast<int>(own.size()))]);
    return found;
}

}  // namespace depotwise::packing
