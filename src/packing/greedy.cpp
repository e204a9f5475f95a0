#include "packing/greedy.hpp"

#include <bit>
#include <numeric>

namespace depotwise::packing {
namespace {

/// A room for each vehicle, in a tree of maxima.
class RoomTree {
public:
    explicit RoomTree(int vehicles)
        : leaves_(static_cast<int>(std::bit_ceil(static_cast<unsigned>(vehicles)))),
          rooms_(2 * static_cast<std::size_t>(leaves_), -model::infinity) {}

    double most() const { return rooms_[1]; }
    /// For a size of at most `most()`.
    int first_with(double size) const {
        std::size_t node = 1;
        while (node < rooms_.size() / 2) node = 2 * node + (rooms_[2 * node] < size ? 1 : 0);
        return static_cast<int>(node) - leaves_;
    }
    void set(int vehicle, double room) {
        for (int node = leaves_ + vehicle; node > 0; node /= 2) {
            rooms_[node] = room;
            room = std::max(room, rooms_[node ^ 1]);
        }
    }

private:
    int leaves_;
    std::vector<double> rooms_;
};

Loading empty_loading(const Fleet& fleet, std::span<const double> orders) {
    std::vector<double> capacities;
    for (const auto& depot : fleet.depots()) capacities.push_back(depot.capacity);
    const double total = std::accumulate(orders.begin(), orders.end(), 0.0);
    return {orders, fleet.vehicle_capacity(), capacities,
            fleet.vehicles_for(static_cast<int>(orders.size()), total)};
}

}  // namespace

Loading spread_evenly(const Fleet& fleet, std::span<const double> orders) {
    Loading loading = empty_loading(fleet, orders);
    RoomTree rooms(loading.vehicles());
    for (int vehicle = 0; vehicle < loading.vehicles(); ++vehicle) {
        const int depot = loading.vehicle(vehicle).depot;
        const double share =
            loading.depot_room(depot) / static_cast<double>(loading.vehicles_at(depot).size());
        rooms.set(vehicle, std::min(loading.vehicle_room(vehicle), share));
    }
    for (int order = 0; order < std::ssize(orders); ++order) {
        const int vehicle = rooms.first_with(rooms.most());
        rooms.set(vehicle, rooms.most() - orders[order]);
        loading.append(vehicle, order);
    }
    return loading;
}

Loading first_fit(const Fleet& fleet, std::span<const double> orders) {
    Loading loading = empty_loading(fleet, orders);
    RoomTree rooms(loading.vehicles());
    for (int vehicle = 0; vehicle < loading.vehicles(); ++vehicle)
        rooms.set(vehicle, loading.room(vehicle));
    for (int order = 0; order < std::ssize(orders);) {
        const double wanted = std::min(orders[order], rooms.most());
        const int vehicle = rooms.first_with(wanted);
        // The tree learns only now that other vehicles have drawn on this one's depot.
        if (loading.room(vehicle) >= wanted) loading.append(vehicle, order++);
        rooms.set(vehicle, loading.room(vehicle));
    }
    return loading;
}

}  // namespace depotwise::packing
