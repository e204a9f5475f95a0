#pragma once

#include <vector>

#include "base/random.hpp"
#include "fleet_routing/solution.hpp"

// Changes to whole tours, which no series of insertions would make. Each is part of a trial, and
// does nothing where a hard rule forbids it.
namespace depotwise::fleet_routing {

/// A place in a tour: after the stop at this position.
struct Gap {
    int tour = 0;
    int position = 0;
};

class TourChanges {
public:
    TourChanges(const SearchProblem& problem, base::Random& random)
        : problem_(problem), random_(random) {}

    /// Each tour goes on with the other's stops (2-opt*). Without times, the two heads may join.
    void exchange_tails(Solution& solution, Gap one, Gap other);
    /// The stops after the gap get a vehicle of their own.
    void split(Solution& solution, Gap gap);
    /// The tour moves to a depot near it, or trades depots with another tour.
    void change_depot(Solution& solution, int index, int other);
    /// The tour gets a type at random, or trades types with another tour.
    void change_type(Solution& solution, int index, int other);
    /// Reloads at the gap, or joins two trips, or moves a trip to another turn or tour.
    void change_trips(Solution& solution, Gap gap, Gap other);

    /// Gives each touched tour the cheapest type to be had, also by trades among them.
    void fit_types(Solution& solution, const Prices& prices);
    /// The most that this could save now.
    double saving_by_types(const Solution& solution, const Prices& prices) const;

private:
    /// Whether a tour's type may drive these stops.
    bool suits(const Tour& tour, const std::vector<Stop>& stops) const;
    void replace_stops(Solution& solution, int index, std::vector<Stop>& stops) const;
    void set_type(Solution& solution, int index, int type) const;
    bool may_trade_types(const Solution& solution, const Tour& one, const Tour& other) const;
    void move_trip(Solution& solution, Gap gap, Gap other);

    const SearchProblem& problem_;
    base::Random& random_;
    std::vector<Stop> first_;
    std::vector<Stop> second_;
};

}  // namespace depotwise::fleet_routing
