#pragma once

#include <mutex>
#include <vector>

#include "model/problem.hpp"

namespace depotwise::recourse {

/// Lower bounds on the cost and on the given time of a way.
struct Way {
    double cost = 0;
    double time = 0;
};

/// For one of the problem's types, in the problem's traffic.
inline double time_of(const model::Problem& problem, const model::VehicleType& type,
                      const Way& way) {
    return problem.travel->has_times() ? problem.slowdown * way.time
                                       : way.cost * type.time_per_cost;
}

/// Lower bounds on travel that hold on every day, though a way past other customers may be shorter
/// than the arc. Customers are the instance's. Each table is made when first asked for, and threads
/// may ask at once.
class LeastTravel {
public:
    struct OfDepot {
        std::vector<Way> out;
        std::vector<Way> back;
    };

    explicit LeastTravel(const model::Problem& first_stage);

    const OfDepot& of_depot(int depot) const;
    Way between(int from, int to) const;
    /// The least arc from another customer whose window allows it to come just before.
    Way into(int customer) const;

private:
    Way arc(int from_place, int to_place) const;
    std::vector<Way> ways_of(int depot, bool outward) const;
    void tabulate_between() const;
    void tabulate_into() const;

    const model::Problem& problem_;
    const int customers_ = problem_.travel->places() - problem_.depot_count();
    const bool metric_ =
        problem_.travel->keeps_triangle_inequality() && !problem_.travel->has_times();
    mutable std::vector<std::once_flag> depot_made_;
    mutable std::vector<OfDepot> depots_;
    mutable std::once_flag between_made_;
    mutable std::vector<Way> between_;
    mutable std::once_flag into_made_;
    mutable std::vector<Way> into_;
};

}  // namespace depotwise::recourse
