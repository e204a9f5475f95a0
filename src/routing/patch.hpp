#pragma once

#include <array>
#include <span>
#include <vector>

#include "routing/near_depots.hpp"
#include "routing/patch_arcs.hpp"
#include "routing/patch_slots.hpp"

namespace depotwise::routing {

inline constexpr int most_removed = 64;

/// The stops from `first` up to, not including, `last` go, except those of a stretch inside.
struct Cut {
    int first = 0;
    int kept_first = 0;
    int kept_last = 0;
    int last = 0;
};

/// A trial change to a few routes of a solution. It works on a copy of their arcs and leaves the
/// solution alone until `commit`, so that a trial that is rejected needs no undoing, and its
/// cost does not depend on the size of the instance.
class Patch {
public:
    explicit Patch(const ScaledProblem& scaled);

    void begin(const Solution& solution, const Penalties& penalties);

    // Each of these fills a slot, or returns false if the patch has no room for it.
    bool add_route(int index);
    bool add_cut_route(int index, const Cut& cut);
    /// Two routes of one depot lose a string each, and are joined across the gaps, as by 2-opt*:
    /// each head to the other's tail or, where costs are symmetric, head to head and tail to tail.
    /// They must be the patch's first two routes. Returns false unless the loads fit.
    bool add_crossed_routes(int one, const Cut& one_cut, int other, const Cut& other_cut);
    /// The route as it would best run from another open depot.
    bool add_moved_route(int index, int depot);

    /// Adds a customer that is on no route to those removed.
    void pick_up(int place);
    /// Call it before the first insertion. New routes start at a customer's nearest depots, or at
    /// `far_depot` unless that is -1.
    void seal(int far_depot);

    std::span<int> removed() { return {removed_.data(), static_cast<std::size_t>(removed_count_)}; }
    std::span<const int> depots_near(int place) { return near_depots_.of(place); }
    int free_slots() const { return slots_.free_slots(); }

    enum class Placement {
        /// An optional customer is left out if that is cheaper.
        if_it_pays,
        if_it_fits,
        on_new_route,
    };
    /// Places one of the removed customers, or leaves it out. `blinks` has an entry for each arc.
    /// Returns false, and the patch is void, once its change is above `allowed`.
    bool insert(int place, Placement placement, const float* blinks, double allowed);

    /// How the solution's objective would change.
    double change() const { return slots_.objective_change(); }
    /// By how much less it changes with gaps in the roads at `Penalties::gap`.
    double discount_on_gaps() const;
    /// Whether the trial may have done more than put everything back.
    bool differs() const;
    void commit(Solution& solution);

private:
    /// Consecutive stops of a route, with the legs that lead to or from its depot.
    struct Stretch {
        Load load;
        double travel = 0;
        double service = 0;
        int size = 0;
    };

    /// The stops from `first` up to, not including, `last`, and as many legs from `first_leg` on.
    Stretch stretch_of(const Route& route, int first, int last, int first_leg) const;
    bool add_empty_route(int depot);
    bool offer_vehicle(int site);
    void offer_vehicles(int place);
    Choice scan() const { return scan_(network_, arcs_.arcs(), slots_.residual(), insertion_); }
    Choice scan_empty_routes() const;
    void find_peaks();
    /// Returns what the customer adds to the loads of the slot's route.
    Load add_to_peaks(int slot, int place);

    const ScaledProblem& scaled_;
    const Network& network_;
    const Scan scan_;
    NearDepots near_depots_;
    const Solution* solution_ = nullptr;
    const Penalties* penalties_ = nullptr;
    int far_depot_ = -1;
    /// The budget of demand, while slack has a price. Otherwise worst loads steer nothing, and the
    /// slots may add them up.
    const DemandBudget* budget_ = nullptr;

    PatchSlots slots_;
    PatchArcs arcs_;
    Insertion insertion_;
    int new_routes_ = 0;
    std::array<int, most_removed> removed_{};
    int removed_count_ = 0;
    std::array<int, most_removed> left_out_{};
    int left_out_count_ = 0;
    /// For each slot, from `seal` on.
    std::array<Peaks, most_slots> peaks_;

    // Kept for their memory.
    Route moved_;
    std::vector<int> places_;
    std::vector<float> legs_;
};

}  // namespace depotwise::routing
