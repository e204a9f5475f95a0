#include "exact/enumeration/drive.hpp"

#include <cmath>

namespace depotwise::enumeration {

bool has_timed_orders(const model::Problem& problem) {
    return std::ranges::any_of(problem.order_terms, [](const model::OrderTerms& terms) {
        return terms.window != Window{} || terms.release_time > 0;
    });
}

Drives::Drives(const model::Problem& problem, int depot, int type)
    : problem_(problem),
      type_index_(type),
      type_(problem.type(type)),
      duration_counts_(type_.cost_per_time > 0 || type_.max_duration < model::infinity),
      timed_(duration_counts_ || has_timed_orders(problem) ||
             problem.terms_of_site(depot).window.latest < model::infinity) {
    const model::Delays& delays = problem.delays;
    const int stops = problem.customer_count();
    const bool every_leg = delays.legs >= stops + std::min(stops, type_.max_trips);
    if (timed_ && delays.slow()) {
        all_slow_ = every_leg;
        layers_ = every_leg ? 2 : delays.legs + 1;
    }
    if (delays.dear()) {
        surcharge_ = delays.cost;
        dear_legs_ = every_leg ? 0 : delays.legs;
    }
}

void Drives::write_stop(double work, const Window& window, double* drive) const {
    std::fill_n(drive, width(), 0);
    for (int layer = 0; layer < layers_; ++layer) {
        drive[duration(layer)] = work;
        drive[finish(layer)] = window.earliest + work;
        drive[haste(layer)] = -std::min(window.latest, no_limit);
    }
}

bool Drives::write_leg(int from, int to, double* drive) const {
    const double travel = (*problem_.travel)(from, to);
    const double time = timed_ ? problem_.travel_time(type_index_, from, to) : 0;
    std::fill_n(drive, width(), travel);
    for (int layer = 0; layer < layers_; ++layer) {
        drive[duration(layer)] = layer == 0 ? time : (1 + problem_.delays.time) * time;
        drive[finish(layer)] = drive[duration(layer)];
        drive[haste(layer)] = -no_limit;
    }
    return !std::isinf(travel);
}

void Drives::join_longest_legs(const double* first, const double* next, double* both) const {
    // The amount before that of the one longest leg.
    const int none = width() - dear_legs_ - 1;
    for (int legs = 1; legs <= dear_legs_; ++legs) {
        double most = std::max(first[none + legs], next[none + legs]);
        for (int before = 1; before < legs; ++before)
            most = std::max(most, first[none + before] + next[none + legs - before]);
        both[none + legs] = most;
    }
}

void Drives::forget_start(double* drive) const {
    if (duration_counts_) return;
    for (int layer = 0; layer < layers_; ++layer) {
        drive[duration(layer)] = 0;
        drive[haste(layer)] = -no_limit;
    }
}

}  // namespace depotwise::enumeration
