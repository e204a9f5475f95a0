#pragma once

#include <cstdint>
#include <span>

#include "planning/searched_days.hpp"
#include "recourse/exact_days.hpp"

namespace depotwise::planning::service {

/// Routes one day for one design, with as much effort as asked. Threads may call it at once.
class Router {
public:
    Router(const Instance& instance, const model::Problem& problem, std::uint64_t seed)
        : instance_(instance), problem_(problem), exact_(problem), seed_(seed) {}

    const model::Problem& problem() const { return problem_; }
    /// Whether days are so small that each is solved exactly.
    bool exact() const;
    /// Whether orders that fit the fleet can still go unserved, for lack of time or roads.
    bool routes_can_fail() const;

    /// `effort` is the search's iterations for each customer.
    SearchedDay route(const model::Design& design, std::span<const double> demands, double effort,
                      const base::Deadline& deadline, const model::Plan& start = {}) const;
    /// About how long that takes.
    double seconds(double effort) const;

private:
    const Instance& instance_;
    const model::Problem& problem_;
    recourse::ExactDays exact_;
    SearchedDays searched_;
    std::uint64_t seed_;
};

/// The effort at which a day is routed well.
inline constexpr double full_effort = 100;

}  // namespace depotwise::planning::service
