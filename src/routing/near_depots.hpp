#pragma once

#include <optional>
#include <span>
#include <vector>

#include "routing/solution.hpp"

namespace depotwise::routing {

/// Each customer's nearest open depots, however many closed sites lie between. They are looked up
/// when first asked for, so that a short search of a large instance pays for few.
class NearDepots {
public:
    explicit NearDepots(const ScaledProblem& scaled) : scaled_(scaled) {}

    /// Forgets what it knows if this solution has other depots than the last.
    void follow(const Solution& solution) {
        if (!index_ || solution.depot_key() != key_) reset(solution);
    }
    /// The nearest first.
    std::span<const int> of(int place) {
        if (least_cost_alone_[place] < 0) look_up(place);
        return row(place);
    }
    /// No route with this customer alone costs less.
    float least_cost_alone(int place) {
        if (least_cost_alone_[place] < 0) look_up(place);
        return least_cost_alone_[place];
    }

private:
    std::span<int> row(int place) { return {&rows_[place * width_], width_}; }
    void reset(const Solution& solution);
    void look_up(int place);

    const ScaledProblem& scaled_;
    std::uint64_t key_ = 0;
    std::optional<location::PlaceIndex> index_;
    double cheapest_vehicle_ = 0;
    std::size_t width_ = 0;
    std::unique_ptr<int[]> rows_;  // NOLINT(modernize-avoid-c-arrays): left untouched until used
    /// Negative for a customer not yet looked up.
    std::vector<float> least_cost_alone_;
};

}  // namespace depotwise::routing
