#include "packing/route_exchange.hpp"

namespace depotwise::packing {

bool RouteExchanges::draft(int vehicle, const RouteExchange& exchange) {
    const std::array routes{&loading_.vehicle(vehicle), &loading_.vehicle(exchange.partner)};
    const std::array bundles{exchange.out, exchange.back};
    for (const int side : {0, 1}) {
        std::vector<int>& stops = (changed_[side] = *routes[side]).customers;
        for (const int position : {bundles[side].first, bundles[side].second}) {
            if (position >= 0) stops.erase(stops.begin() + position);
        }
        for (const int position : {bundles[1 - side].first, bundles[1 - side].second}) {
            if (position >= 0)
                detours_.insert(changed_[side], routes[1 - side]->customers[position]);
        }
        const double overrun = detours_.overrun(changed_[side]);
        if (overrun > 0 && overrun > detours_.overrun(*routes[side])) return false;
    }
    return true;
}

}  // namespace depotwise::packing
