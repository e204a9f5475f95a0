// Packing with several loads, types and trips, by depth-first search.
#include <algorithm>

#include "recourse/fleet_bounds.hpp"

namespace depotwise::recourse {
namespace {

constexpr std::size_t most_orders_to_load = 40;
constexpr int most_loading_steps = 30'000;

class LoadingSearch {
public:
    LoadingSearch(const DayFleet& fleet, Rules rules) : fleet_(fleet), rules_(rules) {
        std::ranges::stable_sort(orders_, std::greater(),
                                 [&](int order) { return day_.size_of(order).nominal; });
        for (int depot = 0; depot < day_.depot_count(); ++depot) {
            for (int load = 0; load < loads_; ++load)
                depot_room_.push_back(widened(day_.depot_capacity(depot, load)));
        }
    }

    /// Whether the orders from this one on may fit. True also once the steps are spent.
    bool may_fit(std::size_t next = 0) {
        if (next == orders_.size() || ++steps_ > most_loading_steps) return true;
        const int order = orders_[next];
        for (std::size_t trip = 0; trip < trips_.size(); ++trip) {
            if (may_fit_with(trip, next)) return true;
        }
        for (int squad = 0; squad < fleet_.squad_count(); ++squad) {
            if (fleet_.can_take(squad, order, rules_) && may_fit_on_new_trip(squad, next))
                return true;
        }
        return false;
    }

private:
    bool may_fit_with(std::size_t trip, std::size_t next) {
        const int order = orders_[next];
        if (!fleet_.can_take(trips_[trip], order, rules_)) return false;
        const std::size_t in_trip = trip * loads_;
        const std::size_t in_depot = std::size_t{1} * fleet_.squad(trips_[trip]).depot * loads_;
        for (int load = 0; load < loads_; ++load) {
            if (day_.demand(order, load).nominal >
                std::min(trip_room_[in_trip + load], depot_room_[in_depot + load]))
                return false;
        }
        const auto put = [&](double sign) {
            for (int load = 0; load < loads_; ++load) {
                trip_room_[in_trip + load] -= sign * day_.demand(order, load).nominal;
                depot_room_[in_depot + load] -= sign * day_.demand(order, load).nominal;
            }
        };
        put(1);
        if (may_fit(next + 1)) return true;
        put(-1);
        return false;
    }

    bool may_fit_on_new_trip(int squad, std::size_t next) {
        const auto [depot, type_index, vehicles] = fleet_.squad(squad);
        const model::VehicleType& type = fleet_.type_of(squad);
        const int added = trips_of_squad_[squad] % type.max_trips == 0 ? 1 : 0;
        if (trips_of_squad_[squad] / type.max_trips >= vehicles ||
            at_depot_[depot] + added > day_.depots[depot].max_vehicles ||
            of_type_[type_index] + added > type.count)
            return false;
        ++trips_of_squad_[squad];
        at_depot_[depot] += added;
        of_type_[type_index] += added;
        trips_.push_back(squad);
        for (int load = 0; load < loads_; ++load)
            trip_room_.push_back(widened(type.capacity_of(load)));
        if (may_fit_with(trips_.size() - 1, next)) return true;
        trips_.pop_back();
        trip_room_.resize(trips_.size() * loads_);
        of_type_[type_index] -= added;
        at_depot_[depot] -= added;
        --trips_of_squad_[squad];
        return false;
    }

    const DayFleet& fleet_;
    const Rules rules_;
    const model::Problem& day_ = fleet_.day();
    const int loads_ = day_.load_count();
    std::vector<int> orders_ = fleet_.orders();
    int steps_ = 0;
    /// The squad of each trip.
    std::vector<int> trips_;
    std::vector<double> trip_room_;
    std::vector<double> depot_room_;
    std::vector<int> trips_of_squad_ = std::vector<int>(fleet_.squad_count());
    std::vector<int> at_depot_ = std::vector<int>(day_.depot_count());
    std::vector<int> of_type_ = std::vector<int>(day_.type_count());
};

}  // namespace

bool no_loading_fits(const DayFleet& fleet, Rules rules) {
    return fleet.orders().size() <= most_orders_to_load && !LoadingSearch(fleet, rules).may_fit();
}

}  // namespace depotwise::recourse
