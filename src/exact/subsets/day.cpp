#include "exact/subsets/day.hpp"

#include <algorithm>

#include "exact/subsets/set_costs.hpp"

namespace depotwise::subsets {
namespace {

using model::infinity;

/// A depth-first search that gives a route to the leader of the customers left. Its bound is the
/// exact cost of the rest where fleets and depots have no limit, so it seldom has to turn back.
class DaySearch {
public:
    DaySearch(const model::Problem& day, const std::vector<const TourCosts*>& tours, double steps,
              const base::Deadline& deadline)
        : day_(day),
          deadline_(deadline),
          steps_left_(steps),
          vehicle_capacity_(model::with_tolerance(day.vehicle.capacity)),
          loads_(sums_by_set(day.customer_count(),
                             [&](int customer) { return day.customers[customer].demand.nominal; })),
          routes_(loads_.size()) {
        for (int depot = 0; depot < day.depot_count(); ++depot) {
            if (tours[depot] == nullptr) continue;
            const model::Site& site = day.depots[depot];
            fleets_.push_back({depot, tours[depot]->data(), model::with_tolerance(site.capacity),
                               site.max_vehicles});
        }
        for (int customer = 0; customer < day.customer_count(); ++customer) {
            if (day.customers[customer].skip_slack > 0) owed_ |= only(customer);
        }
    }

    model::Plan run() {
        bound_costs();
        const double capacity = room();
        double least_unserved = infinity;
        Set unserved = 0;
        do {
            // Owed customers count for their demand when left out; the others only cost.
            const double demand = loads_[unserved];
            if (model::fits(demand, least_unserved) && loads_[owed_ ^ unserved] <= capacity) {
                const double cost_before = best_cost_;
                if (model::clearly_less(demand, least_unserved)) best_cost_ = infinity;
                const double cost_to_beat = best_cost_;
                descend(everyone(day_) ^ unserved, 0);
                if (best_cost_ < cost_to_beat) {
                    least_unserved = std::min(least_unserved, demand);
                } else {
                    best_cost_ = cost_before;
                }
            }
            unserved = (unserved - owed_) & owed_;
        } while (unserved != 0 && least_unserved > 0);
        return best_plan();
    }

private:
    struct Fleet {
        int depot = 0;
        const double* tours = nullptr;
        double capacity = 0;
        int vehicles = 0;
        Set served = 0;
    };
    /// A route of a fleet, or a customer left to the penalty.
    struct Move {
        double bound = 0;
        double cost = 0;
        Set customers = 0;
        int fleet = outsourced;
    };
    static constexpr int outsourced = -1;

    int list_routes(Set set) {
        return routes_of_leader(
            set, [&](Set route) { return loads_[route] <= vehicle_capacity_; }, routes_.data());
    }

    /// No search asks about a set with the highest customer, who is always placed first.
    void bound_costs() {
        least_costs_.assign(std::max<std::size_t>(1, loads_.size() / 2), infinity);
        least_costs_[0] = 0;
        double* least = least_costs_.data();
        for (Set leader = 1; leader < least_costs_.size(); leader *= 2) {
            const auto extend = [&](Set route, double cost) {
                add_route(route, cost, least, least);
            };
            if ((owed_ & leader) == 0) extend(leader, day_.customers[first_of(leader)].skip_cost);
            for (const Set route : std::span(routes_.data(), list_routes(2 * leader - 1))) {
                double cost = infinity;
                for (const Fleet& fleet : fleets_) {
                    if (loads_[route] <= fleet.capacity) cost = std::min(cost, fleet.tours[route]);
                }
                // A route that is no cheaper than its customers are in other ways adds nothing.
                if (cost < least[route]) extend(route, cost);
                if (leader >= only(14)) keep_to(deadline_);
            }
        }
    }

    double room(const Fleet& fleet, int vehicles, Set served) const {
        const double left = fleet.capacity * rounding_noise - loads_[served];
        return std::min(left, vehicles * vehicle_capacity_ * rounding_noise);
    }
    /// The most that the vehicles left can deliver, without those of one fleet.
    double room(const Fleet* without = nullptr) const {
        double sum = 0;
        for (const Fleet& fleet : fleets_) {
            if (&fleet != without) sum += room(fleet, fleet.vehicles, fleet.served);
        }
        return sum;
    }

    bool promising(double bound) const { return bound * rounding_noise < best_cost_; }

    void list_moves(Set left, double spent) {
        const Set leader = leader_of(left);
        if ((owed_ & leader) == 0) {
            const double penalty = day_.customers[first_of(leader)].skip_cost;
            moves_.push_back({spent + penalty + least_costs_[left ^ leader], penalty, leader});
        }
        const std::span<const Set> routes(routes_.data(), list_routes(left));
        spend(routes.size() * fleets_.size() + 8);
        for (int index = 0; index < static_cast<int>(fleets_.size()); ++index) {
            const Fleet& fleet = fleets_[index];
            if (fleet.vehicles == 0) continue;
            const double elsewhere = room(&fleet);
            for (const Set route : routes) {
                const double bound = spent + fleet.tours[route] + least_costs_[left ^ route];
                const Set served = fleet.served | route;
                if (!promising(bound) || loads_[served] > fleet.capacity) continue;
                if (loads_[(left ^ route) & owed_] >
                    elsewhere + room(fleet, fleet.vehicles - 1, served))
                    continue;
                moves_.push_back({bound, fleet.tours[route], route, index});
            }
        }
    }

    void descend(Set left, double spent) {
        if (left == 0) {
            if (!promising(spent)) return;
            best_cost_ = spent;
            best_moves_ = made_;
            return;
        }
        const auto first = static_cast<std::ptrdiff_t>(moves_.size());
        list_moves(left, spent);
        // The best move mostly leads to a plan that rules out all others, so sorting can wait.
        const auto better = [](const Move& a, const Move& b) { return a.bound < b.bound; };
        if (std::ssize(moves_) > first) {
            std::iter_swap(moves_.begin() + first,
                           std::min_element(moves_.begin() + first, moves_.end(), better));
            make(moves_[first], left, spent);
            moves_.erase(std::remove_if(moves_.begin() + first + 1, moves_.end(),
                                        [&](const Move& move) { return !promising(move.bound); }),
                         moves_.end());
            std::sort(moves_.begin() + first + 1, moves_.end(), better);
        }
        for (auto next = first + 1; next < std::ssize(moves_); ++next)
            make(moves_[next], left, spent);
        moves_.resize(first);
    }

    void make(Move move, Set left, double spent) {
        if (!promising(move.bound)) return;
        const auto load_fleet = [&](int vehicles) {
            if (move.fleet == outsourced) return;
            fleets_[move.fleet].vehicles -= vehicles;
            fleets_[move.fleet].served ^= move.customers;
        };
        load_fleet(1);
        made_.push_back(move);
        descend(left ^ move.customers, spent + move.cost);
        made_.pop_back();
        load_fleet(-1);
    }

    void spend(std::size_t steps) {
        steps_left_ -= static_cast<double>(steps);
        if (steps_left_ < 0) throw OutOfTime();
        if (++nodes_ % 256 == 0) keep_to(deadline_);
    }

    model::Plan best_plan() const {
        model::Plan plan;
        for (const Move& move : best_moves_) {
            if (move.fleet == outsourced) continue;
            plan.routes.push_back(cheapest_route(day_, fleets_[move.fleet].depot, move.customers));
        }
        std::ranges::sort(plan.routes);
        return plan;
    }

    const model::Problem& day_;
    const base::Deadline& deadline_;
    double steps_left_;
    std::uint64_t nodes_ = 0;
    /// Like each fleet's capacity, with the tolerance.
    double vehicle_capacity_;
    std::vector<double> loads_;
    /// The customers without a penalty.
    Set owed_ = 0;
    std::vector<Fleet> fleets_;
    std::vector<double> least_costs_;
    std::vector<Set> routes_;
    /// The moves still to try at each depth, and those that led here.
    std::vector<Move> moves_;
    std::vector<Move> made_;
    std::vector<Move> best_moves_;
    double best_cost_ = infinity;
};

}  // namespace

std::optional<model::Plan> solve_day(const model::Problem& day,
                                     const std::vector<const TourCosts*>& tours, double steps,
                                     const base::Deadline& deadline) {
    try {
        return DaySearch(day, tours, steps, deadline).run();
    } catch (const OutOfTime&) {
        return std::nullopt;
    }
}

std::optional<std::vector<TourCosts>> tours_of_day(const model::Problem& day,
                                                   const base::Deadline& deadline) {
    const Tours tours(day, loads_by_set(day), day.vehicle.capacity);
    std::vector<TourCosts> costs(day.depots.size());
    try {
        for (int depot = 0; depot < day.depot_count(); ++depot) {
            if (day.depots[depot].max_vehicles > 0)
                costs[depot] = tours.costs_from(depot, deadline);
        }
    } catch (const OutOfTime&) {
        return std::nullopt;
    }
    return costs;
}

}  // namespace depotwise::subsets
