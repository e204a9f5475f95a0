#pragma once

#include <vector>

#include "base/random.hpp"
#include "fleet_routing/solution.hpp"
#include "model/links.hpp"

namespace depotwise::fleet_routing {

/// A start for an annealing, and then its outcome.
struct Candidate {
    /// The depots on offer, sorted.
    std::vector<int> depots;
    model::Plan plan;
    /// The share of the usual heat to start with.
    double heat = 1;
    double merit = model::infinity;
};

/// Good plans that differ, ever fewer and more alike as the run goes on.
class Population {
public:
    Population(const SearchProblem& problem, int size) : problem_(problem), size_(size) {}

    void admit(std::vector<Candidate> newcomers, double progress);
    /// At first a start from nothing, and then the offspring of two members. There must be one.
    Candidate breed(base::Random& random);

private:
    struct Member : Candidate {
        model::Links links;
    };

    Member linked(Candidate candidate) const;
    /// The donor's tours around a random order, and those of the host that they overlap least.
    model::Plan crossover(const model::Plan& host, const model::Plan& donor,
                          base::Random& random) const;

    const SearchProblem& problem_;
    int size_;
    int bred_ = 0;
    /// The best first.
    std::vector<Member> members_;
};

}  // namespace depotwise::fleet_routing
