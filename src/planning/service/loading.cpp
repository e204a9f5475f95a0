#include "planning/service/loading.hpp"

#include <algorithm>
#include <numeric>
#include <queue>

#include "base/random.hpp"
#include "model/tolerance.hpp"

namespace depotwise::planning::service {
namespace {

class Trial {
public:
    Trial(const Holds& holds, std::span<const double> orders, int steps)
        : depot_of_(holds.depot_of),
          orders_(orders),
          room_(holds.depot_of.size(), model::with_tolerance(holds.vehicle_capacity)),
          steps_left_(steps) {
        for (const double stock : holds.stocks) stock_.push_back(model::with_tolerance(stock));
    }

    std::optional<bool> run() {
        if (place(0, std::accumulate(orders_.begin(), orders_.end(), 0.0))) return true;
        return steps_left_ < 0 ? std::nullopt : std::optional(false);
    }

private:
    /// Room that even the smallest order cannot use is lost.
    double usable_room() const {
        double total = 0;
        double at_depot = 0;
        for (std::size_t vehicle = 0; vehicle < room_.size(); ++vehicle) {
            if (room_[vehicle] >= orders_.back()) at_depot += room_[vehicle];
            if (vehicle + 1 < room_.size() && depot_of_[vehicle + 1] == depot_of_[vehicle])
                continue;
            const double stock = stock_[depot_of_[vehicle]];
            if (stock >= orders_.back()) total += std::min(at_depot, stock);
            at_depot = 0;
        }
        return total;
    }

    bool place(std::size_t next, double unplaced) {
        if (next == orders_.size()) return true;
        if (--steps_left_ < 0 || !model::fits(unplaced, usable_room())) return false;
        const double order = orders_[next];
        for (std::size_t vehicle = 0; vehicle < room_.size() && steps_left_ >= 0; ++vehicle) {
            const int depot = depot_of_[vehicle];
            const double room = room_[vehicle];
            const double stock = stock_[depot];
            const bool like_the_last =
                vehicle > 0 && depot_of_[vehicle - 1] == depot && room_[vehicle - 1] == room;
            if (order > room || order > stock || like_the_last) continue;
            room_[vehicle] -= order;
            stock_[depot] -= order;
            if (place(next + 1, unplaced - order)) return true;
            room_[vehicle] = room;
            stock_[depot] = stock;
        }
        return false;
    }

    const std::vector<int>& depot_of_;
    std::span<const double> orders_;
    std::vector<double> room_;
    std::vector<double> stock_;
    int steps_left_;
};

class Exchange {
public:
    Exchange(const Holds& holds, std::span<const double> orders)
        : depot_of_(holds.depot_of),
          cargo_(depot_of_.size()),
          over_(depot_of_.size(), -model::with_tolerance(holds.vehicle_capacity)),
          negligible_(1e-12 * holds.vehicle_capacity),
          most_harm_(0.015 * holds.vehicle_capacity) {
        for (const double stock : holds.stocks)
            stock_over_.push_back(-model::with_tolerance(stock));
        spread(holds, orders);
    }

    bool run() {
        const int vehicles = static_cast<int>(cargo_.size());
        const int patience = 1000 + 4 * vehicles;
        double least = model::infinity;
        for (int stalled = 0; stalled < patience;) {
            const double total = total_overload();
            if (total == 0) return true;
            // Crumbs do not count as progress, or a hopeless day would go on for long.
            if (total < 0.98 * least) {
                least = total;
                stalled = 0;
            }
            for (int vehicle = 0; vehicle < vehicles; ++vehicle) {
                if (over_[vehicle] <= 0 && stock_over_[depot_of_[vehicle]] <= 0) continue;
                const double luck = ++stalled > 2 * vehicles ? random_.unit() : 0;
                exchange(vehicle, random_.below(vehicles), luck * luck * most_harm_);
            }
        }
        return false;
    }

private:
    static constexpr std::size_t most_offers = 12;

    double total_overload() const {
        double total = 0;
        for (const double over : over_) total += std::max(0.0, over);
        for (const double over : stock_over_) total += std::max(0.0, over);
        return total;
    }

    /// Each order goes to the vehicle with most room, given its even share of its depot's stock.
    void spread(const Holds& holds, std::span<const double> orders) {
        std::vector<int> fleets(holds.stocks.size());
        for (const int depot : depot_of_) ++fleets[depot];
        std::priority_queue<std::pair<double, int>> roomiest;
        for (int vehicle = 0; vehicle < std::ssize(cargo_); ++vehicle) {
            const int depot = depot_of_[vehicle];
            roomiest.emplace(std::min(holds.vehicle_capacity, holds.stocks[depot] / fleets[depot]),
                             vehicle);
        }
        for (const double order : orders) {
            const auto [room, vehicle] = roomiest.top();
            roomiest.pop();
            roomiest.emplace(room - order, vehicle);
            cargo_[vehicle].push_back(order);
            add_load(vehicle, order);
        }
    }

    void add_load(int vehicle, double load) {
        over_[vehicle] += load;
        stock_over_[depot_of_[vehicle]] += load;
    }

    /// The overload of two vehicles and their depots once `load` has gone from one to the other.
    double overload(int from, int to, double load) const {
        const auto pair = [load](double giver, double taker) {
            return std::max(0.0, giver - load) + std::max(0.0, taker + load);
        };
        const int source = depot_of_[from];
        const int target = depot_of_[to];
        return pair(over_[from], over_[to]) +
               (source == target ? 0 : pair(stock_over_[source], stock_over_[target]));
    }

    /// Makes the best move or swap that adds at most `harm` to the overload. Even one that gains
    /// nothing passes the overload on to orders of other sizes.
    void exchange(int from, int to, double harm) {
        std::vector<double>& given = cargo_[from];
        std::vector<double>& taken = cargo_[to];
        if (from == to || given.empty()) return;
        random_.shuffle(given);
        random_.shuffle(taken);
        double least = overload(from, to, 0) + harm + 2 * negligible_;
        int best_given = -1;
        int best_taken = -1;
        const int offers = static_cast<int>(std::min(given.size(), most_offers));
        const int returns = static_cast<int>(std::min(taken.size(), most_offers));
        for (int out = 0; out < offers; ++out) {
            for (int back = -1; back < returns; ++back) {
                const double load = given[out] - (back < 0 ? 0 : taken[back]);
                const double after = overload(from, to, load);
                if (load == 0 || after >= least - negligible_) continue;
                least = after;
                best_given = out;
                best_taken = back;
            }
        }
        if (best_given < 0) return;
        const double load = given[best_given] - (best_taken < 0 ? 0 : taken[best_taken]);
        add_load(from, -load);
        add_load(to, load);
        if (best_taken < 0) {
            taken.push_back(given[best_given]);
            given.erase(given.begin() + best_given);
        } else {
            std::swap(given[best_given], taken[best_taken]);
        }
    }

    const std::vector<int>& depot_of_;
    std::vector<std::vector<double>> cargo_;
    /// Load less capacity, of each vehicle and each depot.
    std::vector<double> over_;
    std::vector<double> stock_over_;
    double negligible_;
    double most_harm_;
    base::Random random_{1};
};

}  // namespace

std::optional<bool> load_by_trial(const Holds& holds, std::span<const double> orders, int steps) {
    return Trial(holds, orders, steps).run();
}

bool load_by_exchange(const Holds& holds, std::span<const double> orders) {
    return Exchange(holds, orders).run();
}

}  // namespace depotwise::planning::service
