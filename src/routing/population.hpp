#pragma once

#include <algorithm>
#include <optional>
#include <utility>
#include <vector>

#include "base/random.hpp"
#include "location/demand.hpp"
#include "model/links.hpp"
#include "routing/scaled_problem.hpp"

namespace depotwise::routing {

/// A set of depots, with the best plan found for it so far.
struct Candidate {
    location::DepotSet depots;
    std::optional<model::Plan> plan;
    double merit = model::infinity;
    /// The part of its cost that a longer run can lower.
    double routing_cost = 0;
    bool on_target = false;
    /// The share of the usual heat that its next run starts with.
    double heat = 1;
    /// Its runs must do with so many routes. Annealing alone seldom sheds one.
    int most_routes = model::unlimited_vehicles;
    /// The customers' places to which its next run is confined, if any.
    std::vector<int> area;
};

/// By merit; equals keep their order.
template <typename Ranked>
std::vector<Ranked> best_first(std::vector<Ranked> candidates) {
    std::vector<std::pair<double, std::size_t>> ranks;
    ranks.reserve(candidates.size());
    for (const Ranked& candidate : candidates) ranks.emplace_back(candidate.merit, ranks.size());
    std::ranges::sort(ranks);
    std::vector<Ranked> sorted;
    sorted.reserve(ranks.size());
    for (const auto& [merit, index] : ranks) sorted.push_back(std::move(candidates[index]));
    return sorted;
}

/// Good plans that differ from each other, and from which new starts are bred.
class Population {
public:
    Population(const ScaledProblem& scaled, int size) : scaled_(scaled), size_(size) {}

    /// Members must keep a distance that shrinks to nothing as `progress` goes from 0 to 1.
    /// Without it they all soon resemble the first good plan.
    void admit(std::vector<Candidate> newcomers, double progress);

    /// A start for an annealing. The population must not be empty.
    Candidate breed(base::Random& random) const;
    /// One that owes nothing to the members but their depots and the size of their fleet.
    Candidate founder(base::Random& random) const;
    bool empty() const { return members_.empty(); }

private:
    struct Member : Candidate {
        model::Links links;
    };

    Member linked(Candidate candidate) const;

    const ScaledProblem& scaled_;
    const int size_;
    /// Best first.
    std::vector<Member> members_;
};

}  // namespace depotwise::routing
