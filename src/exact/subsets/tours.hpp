#pragma once

#include <vector>

#include "exact/subsets/sets.hpp"
#include "model/plan.hpp"

namespace depotwise::subsets {

/// The travel cost of each set from one depot. Infinity where it cannot be a route.
using TourCosts = std::vector<double>;

/// Held and Karp's recursion for the cheapest tour through each set of customers.
class Tours {
public:
    /// For the sets whose nominal load fits `capacity`.
    Tours(const model::Problem& problem, const std::vector<model::Load>& loads, double capacity);

    TourCosts costs_from(int depot, const base::Deadline& deadline) const;

    /// The cheapest path from a place through each set to each of its customers, by `path_index`.
    std::vector<double> paths_from(int place, const base::Deadline& deadline) const;
    std::size_t path_index(Set set, int last) const {
        return first_path_[set] + std::popcount(set & (only(last) - 1));
    }

private:
    template <typename Note>
    std::vector<double> recurse(int place, const base::Deadline& deadline, Note note) const;

    const model::Problem& problem_;
    /// The sets that fit, in rising order.
    std::vector<Set> sets_;
    /// Where a set's paths begin in the table: one for each customer that can be the last.
    std::vector<std::uint32_t> first_path_;
    std::uint32_t path_count_ = 0;
};

/// The cheapest order of a set that has a tour.
model::Route cheapest_route(const model::Problem& problem, int depot, Set set);

}  // namespace depotwise::subsets
