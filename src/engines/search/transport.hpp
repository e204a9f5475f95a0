#pragma once

#include <span>
#include <vector>

namespace depotwise::search {

/// The transport problem from some sites to points of demand, by successive shortest paths over
/// the sites. It is made for few sites, and to be solved for many sets of them.
class Transport {
public:
    struct Data {
        std::vector<double> amounts;
        /// Site by site, the cost of a unit at each point.
        std::vector<float> costs;
        /// The cost of a unit that no site delivers.
        std::vector<float> unserved_costs;
        std::vector<double> capacities;
    };

    explicit Transport(Data data) : data_(std::move(data)) {}

    /// The least cost with these sites, or some value above `cutoff` as soon as it is sure to be.
    double solve(std::span<const int> sites, double cutoff);

    /// Roughly the operations so far, for limits that do not depend on the clock.
    double work() const { return work_; }

private:
    struct Share {
        int point;
        double amount;
    };
    struct Shift {
        float cost;
        int share;
    };

    double serve_from_nearest();
    void price_shifts(int from);
    int nearest_with_room(int source);
    double push(int source, int sink);

    Data data_;
    /// The chosen sites, and last a column for what goes unserved.
    int columns_ = 0;
    std::vector<const float*> costs_;
    std::vector<double> room_;
    std::vector<std::vector<Share>> shares_;
    /// For each pair of columns, the cheapest way to shift a unit from one to the other.
    std::vector<Shift> shifts_;
    std::vector<char> priced_;
    std::vector<double> potential_, distance_;
    std::vector<int> previous_;
    std::vector<char> settled_;
    double work_ = 0;
};

}  // namespace depotwise::search
