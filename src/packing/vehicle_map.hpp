#pragma once

#include <functional>
#include <span>
#include <vector>

#include "packing/loading.hpp"

namespace depotwise::packing {

/// What packing must know of the map to keep routes short.
struct Vicinity {
    /// A customer's nearest customers, nearest first, by their number as a place.
    std::function<std::span<const int>(int customer)> neighbours;
    /// The cost of an arc between neighbours.
    double typical_arc = 1;
};

/// Where the vehicles of a loading are: which has an order, which drive near each other, and which
/// stand spare at a depot.
class VehicleMap {
public:
    /// The most vehicles that count as next to one.
    static constexpr std::size_t most_adjacent = 8;

    VehicleMap(const model::Problem& problem, const Vicinity& vicinity, const Loading& loading);

    /// -1 for an order on no vehicle.
    int vehicle_of(int order) const { return vehicle_of_[order]; }
    int vehicle_at(int place) const { return vehicle_of_[place - problem_.depot_count()]; }
    void record(int order, int vehicle) { vehicle_of_[order] = vehicle; }

    /// An empty vehicle of the depot, or -1.
    int spare_at(int depot);
    /// The vehicles that served the nearest other customers when it was first asked.
    const std::vector<int>& adjacent_to(int vehicle, base::Random& random);

private:
    const model::Problem& problem_;
    const Vicinity& vicinity_;
    const Loading& loading_;
    std::vector<int> vehicle_of_;
    std::vector<std::vector<int>> adjacent_;
    /// For each depot, how many of its vehicles are known to be in use.
    std::vector<std::size_t> first_spare_;
    /// Kept for its memory.
    std::vector<std::span<const int>> rows_;
};

}  // namespace depotwise::packing
