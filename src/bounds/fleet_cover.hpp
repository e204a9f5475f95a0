#pragma once

#include <vector>

namespace depotwise::bounds {

/// One way to use a site: closed, or open with some vehicles.
struct FleetOption {
    double cost = 0;
    /// What it can deliver.
    double room = 0;
    /// -1 if the site is closed.
    int vehicles = -1;
    /// The load of the customers that it takes.
    double load = 0;
};

/// Picks an option for each site such that their rooms cover a need: a multiple-choice knapsack.
class FleetCover {
public:
    /// A lower bound on the least cost, or infinity if nothing covers the need. Rooms are rounded
    /// up to parts of `vehicle_room`, so the options chosen may fall a little short.
    double solve(const std::vector<std::vector<FleetOption>>& options, double need,
                 double vehicle_room);

    const std::vector<int>& chosen() const { return chosen_; }
    /// The entries of the table that the last call looked at.
    double work() const { return work_; }

private:
    struct Upgrade {
        int option = 0;
        int gain = 0;
        double cost = 0;
    };

    std::vector<int> chosen_;
    std::vector<std::vector<Upgrade>> upgrades_;
    /// By the number of sites and the room still missing: the least extra cost.
    std::vector<double> table_;
    double work_ = 0;
};

}  // namespace depotwise::bounds
