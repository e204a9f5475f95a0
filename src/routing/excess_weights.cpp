#include "routing/excess_weights.hpp"

#include <cmath>

namespace depotwise::routing {

ExcessWeights::ExcessWeights(double steps_per_customer, double pull)
    : start_(steps_per_customer < tuning.weights.brief_below ? tuning.weights.of_brief_run
                                                             : tuning.weights.of_long_run),
      pull_(tuning.weights.pull * pull) {}

void ExcessWeights::start(Solution& solution, double common_penalty) const {
    const ScaledProblem& scaled = solution.scaled();
    for (int index = 0; index < solution.route_count(); ++index) {
        const Route& route = solution.route(index);
        const double cost =
            std::min<double>(route.travel, dearest_arc) + scaled.sites[route.depot()].vehicle_cost;
        const double penalty = start_.penalty * (1 + cost / std::max(1.0, scaled.vehicle_capacity));
        solution.set_excess_weight(index, static_cast<float>(penalty / common_penalty));
    }
}

void ExcessWeights::adapt(Solution& solution, double common_penalty, double progress,
                          double temperature) const {
    const double first = start_.overloaded_share;
    const double last =
        std::min(first, tuning.weights.last_overloaded / std::max(1, solution.route_count()));
    const double way = std::min(1.0, progress / tuning.weights.lenient_until);
    const double share = first * std::pow(last / first, way * way);
    // Rare overloads say little, so each counts for more.
    const double rate = std::min(1.0, pull_ * std::sqrt(first / share));
    const auto rise = static_cast<float>(1 + rate * (1 - share));
    const auto fall = static_cast<float>(1 - rate * share);
    const auto lowest = static_cast<float>(tuning.weights.lowest * temperature / common_penalty);
    const auto highest = static_cast<float>(tuning.penalties.highest / common_penalty);
    const double capacity = solution.scaled().vehicle_capacity;
    for (int index = 0; index < solution.route_count(); ++index) {
        const Route& route = solution.route(index);
        const float weight = route.excess_weight * (route.load.nominal > capacity ? rise : fall);
        solution.set_excess_weight(index, std::min(std::max(weight, lowest), highest));
    }
}

void ExcessWeights::clear(Solution& solution) {
    for (int index = 0; index < solution.route_count(); ++index)
        solution.set_excess_weight(index, 1);
}

}  // namespace depotwise::routing
