#include "exact/branch_price/pricing.hpp"

#include <algorithm>
#include <iterator>

#include "exact/branch_price/tuning.hpp"

namespace depotwise::branch_price {
namespace {

constexpr Floor unknown_floor = {-1e200, -1e200};

void append(std::vector<Column>& to, std::vector<Column>& from) {
    to.insert(to.end(), std::move_iterator(from.begin()), std::move_iterator(from.end()));
}

}  // namespace

void Pricer::fill_arcs(const Restrictions& rules, const RouteSpace& space, const Prices& prices,
                       int depot, Meter& meter) {
    arcs_.fill(network_, scope_, rules, space, prices, depot);
    meter.add(3 * std::ssize(arcs_.by_origin));
}

/// Fills `completion_` from the tails of all ng-routes below the threshold, and returns them. If
/// they are too many, it makes do with walks.
const NgPaths* Pricer::bound_tails(const RouteSpace& space, double threshold, Meter& meter) {
    if (!ng_routes_.grow_near(arcs_, space, threshold, false, meter) ||
        !ng_routes_.grow_far(meter)) {
        completion_.from_walks(arcs_, Side::tail, meter);
        return nullptr;
    }
    completion_.from_paths(ng_routes_.tails().cheapest(), std::vector<double>(network_.stride),
                           arcs_, meter);
    return &ng_routes_.tails();
}

Floor Pricer::price_ng_routes(const Restrictions& rules, const RouteSpace& space, double threshold,
                              bool quick, Priced& priced, Meter& meter) {
    if (!ng_routes_.grow_near(arcs_, space, threshold, quick, meter)) {
        priced.exact = false;
        priced.overwhelmed = true;
        return completion_.from_walks(arcs_, Side::tail, meter);
    }
    NgRoutes::Found found = ng_routes_.best_routes(meter);
    const auto broken =
        std::erase_if(found.routes, [&](const Column& route) { return !rules.allows(route); });
    priced.exact = priced.exact && !quick && broken == 0;
    append(priced.routes, found.routes);
    return quick ? unknown_floor : found.floor;
}

Floor Pricer::price_real_routes(const Restrictions& rules, const RouteSpace& space,
                                double threshold, bool wide, Priced& priced, Meter& meter) {
    const Floor floor = completion_.from_walks(arcs_, Side::tail, meter);
    if (floor.per_route >= threshold) return floor;
    const NgPaths* tails = wide ? bound_tails(space, threshold, meter) : nullptr;
    Labelled found =
        labelling_.run(rules, arcs_, completion_, tails,
                       {threshold, wide ? tuning.wide_beam : tuning.narrow_beam}, meter);
    priced.exact = priced.exact && found.complete_below >= threshold;
    append(priced.routes, found.routes);
    return {std::max(floor.per_route, std::min(found.floor.per_route, found.complete_below)),
            std::max(floor.per_weight, std::min(found.floor.per_weight, found.complete_below))};
}

Priced Pricer::price(const Restrictions& rules, const RouteSpace& space, const Prices& prices,
                     double threshold, Effort effort, Meter& meter) {
    Priced priced{.floors = std::vector<Floor>(rules.depots.size())};
    for (int depot = 0; depot < rules.depot_count() && !meter.spent(); ++depot) {
        if (rules.depots[depot].vehicles.high == 0) continue;
        fill_arcs(rules, space, prices, depot, meter);
        priced.floors[depot] =
            effort == Effort::quick || effort == Effort::thorough
                ? price_ng_routes(rules, space, threshold, effort == Effort::quick, priced, meter)
                : price_real_routes(rules, space, threshold, effort == Effort::elementary, priced,
                                    meter);
    }
    if (meter.spent()) {
        priced.floors.assign(rules.depots.size(), unknown_floor);
        priced.exact = false;
    }
    return priced;
}

bool Pricer::close_arcs(const Restrictions& rules, RouteSpace& space, const Prices& prices,
                        double threshold, Meter& meter) {
    for (int depot = 0; depot < rules.depot_count(); ++depot) {
        if (rules.depots[depot].vehicles.high == 0) continue;
        fill_arcs(rules, space, prices, depot, meter);
        if (bound_tails(space, threshold, meter) == nullptr) return false;
        OpenArcs open = ng_routes_.open_arcs(meter);
        if (meter.spent()) return false;
        space.arcs[depot] = std::move(open);
    }
    return true;
}

Listing Pricer::enumerate(const Restrictions& rules, const RouteSpace& space, const Prices& prices,
                          double threshold, double at_least, int most, Meter& meter) {
    Listing listing{.complete_below = threshold};
    const int width = 100 + 4 * most / std::max(network_.size, 1);
    for (int depot = 0; depot < rules.depot_count(); ++depot) {
        if (rules.depots[depot].vehicles.high == 0) continue;
        fill_arcs(rules, space, prices, depot, meter);
        const NgPaths* tails = bound_tails(space, listing.complete_below, meter);
        const int room =
            std::max<int>(most - listing.routes.size(), 1 + most / rules.depot_count());
        if (most >= tuning.least_probed && at_least > 0) {
            const Wanted probe{at_least / 2, width / tuning.probe_ratio,
                               room / tuning.probe_ratio + 1, at_least / 2};
            if (labelling_.run(rules, arcs_, completion_, tails, probe, meter).complete_below <
                probe.threshold)
                return {{}, -model::infinity};
        }
        Labelled found = labelling_.run(rules, arcs_, completion_, tails,
                                        {listing.complete_below, width, room, at_least}, meter);
        if (meter.spent() || found.complete_below < at_least) return {{}, -model::infinity};
        listing.complete_below = found.complete_below;
        append(listing.routes, found.routes);
    }
    return listing;
}

}  // namespace depotwise::branch_price
