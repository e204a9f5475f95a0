#include "packing/bin_completion.hpp"

#include <algorithm>
#include <numeric>

namespace depotwise::packing {
namespace {

class BinCompletion {
public:
    BinCompletion(const Fleet& fleet, std::span<const double> orders, int steps)
        : orders_(orders),
          capacity_(model::with_tolerance(fleet.vehicle_capacity())),
          depots_(fleet.depots()),
          vehicle_of_(orders.size(), unplaced),
          steps_left_(steps) {
        for (auto& depot : depots_) depot.capacity = model::with_tolerance(depot.capacity);
    }

    Packing run() {
        if (!orders_.empty() && orders_.front() > capacity_) return {Fit::no};
        if (!open_vehicle(0)) return {steps_left_ < 0 ? Fit::undecided : Fit::no};
        Packing packing{Fit::yes};
        for (const int depot : depot_of_) packing.loading.routes.push_back({depot, {}});
        for (int order = 0; order < std::ssize(orders_); ++order)
            packing.loading.routes[vehicle_of_[order]].customers.push_back(order);
        return packing;
    }

private:
    static constexpr int unplaced = -1;

    /// The vehicle that is being filled.
    struct Bin {
        std::size_t largest;
        double capacity;
        /// With less on board, the other vehicles cannot take the rest.
        double least_load;
        /// A fuller load cannot harm the later vehicles of its depot, so it dominates.
        bool fuller_is_better;
    };

    double deliverable(const Fleet::Depot& depot) const {
        return depot.capacity < orders_.back()
                   ? 0
                   : std::min(depot.capacity, depot.vehicles * capacity_);
    }

    /// The largest unplaced order, which is at or after `first`, starts a vehicle of some depot.
    bool open_vehicle(std::size_t first) {
        while (first < orders_.size() && vehicle_of_[first] != unplaced) ++first;
        if (first == orders_.size()) return true;
        double waiting = 0;
        for (std::size_t order = first; order < orders_.size(); ++order)
            waiting += vehicle_of_[order] == unplaced ? orders_[order] : 0;
        // The same orders are summed again in another sequence, and must not then fall short.
        const double at_least = waiting * (1 - model::tolerance);
        double room = 0;
        for (const auto& depot : depots_) room += deliverable(depot);
        steps_left_ -= static_cast<int>(depots_.size());
        if (room < waiting) return false;
        for (int index = 0; index < std::ssize(depots_) && steps_left_ >= 0; ++index) {
            Fleet::Depot& depot = depots_[index];
            const bool like_the_last = index > 0 && depots_[index - 1] == depot;
            if (depot.vehicles == 0 || depot.capacity < orders_[first] || like_the_last) continue;
            const double elsewhere = room - deliverable(depot);
            const Bin bin{first, std::min(capacity_, depot.capacity),
                          at_least - elsewhere - (depot.vehicles - 1) * capacity_,
                          depot.vehicles == 1 || depot.capacity >= depot.vehicles * capacity_};
            --depot.vehicles;
            vehicle_of_[first] = static_cast<int>(depot_of_.size());
            depot_of_.push_back(index);
            if (fill(bin, first + 1, orders_[first], waiting - orders_[first], model::infinity,
                     model::infinity))
                return true;
            depot_of_.pop_back();
            vehicle_of_[first] = unplaced;
            ++depot.vehicles;
        }
        return false;
    }

    /// Adds orders from `next` on, which sum to `rest`. `skipped` is the last order passed over.
    /// The load is dominated if it leaves room of `gap`: a skipped order could then be added, or
    /// replace a smaller one.
    bool fill(const Bin& bin, std::size_t next, double load, double rest, double skipped,
              double gap) {
        const auto too_light = [&](double total, double room_to_beat) {
            return total < bin.least_load ||
                   (bin.fuller_is_better && bin.capacity - total > room_to_beat);
        };
        for (; next < orders_.size(); ++next) {
            if (vehicle_of_[next] != unplaced) continue;
            if (--steps_left_ < 0 || too_light(load + rest, gap)) return false;
            const double size = orders_[next];
            rest -= size;
            if (size != skipped && load + size <= bin.capacity) {
                vehicle_of_[next] = vehicle_of_[bin.largest];
                if (fill(bin, next + 1, load + size, rest, skipped, std::min(gap, skipped - size)))
                    return true;
                vehicle_of_[next] = unplaced;
            }
            skipped = size;
        }
        if (too_light(load, std::min(gap, skipped))) return false;
        double& stock = depots_[depot_of_.back()].capacity;
        const double before = stock;
        stock -= load;
        if (open_vehicle(bin.largest + 1)) return true;
        stock = before;
        return false;
    }

    std::span<const double> orders_;
    double capacity_;
    /// What each has left.
    std::vector<Fleet::Depot> depots_;
    std::vector<int> vehicle_of_;
    std::vector<int> depot_of_;
    int steps_left_;
};

}  // namespace

Packing complete_bins(const Fleet& fleet, std::span<const double> orders, int steps) {
    return BinCompletion(fleet, orders, steps).run();
}

}  // namespace depotwise::packing
