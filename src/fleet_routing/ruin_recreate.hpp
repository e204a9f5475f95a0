#pragma once

#include <cstdint>
#include <span>
#include <utility>
#include <vector>

#include "fleet_routing/insertion.hpp"
#include "fleet_routing/tour_changes.hpp"
#include "fleet_routing/tuning.hpp"

namespace depotwise::fleet_routing {

/// Slack induction by string removals (Christiaens and Vanden Berghe 2020): cuts strings out of
/// neighbouring tours, may change those tours as a whole, and inserts the orders greedily.
class RuinRecreate {
public:
    RuinRecreate(const SearchProblem& problem, std::uint64_t seed);

    /// One trial, kept by the rule of annealing. It starts at an order of `focus`, if there are
    /// any. Returns whether the solution changed.
    bool step(Solution& solution, const Prices& prices, double temperature,
              std::span<const int> focus = {});
    /// Inserts each unassigned order where that pays.
    void insert_unassigned(Solution& solution, const Prices& prices);
    /// Leaves orders out until no limit is passed.
    void shed_excess(Solution& solution);

private:
    enum class Placement { if_it_pays, if_it_can, on_new_trip, on_new_tour };

    int pick_seed(const Solution& solution, std::span<const int> focus);
    void ruin(Solution& solution, int seed);
    void cut_around(Solution& solution, int order, int longest);
    void pick_up_unassigned(Solution& solution, int seed);
    void change_tours(Solution& solution, const Prices& prices);
    void sort_removed(const Solution& solution);
    /// False if no place costs less than `allowed`.
    bool place(Solution& solution, const Prices& prices, int order, Placement placement,
               double allowed);
    std::span<const int> tours_near(const Solution& solution, int order);
    bool first_meeting(int tour) { return std::exchange(met_at_[tour + 2], now_) != now_; }
    void forget_meetings(const Solution& solution);
    static bool differs(const Solution& solution);

    const SearchProblem& problem_;
    base::Random random_;
    Insertion insertion_;
    TourChanges changes_;
    std::vector<int> removed_;
    std::vector<Gap> gaps_;
    std::vector<int> asked_;
    std::vector<std::pair<double, int>> keys_;
    double blink_rate_ = 0;
    int few_tours_ = tuning.recreate.few_tours;
    /// By tour, after the two values that stand for none.
    std::vector<std::uint32_t> met_at_;
    std::uint32_t now_ = 0;
};

}  // namespace depotwise::fleet_routing
