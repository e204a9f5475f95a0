#include "engines/search/packing.hpp"

#include "base/random.hpp"

namespace depotwise::search {
namespace {

// Moves that take as long as an iteration of the search.
constexpr int moves_per_iteration = 40;
// In typical arcs.
constexpr double travel_heat = 0.7;

/// Every order is on some vehicle, and moves and swaps wear down the load above capacities.
/// They start between neighbours, so that most of the routes survive.
class Packing {
public:
    explicit Packing(const Solution& start)
        : terms_(start.terms()),
          vehicle_of_(terms_.orders.size(), -1),
          depot_loads_(terms_.sites.size()) {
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
            int chosen = -1;
            for (const int neighbour : terms_.network.neighbours(place))
                chosen = chosen < 0 ? vehicle_of_[neighbour] : chosen;
            add(place, std::max(chosen, 0));
        }
    }

    bool solve(const Effort& effort, Care care, base::Random& random) {
        if (vehicles_.empty()) return false;
        constexpr int batch = 4;
        std::vector<int> strained;
        for (double done = 0; excess_ > 0; done += batch) {
            const double progress = effort.progress(done);
            if (progress >= 1) return false;
            strained.clear();
            for (int vehicle = 0; vehicle < std::ssize(vehicles_); ++vehicle) {
                if (room_of(vehicle) < 0 || random.chance(progress / 4))
                    strained.push_back(vehicle);
            }
            // Cool several times, since a packing that is stuck stays so.
            const double temperature =
                0.04 * progress * std::pow(0.05, std::fmod(4 * progress, 1.0));
            const bool careful = care == Care::for_travel;
            excess_price_ = careful ? 30 * std::pow(300, progress) : 0;
            for (int move = 0; move < batch * moves_per_iteration && excess_ > 0; ++move) {
                try_move(strained[random.below(static_cast<int>(strained.size()))],
                         careful ? 0.2 : 0.02 + progress, temperature, random);
            }
        }
        return true;
    }

    /// Each vehicle's customers by cheapest insertion.
    model::Plan plan() const {
        const Network& network = terms_.network;
        model::Plan plan;
        for (const auto& vehicle : vehicles_) {
            std::vector<int> stops{vehicle.site, vehicle.site};
            for (const int place : vehicle.places) {
                std::pair best(model::infinity, 1);
                for (int stop = 1; stop < std::ssize(stops); ++stop) {
                    best = std::min(best, {network.arc(stops[stop - 1], place) +
                                               network.arc(place, stops[stop]) -
                                               network.arc(stops[stop - 1], stops[stop]),
                                           stop});
                }
                stops.insert(stops.begin() + best.second, place);
            }
            plan.routes.push_back({vehicle.site, {stops.begin() + 1, stops.end() - 1}});
            for (int& customer : plan.routes.back().customers) customer -= network.depots();
        }
        return plan;
    }

private:
    struct Vehicle {
        int site;
        double load = 0;
        std::vector<int> places;
    };

    double load_of(int place) const { return place < 0 ? 0 : terms_.orders[place].demand.nominal; }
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

    void seat(int place, int vehicle) {
        if (vehicle_of_[place] >= 0) std::erase(vehicles_[vehicle_of_[place]].places, place);
        vehicles_[vehicle].places.push_back(place);
        vehicle_of_[place] = vehicle;
    }

    void add(int place, int vehicle) {
        if (terms_.orders[place].skip_slack == 0) return;
        seat(place, vehicle);
        change(vehicle, load_of(place));
    }

    int any_on(int vehicle, base::Random& random) const {
        const std::vector<int>& places = vehicles_[vehicle].places;
        return places.empty() ? -1 : places[random.below(static_cast<int>(places.size()))];
    }

    /// About what a place adds to a vehicle's travel, by the two nearest stops that stay on it.
    double remoteness(int place, int vehicle, const std::array<int, 3>& moving) const {
        float nearest = terms_.network.arc(vehicles_[vehicle].site, place);
        float second = nearest;
        for (const int stop : vehicles_[vehicle].places) {
            if (stop == moving[0] || stop == moving[1] || stop == moving[2]) continue;
            const float arc = terms_.network.arc(stop, place);
            second = std::min(second, std::max(nearest, arc));
            nearest = std::min(nearest, arc);
        }
        return nearest + 0.3 * second;
    }

    void try_move(int source, double far_share, double temperature, base::Random& random) {
        const int place = any_on(source, random);
        if (place < 0) return;
        const auto near = terms_.network.neighbours(place);
        int other = near[random.below(std::min(24, static_cast<int>(near.size())))];
        int target = vehicle_of_[other];
        if (random.chance(far_share)) {
            target = random.below(static_cast<int>(vehicles_.size()));
            other = any_on(target, random);
        }
        if (target < 0 || target == source) return;
        if (random.chance(0.2)) other = -1;
        // Two orders for one, without which the number of orders on a full vehicle cannot change.
        int third = random.chance(0.5) ? any_on(random.chance(0.5) ? source : target, random) : -1;
        if (third == place || third == other) third = -1;
        const bool third_leaves = third >= 0 && vehicle_of_[third] == source;
        const double shifted =
            load_of(place) - load_of(other) + (third_leaves ? 1 : -1) * load_of(third);
        const double before = excess_;
        change(source, -shifted);
        change(target, shifted);
        const double rise = excess_ - before;
        const auto detour = [&] {
            const auto moving = [&](int moved, int from, int to) {
                return moved < 0 ? 0
                                 : remoteness(moved, to, {place, other, third}) -
                                       remoteness(moved, from, {place, other, third});
            };
            return moving(place, source, target) + moving(other, target, source) +
                   (third_leaves ? moving(third, source, target) : moving(third, target, source));
        };
        const auto luck = [&] { return -std::log(1 - random.unit()); };
        const bool kept =
            excess_price_ > 0
                ? excess_price_ * rise <= 10 * travel_heat &&
                      excess_price_ * rise + detour() <= travel_heat * luck()
                : rise < 0 || (rise <= 8 * temperature && random.chance(0.1 + far_share) &&
                               rise <= temperature * luck());
        if (!kept) {
            change(source, shifted);
            change(target, -shifted);
            return;
        }
        seat(place, target);
        if (other >= 0) seat(other, source);
        if (third >= 0) seat(third, third_leaves ? target : source);
    }

    const Terms& terms_;
    std::vector<Vehicle> vehicles_;
    std::vector<int> vehicle_of_;
    std::vector<double> depot_loads_;
    double excess_ = 0;
    /// In typical arcs; zero where travel does not count.
    double excess_price_ = 0;
};

}  // namespace

std::optional<model::Plan> pack_all(const Solution& start, const Effort& effort, std::uint64_t seed,
                                    Care care) {
    Packing packing(start);
    base::Random random(seed);
    if (!packing.solve(effort, care, random)) return std::nullopt;
    return packing.plan();
}

}  // namespace depotwise::search
