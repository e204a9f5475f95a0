#pragma once

#include <vector>

#include "base/deadline.hpp"
#include "depotwise/result.hpp"
#include "service_level/appraisal.hpp"
#include "service_level/prices.hpp"

namespace depotwise::service_level {

struct Brief {
    /// A percentage of days.
    double service_level = 95;
    /// The frontier's designs, from cheap to safe. Never empty.
    std::vector<model::Design> frontier;
    std::vector<Rival> rivals;
    base::Deadline deadline;
    /// The plans of the frontier's designs, from which days may start. It may be empty.
    std::vector<model::Plan> plans;
    /// The designs of the result's plans.
    std::vector<model::Design> shown;
};

struct Advice {
    Recommendation recommendation;
    /// For those of the shown designs that there was time for, and all that it names itself.
    Prices prices;
    /// For the designs whose share of served days it states.
    Tallies tallies;
};

/// Picks a design on some days and confirms it on others. `problem` is the first stage's.
/// `standings` holds the other designs of the result, and is brought up to date.
Advice recommend(const Instance& instance, const model::Problem& problem, const Options& options,
                 const Brief& brief, Standings& standings);

}  // namespace depotwise::service_level
