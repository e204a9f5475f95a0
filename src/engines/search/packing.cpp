#include "engines/search/packing.hpp"

#include "base/random.hpp"

namespace depotwise::search {
namespace {

// Moves that take as long as an iteration of the search.
constexpr int moves_per_iteration = 40;

/// Every order is on some vehicle, and moves and swaps wear down the load above capacities.
class Packing {
public:
    explicit Packing(const Solution& start)
        : terms_(start.terms()), depot_loads_(terms_.sites.size()) {
        for (int index = 0; index < start.route_count(); ++index) {
            vehicles_.push_back({start.route(index).depot()});
            for (const int place : start.route(index).customers()) add(place, index);
        }
        for (const int site : start.open_depots()) {
            const int spare = terms_.sites[site].max_vehicles - start.depot(site).vehicles;
            vehicles_.insert(vehicles_.end(),
                             std::min<std::size_t>(spare, start.absentees().size()), {site});
        }
        if (vehicles_.empty()) return;
        for (const int place : start.absentees()) {
            int roomiest = 0;
            for (int vehicle = 0; vehicle < std::ssize(vehicles_); ++vehicle) {
                if (room_of(vehicle) > room_of(roomiest)) roomiest = vehicle;
            }
            add(place, roomiest);
        }
    }

    bool solve(const Effort& effort, base::Random& random) {
        if (orders_.empty()) return false;
        constexpr int batch = 32;
        for (double done = 0; excess_ > 0; done += batch) {
            const double progress = effort.progress(done);
            if (progress >= 1) return false;
            // Cool several times, since a packing that is stuck stays so.
            const double temperature = 0.05 * std::pow(0.002, std::fmod(4 * progress, 1.0));
            for (int move = 0; move < batch * moves_per_iteration && excess_ > 0; ++move) {
                try_move(temperature, random);
            }
        }
        return true;
    }

    model::Plan plan() const {
        model::Plan plan;
        for (const auto& vehicle : vehicles_) plan.routes.push_back({vehicle.site, {}});
        for (const auto& order : orders_) {
            plan.routes[order.vehicle].customers.push_back(order.place - terms_.network.depots());
        }
        return plan;
    }

private:
    struct Vehicle {
        int site;
        double load = 0;
    };
    struct Order {
        int place;
        int vehicle;
        double load;
    };

    double room_of(int vehicle) const {
        const int site = vehicles_[vehicle].site;
        return std::min(terms_.vehicle_capacity - vehicles_[vehicle].load,
                        terms_.sites[site].capacity - depot_loads_[site]);
    }

    void change(int vehicle, double load) {
        double& carried = vehicles_[vehicle].load;
        double& stocked = depot_loads_[vehicles_[vehicle].site];
        const double capacity = terms_.sites[vehicles_[vehicle].site].capacity;
        excess_ -= above(carried, terms_.vehicle_capacity) + above(stocked, capacity);
        carried += load;
        stocked += load;
        excess_ += above(carried, terms_.vehicle_capacity) + above(stocked, capacity);
    }

    void add(int place, int vehicle) {
        if (terms_.orders[place].skip_slack == 0) return;
        orders_.push_back({place, vehicle, terms_.orders[place].demand.nominal});
        change(vehicle, orders_.back().load);
    }

    void try_move(double temperature, base::Random& random) {
        const int count = static_cast<int>(orders_.size());
        Order& one = orders_[random.below(count)];
        Order* other = random.chance(0.8) ? &orders_[random.below(count)] : nullptr;
        const int target =
            other != nullptr ? other->vehicle : random.below(static_cast<int>(vehicles_.size()));
        const double shifted = one.load - (other != nullptr ? other->load : 0);
        const double before = excess_;
        change(one.vehicle, -shifted);
        change(target, shifted);
        const double rise = excess_ - before;
        if (rise > 0 &&
            (rise > 8 * temperature || rise > -temperature * std::log(1 - random.unit()))) {
            change(one.vehicle, shifted);
            change(target, -shifted);
            return;
        }
        if (other != nullptr) other->vehicle = one.vehicle;
        one.vehicle = target;
    }

    const Terms& terms_;
    std::vector<Vehicle> vehicles_;
    std::vector<double> depot_loads_;
    std::vector<Order> orders_;
    double excess_ = 0;
};

}  // namespace

std::optional<model::Plan> pack_all(const Solution& start, const Effort& effort,
                                    std::uint64_t seed) {
    Packing packing(start);
    base::Random random(seed);
    if (!packing.solve(effort, random)) return std::nullopt;
    return packing.plan();
}

}  // namespace depotwise::search
