#pragma once

#include <vector>

#include "depotwise/options.hpp"
#include "exact/subsets/set_costs.hpp"
#include "exact/subsets/tours.hpp"

namespace depotwise::subsets {

/// The single routes worth driving. Under `shortfall` that is the cheapest order of each set;
/// under `flow` a dearer order may need less gamma.
class Routes {
public:
    Routes(const model::Problem& problem, SlackMeasure measure, Crew& crew);

    /// The least cost of each set as one route from a depot, vehicle included.
    SetCosts costs_from(int depot, const base::Deadline& deadline) const;
    /// The labels of each set that has a finite entry in `costs`, which come from `costs_from`.
    Fronts from(int depot, const SetCosts& costs, Crew& crew) const;
    /// The route that a label of `from` stands for.
    model::Route route(int depot, Set set, std::uint32_t label) const;

    const model::Problem& problem() const { return problem_; }
    SlackMeasure measure() const { return measure_; }
    const model::Load& load(Set set) const { return loads_[set]; }

private:
    class OrderSearch;

    bool order_matters(Set set) const;

    const model::Problem& problem_;
    SlackMeasure measure_;
    std::vector<model::Load> loads_;
    Tours tours_;
    /// Under `flow`, `Tours::paths_from` each customer.
    std::vector<std::vector<double>> paths_;
};

}  // namespace depotwise::subsets
