#include "model/flow_slack.hpp"

#include <algorithm>
#include <vector>

namespace depotwise::model {
namespace {

/// The rows on the arc into a customer. `spare` is what the vehicle carries there beyond the
/// nominal demand still to come; rows (9') to (12') say that it never rises along the route.
struct Stop {
    double deviation = 0;
    /// Above this spare load, row (9") needs gamma on the arc.
    double too_full = infinity;
    /// Below this one, row (10") does.
    double too_empty = -infinity;
    /// The best spare load to leave with lies between these two, where it can be had.
    double keep_low = 0;
    double keep_high = 0;

    double overfill(double spare) const { return std::max(0.0, spare - too_full); }
    double inner(double spare) const { return std::max(overfill(spare), too_empty - spare); }
    /// Row (12") asks for the deviation less the spare load that is used up here.
    double total(double spare, double kept) const {
        return std::max(overfill(spare), deviation - (spare - kept));
    }
    /// The most that can be kept without more gamma than (9") needs anyway, and its inverse.
    double kept_free(double spare) const { return spare - deviation + overfill(spare); }
    double spare_to_keep(double kept) const {
        return kept + deviation - overfill(kept + deviation) / 2;
    }
    double best_kept(double spare) const {
        return std::min(spare, std::clamp(kept_free(spare), keep_low, keep_high));
    }
};

/// A corner of a convex, piecewise linear function of the spare load.
struct Corner {
    double spare = 0;
    double gamma = 0;
};

double gamma_at(const std::vector<Corner>& corners, double spare) {
    const auto above = std::partition_point(
        corners.begin(), corners.end(), [&](const Corner& corner) { return corner.spare < spare; });
    if (above == corners.begin()) return above->gamma;
    const Corner& below = *std::prev(above);
    if (above == corners.end()) return below.gamma;
    const double share = (spare - below.spare) / (above->spare - below.spare);
    return below.gamma + share * (above->gamma - below.gamma);
}

/// The spare load at which gamma is least, when each unit of it costs `price` as well.
double cheapest_spare(const std::vector<Corner>& corners, double price) {
    const auto priced = [&](const Corner& corner) { return corner.gamma + price * corner.spare; };
    return std::ranges::min(corners, {}, priced).spare;
}

/// A route's linear program, solved by a recursion from its last customer to its first.
class Loading {
public:
    /// The gamma of a loading that minimises weight × total + (1 − weight) × inner.
    RouteGamma best(const Problem& problem, std::span<const int> customers, double weight) {
        const Load load = problem.load_of(customers);
        if (fits(load.worst, problem.vehicle.capacity)) return {};
        room_ = std::max(0.0, problem.vehicle.capacity - load.nominal);
        set_stops(problem, customers, load.nominal);
        onward_.assign(1, {});
        for (auto stop = stops_.rbegin(); stop != stops_.rend(); ++stop) {
            stop->keep_high = cheapest_spare(onward_, 0);
            stop->keep_low = std::min(stop->keep_high, cheapest_spare(onward_, weight));
            if (std::next(stop) != stops_.rend()) step_back(*stop, weight);
        }
        const double homeward =
            excess(problem.customers[customers.back()].demand.worst, problem.vehicle.capacity);
        RouteGamma gamma{homeward, homeward};
        double spare = room_;  // Leaving the depot full never needs more gamma.
        for (const Stop& stop : stops_) {
            const double kept = stop.best_kept(spare);
            gamma.total += stop.total(spare, kept);
            gamma.inner += stop.inner(spare);
            spare = kept;
        }
        return gamma;
    }

private:
    void set_stops(const Problem& problem, std::span<const int> customers, double to_come) {
        stops_.clear();
        const Load* previous = nullptr;
        for (const int customer : customers) {
            const Load& demand = problem.customers[customer].demand;
            Stop& stop = stops_.emplace_back(Stop{demand.worst - demand.nominal});
            if (previous != nullptr) {
                stop.too_full = problem.vehicle.capacity - previous->worst - to_come;
                stop.too_empty = demand.worst - to_come;
            }
            to_come -= demand.nominal;
            previous = &demand;
        }
    }

    /// Turns the least gamma after `stop` into the least from it on.
    void step_back(const Stop& stop, double weight) {
        spares_.assign({0, room_});
        const auto note = [&](double spare) {
            if (spare > 0 && spare < room_) spares_.push_back(spare);
        };
        note(stop.too_full);
        note(stop.too_full + stop.deviation);
        note(stop.too_empty <= stop.too_full ? stop.too_empty
                                             : (stop.too_empty + stop.too_full) / 2);
        for (const Corner& corner : onward_) {
            if (corner.spare > stop.keep_high) break;
            if (corner.spare <= stop.keep_low) note(corner.spare);
            if (corner.spare >= stop.keep_low) {
                note(std::max(corner.spare, stop.spare_to_keep(corner.spare)));
            }
        }
        std::sort(spares_.begin(), spares_.end());
        spares_.erase(std::unique(spares_.begin(), spares_.end()), spares_.end());
        from_here_.clear();
        for (const double spare : spares_) {
            const double kept = stop.best_kept(spare);
            const double own = weight * stop.total(spare, kept) + (1 - weight) * stop.inner(spare);
            from_here_.push_back({spare, own + gamma_at(onward_, kept)});
        }
        onward_.swap(from_here_);
    }

    double room_ = 0;
    std::vector<Stop> stops_;
    std::vector<Corner> onward_;
    std::vector<Corner> from_here_;
    std::vector<double> spares_;
};

RouteGamma best_loading(const Problem& problem, std::span<const int> customers, double weight) {
    thread_local Loading loading;  // Keeps its buffers: engines ask about millions of routes.
    return loading.best(problem, customers, weight);
}

/// The gamma that must lie on arcs leaving depots: row (14"), or (10") for first customers.
double depot_gamma(const Problem& problem, const Plan& plan) {
    std::vector<double> first_arcs(problem.depots.size());
    for (const Route& route : plan.routes) {
        const Load& first = problem.customers[route.customers.front()].demand;
        first_arcs[route.depot] += excess(first.worst, problem.vehicle.capacity);
    }
    const std::vector<Load> loads = depot_loads(problem, plan);
    double gamma = 0;
    for (int depot = 0; depot < problem.depot_count(); ++depot) {
        gamma +=
            std::max(first_arcs[depot], excess(loads[depot].worst, problem.depots[depot].capacity));
    }
    return gamma;
}

}  // namespace

RouteGamma least_gamma(const Problem& problem, std::span<const int> customers) {
    return {best_loading(problem, customers, 1).total, best_loading(problem, customers, 0).inner};
}

// A loading needs the larger of two sums: the routes' totals, and their inner gamma plus the
// depots'. Both are convex, so the least of that is the most, over weights, of their least mix.
double flow_slack(const Problem& problem, const Plan& plan) {
    struct Sums {
        double routes = 0;
        double depots = 0;
        double lead() const { return routes - depots; }
        double mixed(double weight) const { return weight * routes + (1 - weight) * depots; }
    };
    const double at_depots = depot_gamma(problem, plan);
    const auto best_for = [&](double weight) {
        Sums sums{0, at_depots};
        for (const Route& route : plan.routes) {
            const RouteGamma gamma = best_loading(problem, route.customers, weight);
            sums.routes += gamma.total;
            sums.depots += gamma.inner;
        }
        return sums;
    };
    Sums falling = best_for(1);
    if (falling.lead() >= 0) return falling.routes;
    Sums rising = best_for(0);
    if (rising.lead() <= 0) return rising.depots;
    for (double reached = infinity;;) {
        const double weight =
            std::clamp((falling.depots - rising.depots) / (rising.lead() - falling.lead()), 0., 1.);
        const double crossing = rising.mixed(weight);
        const Sums best = best_for(weight);
        if (crossing >= reached || crossing <= best.mixed(weight) * (1 + 1e-13)) return crossing;
        reached = crossing;
        (best.lead() > 0 ? rising : falling) = best;
    }
}

Score flow_score(const Problem& problem, const Plan& plan) {
    const Breakdown parts = breakdown(problem, plan);
    return {parts.score().cost, parts.skipped_slack + flow_slack(problem, plan)};
}

}  // namespace depotwise::model
