#include "bounds/load_grid.hpp"

#include <algorithm>
#include <cmath>
#include <numeric>

#include "bounds/tuning.hpp"

namespace depotwise::bounds {
namespace {

struct Grid {
    std::vector<int> weights;
    int levels = 0;

    double routes_filled() const {
        return std::reduce(weights.begin(), weights.end(), 0.0) / levels;
    }
};

/// Each load is rounded down to whole steps, and the room for them too.
Grid rounded_down(const std::vector<double>& loads, double room, double step) {
    Grid grid{.levels = static_cast<int>(room / step * (1 + 1e-12))};
    for (const double load : loads)
        grid.weights.push_back(static_cast<int>(std::min<double>(load / step, grid.levels)));
    return grid;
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
                             relaxation.capacity / graph.levels * (1 - 1e-12));
    const double room = loading.most_load(relaxation.capacity);
    const auto consider = [&](double step) {
        if (!(room / step >= 1 && room / step < 1.25 * graph.levels)) return;
        Grid grid = rounded_down(loads, room, step);
        if (grid.routes_filled() > best.routes_filled() && std::ranges::count(grid.weights, 0) == 0)
            best = std::move(grid);
    };
    // A step that is a little under a whole part of the room gains nearly a level.
    for (int trial = 0; trial < tuning.routes.grids; ++trial) {
        const double count = graph.levels * (0.7 + 0.5 * trial / tuning.routes.grids);
        consider(room / (std::floor(count) + 0.999));
    }
    // Loads that are multiples of a common step lose nothing to it.
    if (!loads.empty()) {
        const double least = std::ranges::min(loads);
        for (int parts = 1; parts <= graph.levels; ++parts) consider(least / parts * (1 - 1e-11));
    }
    weights = std::move(best.weights);
    levels = best.levels;
    const double total = std::max(1.0, std::reduce(weights.begin(), weights.end(), 0.0));

    worst_per_level = worst / total * (1 + tuning.routes.level_headroom * weights.size() / total);
    filled_level =
        static_cast<int>(std::clamp<double>(relaxation.capacity / worst_per_level, 1, levels));
}

}  // namespace depotwise::bounds
