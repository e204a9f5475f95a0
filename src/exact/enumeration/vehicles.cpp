#include "exact/enumeration/vehicles.hpp"

#include <algorithm>

namespace depotwise::enumeration {
namespace {

int burden_width(std::span<const int> tight) {
    return 1 + 2 * static_cast<int>(tight.size());
}

}  // namespace

std::vector<int> tight_loads(const Context& context, int depot) {
    std::vector<int> tight;
    for (int load = 0; load < context.problem.load_count(); ++load) {
        // No trip's worst load is more than the sum of its stops'.
        model::Load most;
        for (const Group& group : context.stops.groups()) {
            for (const int customer : group.customers)
                most += context.problem.demand(customer, load);
        }
        if (most.worst > most.nominal && most.worst > context.problem.depot_capacity(depot, load))
            tight.push_back(load);
    }
    return tight;
}

/// Fills the tables of `Vehicles`, by putting each trip after each vehicle that is under way.
class Vehicles::Chaining {
public:
    Chaining(const Context& context, int type, std::span<const int> tight, Vehicles& vehicles)
        : context_(context),
          type_(context.problem.type(type)),
          drives_(vehicles.drives_),
          width_(burden_width(tight)),
          trips_(vehicles.trips_.table()),
          under_way_(vehicles.under_way_),
          finished_(vehicles.finished_),
          burdens_((context.stops.all() + std::size_t{1}) * width_),
          label_(under_way_.width()),
          idle_(under_way_.width()) {
        for (Set set = 0; set <= context.stops.all(); ++set) {
            if (!trips_.empty(set)) weigh(set, tight);
        }
    }

    void fill(Set set, bool allowed) {
        if (allowed) {
            for (const int trip : trips_.front(set)) {
                std::copy_n(trips_[trip], drives_.width(), label_.begin());
                offer(idle_.data(), set, {-1, trip});
            }
            if (type_.max_trips > 1) add_last_trips(set);
        }
        under_way_.seal();
        finished_.seal();
    }

private:
    void weigh(Set set, std::span<const int> tight) {
        double* burden = &burdens_[std::size_t{set} * width_];
        double* next_tight = burden + 1;
        for (int load = 0; load < context_.problem.load_count(); ++load) {
            const double worst = context_.stops.load(set, load).worst;
            const double excess = model::excess(worst, type_.capacity_of(load));
            if (std::ranges::find(tight, load) == tight.end()) {
                *burden += context_.problem.load_weight(load) * excess;
            } else {
                *next_tight++ = excess;
                *next_tight++ = worst;
            }
        }
    }

    void add_last_trips(Set set) {
        const Stops& stops = context_.stops;
        const Set least = order_matters_ ? 1 : stops.leader_of(set);
        std::size_t steps = 0;
        for (Set last = stops.before(set, set); last >= least; last = stops.before(last, set)) {
            ++steps;
            if (trips_.empty(last)) continue;
            for (const int before : under_way_.front(set - last)) {
                for (const int trip : trips_.front(last)) {
                    ++steps;
                    if (drives_.join(under_way_[before], trips_[trip], label_.data()))
                        offer(under_way_[before], last, {before, trip});
                }
            }
        }
        context_.meter.count(steps);
    }

    /// Completes the drive in `label_`, whose last trip serves `last`.
    void offer(const double* before, Set last, Origin origin) {
        const int trips_amount = drives_.width();
        const int first_burden = trips_amount + 1;
        const double trips = before[trips_amount] + 1;
        const double* burden = &burdens_[std::size_t{last} * width_];
        for (int amount = 0; amount < width_; ++amount)
            label_[first_burden + amount] = before[first_burden + amount] + burden[amount];
        // A finished label is the cost and the burden, so it can share the row.
        label_[first_burden - 1] = drives_.cost_of(label_.data());
        finished_.offer(&label_[first_burden - 1], origin);
        if (trips >= type_.max_trips) return;
        drives_.forget_start(label_.data());
        label_[trips_amount] = type_.max_trips < context_.stops.count() ? trips : 0;
        under_way_.offer(label_.data(), origin);
    }

    const Context& context_;
    const model::VehicleType& type_;
    const Drives& drives_;
    bool order_matters_ = has_timed_orders(context_.problem);
    int width_;
    const Table& trips_;
    Table& under_way_;
    Table& finished_;
    /// Of one trip, for each set.
    std::vector<double> burdens_;
    std::vector<double> label_;
    /// A vehicle before its first trip.
    std::vector<double> idle_;
};

Vehicles::Vehicles(const Context& context, int depot, int type, std::span<const int> tight)
    : drives_(context.problem, depot, type),
      trips_(context, depot, type, drives_),
      under_way_(drives_.width() + 1 + burden_width(tight), context.meter),
      finished_(1 + burden_width(tight), context.meter) {
    Chaining chaining(context, type, tight, *this);
    for (Set set = 0; set <= context.stops.all(); ++set)
        chaining.fill(set, set != 0 && context.stops.fit(set, context.problem, depot));
    trips_.forget_amounts();
    under_way_.forget_amounts();
}

std::vector<std::vector<int>> Vehicles::trips_of(int label) const {
    std::vector<std::vector<int>> trips;
    for (Origin step = finished_.origin(label);; step = under_way_.origin(step.first)) {
        trips.insert(trips.begin(), trips_.groups_on(step.second));
        if (step.first < 0) return trips;
    }
}

void Vehicles::forget_amounts() {
    finished_.forget_amounts();
}

}  // namespace depotwise::enumeration
