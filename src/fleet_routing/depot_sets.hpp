#pragma once

#include <cstdint>
#include <vector>

#include "base/effort.hpp"
#include "base/random.hpp"
#include "fleet_routing/search_problem.hpp"
#include "location/estimate.hpp"

namespace depotwise::fleet_routing {

/// Proposes sets of depots. It puts a problem in terms of the base model, with sizes for loads and
/// the cheapest type for each delivery, and asks the estimate of `location`.
class DepotSets {
public:
    explicit DepotSets(const SearchProblem& problem);

    /// The sites that can have a vehicle.
    const std::vector<int>& usable() const { return usable_; }
    /// Whether opening a usable site can cost anything, or rule out another.
    bool any_choice() const { return any_choice_; }

    /// At most `count` sorted sets, the most promising for a slack target first.
    std::vector<std::vector<int>> promising(double slack_target, int count,
                                            const base::Effort& effort, std::uint64_t seed,
                                            int threads) const;

    /// A sorted set at random that has a depot more or fewer, or one swapped for a site near it.
    std::vector<int> around(std::vector<int> depots, base::Random& random) const;

private:
    /// What a vehicle delivers in a day around an order, and what that costs.
    struct Workday {
        double size = 0;
        double cost = model::infinity;
    };

    Workday workday(int site, int index, int type) const;
    double unit_cost(int site, int order) const;
    double deliverable(int site) const;
    model::Problem in_base_terms() const;
    void extend_to_reach_all(std::vector<int>& depots) const;

    const SearchProblem& problem_;
    std::vector<int> usable_;
    bool any_choice_ = false;
    /// For each type, the size of a full trip of the usual mix of loads.
    std::vector<double> trip_sizes_;
    double mean_service_ = 0;
    /// From the first window's opening to the last one's end.
    Window hours_{model::infinity, 0};
    const model::Problem base_;
    const location::Estimate estimate_;
};

}  // namespace depotwise::fleet_routing
