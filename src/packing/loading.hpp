#pragma once

#include <algorithm>
#include <array>
#include <span>
#include <vector>

#include "base/random.hpp"
#include "model/plan.hpp"

namespace depotwise::packing {

/// None, one or two of a vehicle's orders, by their position on it.
struct Bundle {
    double load;
    int first;
    int second;
};

/// The bundles that a vehicle offers in an exchange, the empty one first.
class Offers {
public:
    static constexpr int most_orders = 12;
    static constexpr int most_paired = 6;

    const Bundle* begin() const { return bundles_.data(); }
    const Bundle* end() const { return bundles_.data() + count_; }
    void add(const Bundle& bundle) { bundles_[count_++] = bundle; }

private:
    std::array<Bundle, 1 + most_orders + most_paired*(most_paired - 1) / 2> bundles_;
    int count_ = 0;
};

/// By how much the overload of two vehicles and their depots falls, for a load that goes from the
/// first to the second. It is kept as each one's load above capacity.
class Relief {
public:
    Relief(double giver, double taker, double giving_depot, double taking_depot)
        : over_{giver, taker, giving_depot, taking_depot}, before_(after(0)) {}

    double operator()(double load) const { return before_ - after(load); }

private:
    double after(double load) const {
        return std::max(0.0, over_[0] - load) + std::max(0.0, over_[1] + load) +
               std::max(0.0, over_[2] - load) + std::max(0.0, over_[3] + load);
    }

    std::array<double, 4> over_;
    double before_;
};

/// Orders on vehicles, which like their depots may be overloaded. The heuristics work on this.
class Loading {
public:
    /// Empty vehicles, one for each entry of `depot_of`.
    Loading(std::span<const double> sizes, double vehicle_capacity,
            std::span<const double> depot_capacities, std::span<const int> depot_of);

    int vehicles() const { return static_cast<int>(vehicles_.size()); }
    double vehicle_capacity() const { return vehicle_capacity_; }
    double size(int order) const { return sizes_[order]; }
    const model::Route& vehicle(int index) const { return vehicles_[index].route; }
    std::span<const int> vehicles_at(int depot) const { return at_depot_[depot]; }

    /// Negative where overloaded.
    double vehicle_room(int index) const { return -vehicles_[index].over; }
    double depot_room(int depot) const { return -depot_over_[depot]; }
    double room(int index) const {
        return std::min(vehicle_room(index), depot_room(vehicle(index).depot));
    }
    /// Of all vehicles and depots together.
    double overload() const;
    /// The vehicles that are overloaded, or carry orders of an overloaded depot.
    std::vector<int> strained() const;
    bool is_strained(int index) const {
        return room(index) < 0 && !vehicle(index).customers.empty();
    }

    Relief relief(int from, int to) const;
    /// A vehicle with many orders offers some of them, at random.
    Offers offers(int index, bool with_pairs, base::Random& random) const;

    void insert(int index, int position, int order);
    void append(int index, int order) {
        insert(index, static_cast<int>(vehicle(index).customers.size()), order);
    }
    /// Takes the bundle off, and returns its orders, with -1 for none.
    std::array<int, 2> remove(int index, const Bundle& bundle);
    void assign(int index, const std::vector<int>& orders);

    /// The vehicles that carry something.
    model::Plan plan() &&;

private:
    struct Vehicle {
        model::Route route;
        /// Load less capacity.
        double over = 0;
    };

    void add_load(int index, double load);

    std::span<const double> sizes_;
    double vehicle_capacity_;
    std::vector<Vehicle> vehicles_;
    std::vector<double> depot_over_;
    std::vector<std::vector<int>> at_depot_;
};

}  // namespace depotwise::packing
