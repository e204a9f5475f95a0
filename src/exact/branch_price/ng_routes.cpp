#include "exact/branch_price/ng_routes.hpp"

#include <algorithm>
#include <array>

namespace depotwise::branch_price {

using model::infinity;

NgRoutes::NgRoutes(const Network& network, const Scope& scope)
    : network_(network),
      scope_(scope),
      symmetric_(scope.problem.travel->symmetric()),
      sides_(symmetric_ ? std::vector{Side::tail} : std::vector{Side::tail, Side::head}),
      heads_(network, scope),
      tails_(network, scope),
      completion_(network, scope.weights) {}

bool NgRoutes::grow_near(const ReducedArcs& arcs, const RouteSpace& space, double threshold,
                         bool quick, Meter& meter) {
    arcs_ = &arcs;
    threshold_ = threshold;
    quick_ = quick;
    const auto ceiling = [&](int weight, int customer) {
        if (quick) return infinity;
        return threshold - completion_.after(weight - scope_.weights.of[customer])[customer];
    };
    return std::all_of(sides_.begin(), sides_.end(), [&](Side side) {
        if (!quick) completion_.from_walks(arcs, opposite(side), meter);
        paths(side).start(arcs, space.neighbours, side);
        return paths(side).grow(NgPaths::Half::near, ceiling, quick, meter);
    });
}

/// What is left of a route after a path that ends in the far half is a near half, or nothing.
bool NgRoutes::grow_far(Meter& meter) {
    return std::all_of(sides_.begin(), sides_.end(), [&](Side side) {
        const Side other = opposite(side);
        tabulate(other, meter);
        const auto ceiling = [&](int weight, int customer) {
            meter.add(network_.stride / 4);
            return threshold_ -
                   std::min(arcs_->at_depot(other)[customer] + arcs_->excess_price[weight],
                            least_sum(completion_.after(weight),
                                      arcs_->towards_depot(other, customer), network_.stride));
        };
        return paths(side).grow(NgPaths::Half::far, ceiling, false, meter);
    });
}

void NgRoutes::tabulate(Side side, Meter& meter) {
    std::vector<double> extra(network_.stride);
    for (int customer = 0; customer < network_.size; ++customer) {
        if (symmetric_ && side == Side::head)
            extra[customer] = arcs_->departure + arcs_->entry[customer];
    }
    completion_.from_paths(paths(side).cheapest(), extra, *arcs_, meter);
}

/// A tail has not paid for the vehicle, nor for the customer at its end.
NgPaths::Path NgRoutes::head_at(NgPaths::Place place) const {
    NgPaths::Path head = heads().at(place);
    if (symmetric_) head.cost += arcs_->departure + arcs_->entry[place.customer];
    return head;
}

/// The reduced cost of going straight back.
double NgRoutes::closed(const NgPaths::Path& head, int end) const {
    const model::VehicleType& vehicle = scope_.problem.vehicle;
    const double cost = head.cost + arcs_->last[end] +
                        arcs_->per_excess * model::excess(head.used.load.worst, vehicle.capacity);
    if (cost >= threshold_) return infinity;
    const Resources used = tails_.driven(head.used, arcs_->last[end]);
    return vehicle.within_limits(used.travel, used.service) ? cost : infinity;
}

NgPaths::Path NgRoutes::driven(const NgPaths::Path& head, int end, int next) const {
    const int arc = end * network_.stride + next;
    return {head.cost + arcs_->by_origin[arc], head.weight, head.memory, head.open,
            tails_.driven(head.used, network_.arcs[arc])};
}

/// A head is joined only to a tail whose customer would lie in its far half. With any other, the
/// longer head or one that dominates it is there too, and takes its turn.
NgRoutes::Found NgRoutes::best_routes(Meter& meter) {
    tabulate(Side::tail, meter);
    Found found{.floor = {threshold_, threshold_}};
    Floor& floor = found.floor;
    std::array<int, most_customers + 1> places;
    for (int end = 0; end < network_.size; ++end) {
        double least = threshold_;
        NgPaths::Place best_head;
        NgPaths::Place best_tail;
        for (int index = heads().count_at(end) - 1; index >= 0; --index) {
            const NgPaths::Path head = head_at({end, index});
            const auto note = [&](double cost, int weight, NgPaths::Place tail) {
                floor = {std::min(floor.per_route, cost),
                         std::min(floor.per_weight, cost / weight)};
                if (cost >= least) return;
                least = cost;
                best_head = {end, index};
                best_tail = tail;
            };
            // A dearer route is not the best here, and lowers neither floor.
            const auto of_interest = [&] {
                if (quick_) return least;
                const int lightest = std::max(head.weight, scope_.weights.limit / 2);
                return std::max(least, floor.per_weight * lightest);
            };
            note(closed(head, end), head.weight, {});
            if (2 * head.weight + scope_.weights.heaviest <= scope_.weights.limit) continue;
            double below = of_interest();
            const int count =
                sums_below(&arcs_->by_origin[end * network_.stride], completion_.after(head.weight),
                           below - head.cost, network_.stride, places.data());
            Work work = 30 + network_.stride / 4;
            for (const int next : std::span(places).first(count)) {
                if (head.memory.contains(next) ||
                    tails_.in_near_half(head.weight + scope_.weights.of[next], next)) {
                    continue;
                }
                work += 20 + 3 * tails_.join(driven(head, end, next), next, below,
                                             [&](double cost, int weight, int tail) {
                                                 note(cost, weight, {next, tail});
                                                 below = of_interest();
                                             });
            }
            meter.add(work);
        }
        if (best_head.customer < 0) continue;
        Column route = route_of(best_head, best_tail);
        const auto same = [&](const Column& other) {
            return other.customers == route.customers && other.cost == route.cost;
        };
        if (std::none_of(found.routes.begin(), found.routes.end(), same))
            found.routes.push_back(std::move(route));
        if (meter.spent()) break;
    }
    return found;
}

/// Each arc of a route lies between one of its heads and one of its tails, and those that
/// dominate them make a route that is no dearer on the same arc.
OpenArcs NgRoutes::open_arcs(Meter& meter) {
    tabulate(Side::tail, meter);
    OpenArcs open{std::vector<CustomerSet>(network_.size)};
    std::vector<double> undecided = arcs_->by_origin;
    const auto confirm = [&](int from, int to) {
        open.successors[from].insert(to);
        undecided[from * network_.stride + to] = infinity;
    };
    std::array<int, most_customers + 1> places;
    for (int end = 0; end < network_.size && !meter.spent(); ++end) {
        for (int index = 0; index < heads().count_at(end); ++index) {
            const NgPaths::Path head = head_at({end, index});
            if (closed(head, end) < threshold_) open.last.insert(end);
            // One of an arc's two directions leaves a head in the near half.
            if (symmetric_ && !tails_.in_near_half(head.weight, end)) continue;
            const int count =
                sums_below(&undecided[end * network_.stride], completion_.after(head.weight),
                           threshold_ - head.cost, network_.stride, places.data());
            Work work = 30 + network_.stride / 4;
            for (const int next : std::span(places).first(count)) {
                if (head.memory.contains(next)) continue;
                double below = threshold_;
                work += 20 + 3 * tails_.join(driven(head, end, next), next, below,
                                             [&](double, int, int) { below = -infinity; });
                if (below == threshold_) continue;
                confirm(end, next);
                if (symmetric_) confirm(next, end);
            }
            meter.add(work);
        }
    }
    if (symmetric_) open.first = open.last;
    for (int first = 0; first < network_.size && !symmetric_; ++first) {
        const NgPaths::Path depot{
            .cost = arcs_->first[first],
            .used = tails_.driven({}, scope_.problem.outbound(arcs_->site, first))};
        tails_.join(depot, first, threshold_, [&](double, int, int) { open.first.insert(first); });
    }
    return open;
}

Column NgRoutes::route_of(NgPaths::Place head, NgPaths::Place tail) const {
    const model::Problem& problem = scope_.problem;
    Column route{.depot = arcs_->depot};
    heads().trace(head, route.order);
    std::reverse(route.order.begin(), route.order.end());
    tails_.trace(tail, route.order);
    int at = -1;
    for (const int next : route.order) {
        route.cost += at < 0 ? problem.outbound(arcs_->site, next) : problem.between(at, next);
        route.load += problem.customers[next].demand;
        route.customers.insert(next);
        at = next;
    }
    route.cost += problem.inbound(at, arcs_->site) + problem.depots[arcs_->site].vehicle_cost;
    route.excess = model::excess(route.load.worst, problem.vehicle.capacity);
    return route;
}

}  // namespace depotwise::branch_price
