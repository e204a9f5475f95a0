#pragma once

#include <span>
#include <vector>

#include "recourse/two_way_routes.hpp"

namespace depotwise::recourse {

/// What a unit of excess costs, for each vehicle and each site.
struct ExcessPrices {
    std::vector<float> load;
    std::vector<float> time;
    std::vector<float> depot;
    /// Added to any overload above zero.
    float surcharge = 0;

    float of_overload(float price, float overload) const {
        return overload > 0 ? price * (overload + surcharge) : 0;
    }
};

/// To put an order right after another, or first on a vehicle's route.
struct Proposal {
    int place = 0;
    /// The other order's place, or the complement of the vehicle.
    int after = 0;
    /// By how much travel and the prices of excess may rise.
    float allowed = 0;
    /// In which direction each of the two routes is read.
    bool backward = false;
    bool other_backward = false;
    /// The strings end at or near the ends of their routes, however long that makes them.
    bool tails = false;
    /// Within one route: the length of the string that moves, or zero for a 2-opt move.
    unsigned char length = 0;
};

/// The moves of the annealing by exchanges. Between two routes it is the CROSS exchange of Taillard
/// et al. (1997): a string that starts at the order trades places with one that follows the other.
/// All sixteen pairs of one to four stops and none to three are priced at once, and the best is
/// taken, so that some pair usually keeps the loads level.
class CrossExchange {
public:
    CrossExchange(TwoWayRoutes& routes, const ExcessPrices& prices);

    /// Carries out those that are allowed, and returns how many. It stops early, with `proposals`
    /// cut to the rest, after one that leaves feasible routes with less travel than `record`.
    int try_all(std::span<const Proposal>& proposals, double record);

private:
    /// One of the two strings of an exchange, by its indices in a reading.
    struct Side {
        int vehicle;
        bool backward;
        /// The stop before the string, and its last stop.
        int before;
        int last;
    };

    template <bool Limited>
    int try_each(std::span<const Proposal>& proposals, double record);
    int try_all_with_avx2(std::span<const Proposal>& proposals, double record);
    template <bool Limited>
    bool between_routes(Side own, Side other, const Proposal& proposal);
    bool exchange(const Side& own, const Side& other);
    bool within_route(int vehicle, int index, const Proposal& proposal);

    TwoWayRoutes& routes_;
    const DayArcs& arcs_;
    const routing::RouteLimits& limits_;
    const ExcessPrices& prices_;
    std::vector<int> stops_;
    std::vector<int> other_stops_;
};

}  // namespace depotwise::recourse
