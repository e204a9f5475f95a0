#pragma once

#include <memory>
#include <mutex>

#include "fleet_routing/search.hpp"
#include "recourse/day_solver.hpp"
#include "recourse/least_travel.hpp"

namespace depotwise::recourse {

/// The part of the day solver for the rules of the fleet model, where loads that fit need not have
/// routes. Its days are `model::day_problem`s. Threads may call it at once.
class FleetDays {
public:
    FleetDays(const model::Problem& first_stage, ExactDays exact, const LeastTravel& travel,
              int threads)
        : problem_(first_stage), exact_(std::move(exact)), travel_(travel), threads_(threads) {}

    /// Its plan is the best that it came across, and may be empty on a failed day.
    RoutedDay judge(const model::Problem& day, const model::Plan& start,
                    const DayBudget& budget) const;
    /// For a day that was not solved exactly.
    RoutedDay route(const model::Problem& day, const model::Plan& start,
                    const DayBudget& budget) const;
    const fleet_routing::Network& network() const;

private:
    const model::Problem& problem_;
    const ExactDays exact_;
    const LeastTravel& travel_;
    const int threads_;
    mutable std::once_flag built_;
    mutable std::shared_ptr<const fleet_routing::Network> network_;
};

}  // namespace depotwise::recourse
