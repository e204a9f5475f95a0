#include "bounds/load_grid.hpp"

#include <algorithm>
#include <cmath>
#include <numeric>

#include "bounds/tuning.hpp"

namespace depotwise::bounds {
namespace {

/// More than that of a few divisions, relative to their result.
constexpr double division_error = 1e-12;

struct Grid {
    std::vector<int> weights;
    int levels = 0;

    double routes_filled() const {
        return std::reduce(weights.begin(), weights.end(), 0.0) / levels;
    }
};

/// Each load is rounded down to whole steps, and the room for them too.
Grid rounded_down(const std::vector<double>& loads, double room, double step) {
    Grid grid{.levels = static_cast<int>(room / step * (1 + division_error))};
    for (const double load : loads)
        grid.weights.push_back(static_cast<int>(std::min<double>(load / step, grid.levels)));
    return grid;
}

/// Tries grids of about so many levels, for one on which the stops fill more routes.
void improve_grid(Grid& best, const std::vector<double>& loads, double room, int levels) {
    const auto& rule = tuning.routes;
    const auto consider = [&](double step) {
        if (!(room / step >= 1 && room / step < (1 + rule.grid_spread) * levels)) return;
        Grid grid = rounded_down(loads, room, step);
        if (grid.routes_filled() > best.routes_filled() && std::ranges::count(grid.weights, 0) == 0)
            best = std::move(grid);
    };
    // Room for nearly one more level is room that no route can use.
    constexpr double nearly_one = 0.999;
    for (int trial = 0; trial < rule.grids; ++trial) {
        const double share = 1 + rule.grid_spread * (2.0 * trial / rule.grids - 1);
        consider(room / (std::floor(share * levels) + nearly_one));
    }
    // Loads that are multiples of a common step lose nothing to it.
    if (loads.empty()) return;
    const double least = std::ranges::min(loads) * (1 - 10 * division_error);
    for (int parts = 1; parts <= levels; ++parts) consider(least / parts);
}

}  // namespace

LoadGrid::LoadGrid(const Relaxation& relaxation, const RouteGraph& graph, const Loading& loading) {
    std::vector<double> loads;
    std::vector<double> nominals;
    double worst = 0;
    for (const int customer : graph.stops) {
        loads.push_back(loading.loads[customer]);
        nominals.push_back(relaxation.customers[customer].nominal);
        worst += relaxation.customers[customer].worst;
    }
    // Every stop fills a level of this grid, by the choice of the stops.
    Grid best = rounded_down(nominals, relaxation.capacity,
                             relaxation.capacity / graph.levels * (1 - division_error));
    improve_grid(best, loads, loading.most_load(relaxation.capacity), graph.levels);
    // Where stops use up a vehicle's time or distance sooner than its room, that is the load.
    for (const auto& [per_travel, per_service] : relaxation.limits) {
        for (int stop = 0; stop < graph.stop_count(); ++stop) {
            loads[stop] = per_travel * graph.cheapest_ways[stop] +
                          per_service * relaxation.customers[graph.stops[stop]].service_time;
        }
        improve_grid(best, loads, 1, graph.levels);
    }
    weights = std::move(best.weights);
    levels = best.levels;
    const double total = std::max(1.0, std::reduce(weights.begin(), weights.end(), 0.0));

    worst_per_level = worst / total * (1 + tuning.routes.level_headroom * weights.size() / total);
    filled_level =
        static_cast<int>(std::clamp<double>(relaxation.capacity / worst_per_level, 1, levels));
}

}  // namespace depotwise::bounds
