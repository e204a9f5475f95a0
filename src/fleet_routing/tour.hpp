#pragma once

#include <algorithm>
#include <vector>

#include "fleet_routing/search_problem.hpp"

namespace depotwise::fleet_routing {

/// Written so that it compiles without a branch, which a comparison with zero does not.
inline double above(double amount, double limit) {
    return amount - std::min(amount, limit);
}

/// What `Stop::order` holds for a call at the depot.
inline constexpr int at_depot = -1;

struct Stop {
    int order = at_depot;
    int place = 0;
    /// The arc to the next stop, and its time before the type's factor.
    double leg = 0;
    double leg_time = 0;
    /// The earliest departure, and the latest arrival that makes no later stop later than it is.
    /// A vehicle that comes too late is set back to the window's end, which is time warp.
    double departure = 0;
    double latest_arrival = 0;
};

/// For the least duration. A window less the work before it is a range of starts for the whole
/// tour; the vehicle must wait for as long as the latest opening lies after the earliest closing.
struct Starts {
    /// The driving and service up to the departure.
    double work = 0;
    /// Over the stops up to this one, and over those from it on.
    double opening_before = 0;
    double closing_before = 0;
    double opening_after = 0;
    double closing_after = 0;
    /// The latest start of the trip's loading that makes none of its stops up to here late.
    double latest_release = 0;
};

struct Trip {
    /// Its call at the depot, for loading.
    int first = 0;
    double release = 0;
};

/// Under a budget Γ of demand, a new deviation raises a trip's worst load by a mix of what it has
/// above the ⌊Γ⌋-th largest so far, and above the next.
struct Peaks {
    double last_whole = 0;
    double next = 0;

    double added_by(double deviation, double gamma) const {
        const double part = gamma - static_cast<int>(gamma);
        return (1 - part) * above(deviation, last_whole) + part * above(deviation, next);
    }
};

/// All that one vehicle does: the depot, and for each trip its orders and the depot again.
struct Tour {
    bool empty() const { return stops.size() <= 2; }
    int trip_count() const { return static_cast<int>(trips.size()); }
    /// The call at the depot that ends a trip.
    int end_of(int trip) const {
        return trip + 1 < trip_count() ? trips[trip + 1].first : static_cast<int>(stops.size()) - 1;
    }
    int position_of(int order) const {
        return static_cast<int>(std::ranges::find(stops, order, &Stop::order) - stops.begin());
    }
    Stop depot_stop() const { return {at_depot, depot}; }

    /// Sets the leg that leaves a stop.
    void link(const Network& network, int position) {
        Stop& stop = stops[position];
        stop.leg = network.arc(stop.place, stops[position + 1].place);
        stop.leg_time = network.time(stop.place, stops[position + 1].place);
    }
    /// After any change to the stops that kept their legs right: drops the trips without orders,
    /// and works out all the members below.
    void rebuild(const SearchProblem& problem);
    /// The same, quickly, for one more order in a trip, after the stop at this position.
    void insert(const SearchProblem& problem, int order, int trip, int position);
    /// The same after a change of type.
    void reprice(const SearchProblem& problem);
    void move_to(const SearchProblem& problem, int other_depot);

    int depot = 0;
    int type = 0;
    std::vector<Stop> stops;

    /// Beside `stops`, where durations or release times matter.
    std::vector<Starts> starts;
    std::vector<Trip> trips;
    /// For each trip, each load.
    std::vector<Load> loads;
    /// Beside `loads`, under a budget of demand.
    std::vector<Peaks> peaks;
    /// Under delays, for each stop and each number of delayed legs from none to `layers` - 1:
    /// `Stop::departure` after so many, and `Stop::latest_arrival` with so many to come.
    int layers = 0;
    std::vector<double> departures;
    std::vector<double> latest_arrivals;
    /// The `bit` of each type that may visit all its orders.
    std::uint64_t allowed = 0;
    double travel = 0;
    double time_warp = 0;
    double duration = 0;
    /// What the worst delays add to the duration.
    double delay = 0;
    /// The sum of the longest legs, which may cost more, and the shortest of them.
    double dear_travel = 0;
    double shortest_dear_leg = 0;
    /// All but the depot's opening.
    double cost = 0;
    ByLimit excess{};

private:
    template <bool with_starts>
    void schedule(const SearchProblem& problem);
    // In tour_budgets.cpp.
    void find_peaks(const SearchProblem& problem, int trip, int load);
    void schedule_with_delays(const SearchProblem& problem);
    void find_dear_legs(const SearchProblem& problem);
};

}  // namespace depotwise::fleet_routing
