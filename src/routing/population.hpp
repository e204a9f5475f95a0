#pragma once

#include <optional>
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
    /// Its next run must do with one route less, which annealing alone seldom gets to.
    bool squeezed = false;
    /// The customers' places to which its next run is confined, if any.
    std::vector<int> area;
};

/// By merit; equals keep their order.
std::vector<Candidate> best_first(std::vector<Candidate> candidates);

/// Good plans that differ from each other, and from which new starts are bred.
class Population {
public:
    Population(const ScaledProblem& scaled, int size) : scaled_(scaled), size_(size) {}

    /// Members must keep a distance that shrinks to nothing as `progress` goes from 0 to 1.
    /// Without it they all soon resemble the first good plan.
    void admit(std::vector<Candidate> newcomers, double progress);

    /// A start for an annealing. The population must not be empty.
    Candidate breed(base::Random& random) const;
    /// One that owes nothing to the members but the best one's depots.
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
