#pragma once

#include <span>
#include <vector>

#include "model/arc_cost.hpp"
#include "model/plan.hpp"

namespace depotwise::packing {

/// What it costs to change a route, in typical arcs. A missing arc is dear but finite.
class Detours {
public:
    struct Insertion {
        double cost = model::infinity;
        int position = 0;
    };

    Detours(const model::Problem& problem, double typical_arc)
        : problem_(problem), per_arc_(1 / typical_arc) {}

    double travel(const model::Route& route) const;
    Insertion cheapest_insertion(const model::Route& route, int customer) const;
    /// At the cheapest position.
    void insert(model::Route& route, int customer) const;
    /// What is saved by leaving out the stop at this position.
    double saving(const model::Route& route, int position) const;
    /// How far the route passes the vehicle's limits, as a share of them.
    double overrun(const model::Route& route) const;

private:
    static constexpr double missing_road = 1e9;

    double arc(int from, int to) const {
        const model::TravelCosts& costs = *problem_.travel;
        const double cost =
            costs.points().empty() ? costs(from, to) : model::cost_by_points(costs, from, to);
        return from == to ? 0 : std::min(cost * per_arc_, missing_road);
    }
    /// The depot lies before the first position and after the last.
    int place_at(const model::Route& route, int position) const {
        const bool at_depot = position < 0 || position >= std::ssize(route.customers);
        return at_depot ? route.depot : problem_.place_of(route.customers[position]);
    }

    const model::Problem& problem_;
    double per_arc_;
};

}  // namespace depotwise::packing
