#pragma once

#include <algorithm>
#include <array>
#include <vector>

#include "packing/detours.hpp"
#include "packing/loading.hpp"

namespace depotwise::packing {

/// Orders that a vehicle gives to a partner, and those that it takes back.
struct RouteExchange {
    int partner = -1;
    Bundle out{};
    Bundle back{};
    double relief = 0;
    /// Lower is better.
    double score = model::infinity;
};

/// Prices exchanges between two routes by their detour, and works out the routes that result.
class RouteExchanges {
public:
    RouteExchanges(const Loading& loading, const Detours& detours, base::Random& random)
        : loading_(loading), detours_(detours), random_(random) {}

    /// Lets `best` become an exchange with the partner that relieves at least `least`, if one has
    /// a lower `score(detour, relief)`. Returns whether there was any.
    template <typename Score>
    bool compare(int vehicle, int partner, double least, bool with_pairs, const Score& score,
                 RouteExchange& best);

    /// Works out the two routes after the exchange. False if one would get too long.
    bool draft(int vehicle, const RouteExchange& exchange);
    /// Those of the last draft: the vehicle's, then the partner's.
    const std::array<model::Route, 2>& drafted() const { return changed_; }

private:
    const Loading& loading_;
    const Detours& detours_;
    base::Random& random_;
    std::array<model::Route, 2> changed_;
    /// Kept for their memory.
    std::array<std::vector<double>, 2> transfers_;
};

template <typename Score>
bool RouteExchanges::compare(int vehicle, int partner, double least, bool with_pairs,
                             const Score& score, RouteExchange& best) {
    const Relief relief = loading_.relief(vehicle, partner);
    const Offers given = loading_.offers(vehicle, with_pairs, random_);
    const Offers taken = loading_.offers(partner, with_pairs, random_);
    const std::array routes{&loading_.vehicle(vehicle), &loading_.vehicle(partner)};
    for (const int side : {0, 1})
        transfers_[side].assign(routes[side]->customers.size(), model::infinity);
    const auto transfer = [&](int side, int position) {
        if (position < 0) return 0.0;
        double& cost = transfers_[side][position];
        if (cost == model::infinity) {
            const int order = routes[side]->customers[position];
            cost = detours_.cheapest_insertion(*routes[1 - side], order).cost -
                   detours_.saving(*routes[side], position);
        }
        return cost;
    };
    bool any = false;
    for (const Bundle* out = given.begin() + 1; out != given.end(); ++out) {
        for (const Bundle& back : taken) {
            const double gain = relief(out->load - back.load);
            if (gain < least) continue;
            any = true;
            if (score(0, gain) >= best.score) continue;
            // A sum of single moves overrates a saving, since each counts on the others' stay.
            const double detour = transfer(0, out->first) + transfer(0, out->second) +
                                  transfer(1, back.first) + transfer(1, back.second);
            const double value = score(std::max(0.0, detour), gain);
            if (value < best.score) best = {partner, *out, back, gain, value};
        }
    }
    return any;
}

}  // namespace depotwise::packing
