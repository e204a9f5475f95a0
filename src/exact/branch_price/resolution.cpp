#include "exact/branch_price/resolution.hpp"

#include <algorithm>
#include <cmath>
#include <vector>

#include "base/decimal_step.hpp"

namespace depotwise::branch_price {
namespace {

/// More than the relative rounding error of any sum of costs or loads.
constexpr double sum_error = 1e-12;
/// A grid finer than this share of a value is lost in the model's own tolerance.
constexpr double finest_grid = 1e-8;

}  // namespace

double common_step(std::span<const double> values) {
    constexpr int decimals = 6;
    constexpr double noise = 1e-15;
    const std::optional<double> step = base::decimal_step(values, decimals, noise);
    return step == 0.0 ? 1 : step.value_or(0);
}

Resolution::Resolution(const model::Problem& problem) {
    std::vector<double> costs;
    std::vector<double> loads;
    double dearest_vehicle = 0;
    for (const auto& order : problem.customers) {
        costs.push_back(order.skip_cost);
        loads.insert(loads.end(), {order.demand.worst, order.skip_slack});
        total_worst_ += order.demand.worst;
        cost_ceiling_ += order.skip_cost;
    }
    if (problem.vehicle.capacity < total_worst_) loads.push_back(problem.vehicle.capacity);
    for (const auto& site : problem.depots) {
        costs.insert(costs.end(), {site.opening_cost, site.vehicle_cost});
        if (site.capacity < total_worst_) loads.push_back(site.capacity);
        dearest_vehicle = std::max(dearest_vehicle, site.vehicle_cost);
        cost_ceiling_ += site.opening_cost;
    }
    for (int customer = 0; customer < problem.customer_count(); ++customer) {
        const int place = problem.place_of(customer);
        double dearest_arc = 0;
        const auto note = [&](double arc) {
            costs.push_back(arc);
            if (std::isfinite(arc)) dearest_arc = std::max(dearest_arc, arc);
        };
        for (int other = 0; other < problem.travel->places(); ++other) {
            if (other != place) note((*problem.travel)(other, place));
            if (other < problem.depot_count()) note((*problem.travel)(place, other));
        }
        cost_ceiling_ += dearest_vehicle + 2 * dearest_arc;
    }
    cost_ceiling_ = cost_ceiling_ > 0 ? 1.01 * cost_ceiling_ : 1;
    cost_step_ = common_step(costs);
    slack_step_ = common_step(loads);
    if (slack_step_ < finest_grid * total_worst_) slack_step_ = 0;
}

double Resolution::cost_below(double cost) const {
    if (cost <= 0) return -1;
    const double below = cost * (1 - model::tolerance / 2);
    if (cost_step_ <= finest_grid * cost) return below;
    return std::floor(below / cost_step_) * cost_step_ + sum_error * cost;
}

double Resolution::cost_from(double bound) const {
    if (cost_step_ <= finest_grid * bound || bound <= 0) return std::max(bound, 0.0);
    return std::ceil(bound * (1 - sum_error) / cost_step_) * cost_step_;
}

double Resolution::slack_below(double slack) const {
    // Off the grid, the step must exceed what the tolerance on capacities can hide.
    if (slack_step_ == 0) return std::max(0.0, slack - 4 * model::tolerance * total_worst_);
    return slack_up_to(std::max(0.0, slack - slack_step_));
}

double Resolution::slack_up_to(double slack) const {
    return slack > sum_error * total_worst_ || slack_step_ == 0
               ? model::with_tolerance(slack) + (slack > 0 ? sum_error * total_worst_ : 0)
               : 0;
}

}  // namespace depotwise::branch_price
