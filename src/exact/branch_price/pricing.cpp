#include "exact/branch_price/pricing.hpp"

#include <algorithm>
#include <iterator>

namespace depotwise::branch_price {
namespace {

constexpr std::array<int, Pricer::greatest_effort + 1> widths = {10, 40, 200, 600, 3000};

void append(std::vector<Column>& to, std::vector<Column>& from) {
    to.insert(to.end(), std::move_iterator(from.begin()), std::move_iterator(from.end()));
}

}  // namespace

Priced Pricer::price(const Restrictions& rules, const Prices& prices, double threshold, int effort,
                     Meter& meter) {
    Priced priced{.floors = std::vector<Floor>(rules.depots.size())};
    for (int depot = 0; depot < rules.depot_count(); ++depot) {
        if (rules.depots[depot].vehicles.high == 0) continue;
        arcs_.fill(network_, scope_, rules, prices, depot);
        meter.add(3 * std::ssize(arcs_.by_origin));
        Floor& floor = priced.floors[depot];
        floor = effort == 0 ? completion_.from_walks(arcs_, meter)
                            : completion_.from_ng_routes(arcs_, threshold, meter);
        if (meter.spent()) break;
        if (floor.per_route >= threshold) continue;
        Labelled found = labelling_.run(rules, prices, depot, arcs_, completion_,
                                        {threshold, widths[effort]}, meter);
        floor.per_route =
            std::max(floor.per_route, std::min(found.floor.per_route, found.complete_below));
        floor.per_weight =
            std::max(floor.per_weight, std::min(found.floor.per_weight, found.complete_below));
        priced.exact = priced.exact && found.complete_below >= threshold;
        append(priced.routes, found.routes);
    }
    if (meter.spent()) {
        constexpr double unknown = -1e200;
        priced.floors.assign(rules.depots.size(), {unknown, unknown});
        priced.exact = false;
    }
    return priced;
}

Listing Pricer::enumerate(const Restrictions& rules, const Prices& prices, double threshold,
                          double at_least, int most, Meter& meter) {
    Listing listing{.complete_below = threshold};
    const int width = 100 + 4 * most / std::max(network_.size, 1);
    for (int depot = 0; depot < rules.depot_count(); ++depot) {
        if (rules.depots[depot].vehicles.high == 0) continue;
        arcs_.fill(network_, scope_, rules, prices, depot);
        completion_.from_ng_routes(arcs_, listing.complete_below, meter);
        const int room =
            std::max<int>(most - listing.routes.size(), 1 + most / rules.depot_count());
        Labelled found = labelling_.run(rules, prices, depot, arcs_, completion_,
                                        {listing.complete_below, width, room, at_least}, meter);
        if (meter.spent() || found.complete_below < at_least) return {{}, -model::infinity};
        listing.complete_below = found.complete_below;
        append(listing.routes, found.routes);
    }
    return listing;
}

}  // namespace depotwise::branch_price
