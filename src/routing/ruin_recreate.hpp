#pragma once

#include <cstdint>
#include <vector>

#include "base/random.hpp"
#include "routing/patch.hpp"

namespace depotwise::routing {

/// One step of the search: it removes strings of customers from neighbouring routes and inserts
/// them again greedily, after Christiaens and Vanden Berghe (2020).
class alignas(64) RuinRecreate {
public:
    RuinRecreate(const ScaledProblem& scaled, std::uint64_t seed);

    /// Tries one change, and keeps it by the rule of simulated annealing. The change is around one
    /// of `focus`, or else anywhere. Returns whether the solution changed.
    bool step(Solution& solution, const Penalties& penalties, double temperature,
              std::span<const int> focus = {});

    /// Inserts the unassigned customers whose visit pays, leaving the others where they are.
    void insert_unassigned(Solution& solution, const Penalties& penalties);

    base::Random& random() { return random_; }

private:
    int pick_seed(const Solution& solution, std::span<const int> focus);
    void find_routes_near(const Solution& solution, int seed, int wanted);
    bool move_to_other_depot(const Solution& solution, int seed);
    bool cross_routes(const Solution& solution, int longest);
    int ruin(const Solution& solution, int seed);
    Cut cut_around(int stop, int size, int longest);
    void pick_up_unassigned(const Solution& solution, int seed);
    int far_depot(const Solution& solution);
    void offer_routes_with_room(const Solution& solution, int first_near, int seed);
    void sort_removed(const Solution& solution);
    const float* blinks(bool often);

    const ScaledProblem& scaled_;
    Patch patch_;
    base::Random random_;
    std::vector<float> blinks_;
    /// The routes near the seed, nearest first, each with its nearest stop.
    std::vector<Solution::Visit> near_;
    int near_count_ = 0;
    /// For each route, shifted to take in `absent` and `elsewhere`: the last step that met it.
    std::vector<std::uint32_t> met_at_;
    std::uint32_t steps_ = 0;
    /// Where among the solution's customers the next seed is drawn.
    int sweep_ = -1;
};

}  // namespace depotwise::routing
