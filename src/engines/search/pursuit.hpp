#pragma once

#include <cstdint>
#include <vector>

#include "engines/search/annealing.hpp"
#include "engines/search/site_ranking.hpp"

namespace depotwise::search {

/// Plans scored by the model, each audited.
struct Findings {
    model::Frontier frontier;
    std::int64_t iterations = 0;

    void collect(const Terms& terms, const Annealing& annealing);
    void merge(const Findings& other);
};

struct Quest {
    Aim aim;
    /// Good plans to go on from. New sets of depots race against them.
    std::vector<model::Plan> starts;
    /// False to spend all the effort on the starts.
    bool explore = true;
    std::uint64_t seed = 1;
};

/// Chooses depots and routes for one aim: sets of depots race, and the best get the rest.
Findings pursue(const Terms& terms, const SiteRanking& ranking, const Quest& quest, Effort effort,
                int threads);

}  // namespace depotwise::search
