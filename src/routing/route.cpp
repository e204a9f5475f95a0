#include "routing/route.hpp"

#include <algorithm>

namespace depotwise::routing {

void Route::assign(const ScaledProblem& scaled, int depot, std::span<const int> places,
                   const float* legs) {
    size_ = static_cast<int>(places.size());
    if (std::ssize(places_) < size_ + 2 + lanes) {
        places_.resize(size_ + size_ / 4 + 4 + lanes);
        // Cleared, since the scan of a matrix takes what lies past the end for columns.
        values_.assign(4 * places_.size(), 0);
    }
    places_[0] = places_[size_ + 1] = depot;
    load = {};
    travel = service = 0;
    for (int stop = 1; stop <= size_; ++stop) {
        const model::Order& order = scaled.orders[places_[stop] = places[stop - 1]];
        load += order.demand;
        service += order.service_time;
    }
    const std::size_t stride = places_.size();
    for (int stop = 0; stop <= size_ + 1; ++stop) {
        const auto& point = scaled.network.point(places_[stop]);
        values_[stride + stop] = point[0];
        values_[2 * stride + stop] = point[1];
        values_[3 * stride + stop] = point[2];
    }
    for (int stop = 0; stop <= size_; ++stop) {
        values_[stop] =
            legs != nullptr ? legs[stop] : scaled.network.arc(places_[stop], places_[stop + 1]);
        travel += values_[stop];
    }
    if (scaled.budget) apply_budget(scaled, *scaled.budget);
}

// Out of line, so that `assign` is as lean without a budget as if there were no such thing.
[[gnu::noinline]] void Route::apply_budget(const ScaledProblem& scaled,
                                           const DemandBudget& budget) {
    peaks.clear();
    for (const int place : customers()) peaks.add(scaled.deviation(place), budget);
    load.worst = load.nominal + peaks.surge(budget);
}

model::Route Route::in_model(const Network& network) const {
    model::Route route{depot(), {customers().begin(), customers().end()}};
    for (int& customer : route.customers) customer -= network.depots();
    return route;
}

Rerooting cheapest_rerooting(const Network& network, const Route& route, int depot) {
    const int* places = route.places();
    const int size = route.size();
    const double closing = network.arc(places[size], places[1]);
    const double cycle = route.travel - route.legs()[0] - route.legs()[size] + closing;
    Rerooting best{0, model::infinity};
    for (int stop = 1; stop <= size; ++stop) {
        const double broken = stop == 1 ? closing : route.legs()[stop - 1];
        const double travel = cycle - broken + network.arc(depot, places[stop]) +
                              network.arc(places[stop == 1 ? size : stop - 1], depot);
        if (travel < best.travel) best = {stop - 1, travel};
    }
    return best;
}

}  // namespace depotwise::routing
