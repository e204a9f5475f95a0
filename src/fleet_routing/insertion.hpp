#pragma once

#include <cstdint>
#include <vector>

#include "base/random.hpp"
#include "fleet_routing/solution.hpp"

namespace depotwise::fleet_routing {

/// Finds the cheapest place for one order, by the prices. It only chooses: the tour that takes the
/// order then works out what that really costs.
class Insertion {
public:
    enum class Kind { none, in_trip, new_trip, new_tour };
    struct Choice {
        double cost = 0;
        Kind kind = Kind::none;
        int tour = 0;
        int trip = 0;
        /// The stop that it follows.
        int position = 0;
        int depot = 0;
        int type = 0;
    };

    Insertion(const SearchProblem& problem, base::Random& random);

    /// From here on, only places that cost less than `bound` count.
    void begin(const Solution& solution, const Prices& prices, int order, double bound,
               double blink_rate);
    void try_tours(std::span<const int> indices) { (this->*try_tours_)(indices); }
    void try_new_trip(int index);
    void try_new_tour();
    void try_new_tour(int depot, int type);
    const Choice& best() const { return best_; }
    /// What leaving the order out adds to the objective.
    static double cost_of_skipping(const Solution& solution, const Prices& prices, int order);

    /// Puts the order at the best place.
    void apply(Solution& solution) const;

private:
    /// New stops between two others: the range of starts that suits them, and the work they add.
    struct Interlude {
        double opening = 0;
        double closing = 0;
        double shift = 0;
    };

    /// Of the order's load, in a tour's trip, or with no tour in a new one.
    double cost_of_load(const Tour* tour, int trip, int depot, int type) const;
    double cost_of_handling(int depot) const {
        return problem_.depots[depot].handling_cost * problem_.demand(order_)->nominal;
    }
    double cost_of_missing(double in, double out, double replaced = 0) const {
        const Network& network = problem_.network;
        return prices_->excess[missing_road] *
               (network.is_missing(in) + network.is_missing(out) - network.is_missing(replaced));
    }
    double cost_at_depot(const Load* carried, const Peaks* peaks, int depot, int type) const;
    /// Looks among `types` for one at which a trip takes the order for less than `cheapest`.
    void try_other_types(const Tour& tour, int trip, std::span<const int> types,
                         std::pair<double, int>& cheapest) const;
    template <bool timed, bool with_durations>
    void try_tours_of_shape(std::span<const int> indices);
    /// Lists the positions in a trip that may cost less than `bound`, by a lower bound and without
    /// a branch. Returns how many.
    template <bool timed, bool with_durations>
    int sift(const Tour& tour, int trip, int type, double bound);
    void try_sifted(int index, int trip, int type, double cost_of_trip, int count);

    /// Of the lateness and the duration that the order adds after the stop `at`.
    double cost_of_time(const Tour& tour, int trip, int at, int type) const;
    double cost_of_duration(const Tour& tour, int type, const Starts& before, const Starts& after,
                            const Interlude& added, double warp) const;
    double warp_with_delays(const Tour& tour, int position, double departure) const;
    void fetch_arcs(std::span<const Stop> stops);
    bool blinks() { return (random_.next() >> 32) < blink_threshold_; }

    const SearchProblem& problem_;
    base::Random& random_;
    std::vector<int> sifted_;
    const Solution* solution_ = nullptr;
    const Prices* prices_ = nullptr;
    int order_ = 0;
    std::uint64_t blink_threshold_ = 0;
    bool slack_matters_ = false;
    Network::Rows rows_{};
    /// Stand in for the rows of a network that has none.
    std::vector<double> fetched_;
    std::vector<Load> no_load_;
    std::vector<Peaks> no_peaks_;
    Choice best_;
    void (Insertion::*try_tours_)(std::span<const int>);
};

/// About what a tour would add to the objective with another type. It takes the times as they are.
double cost_as(const Solution& solution, const Prices& prices, const Tour& tour, int type);
/// Whether the type may drive the tour, if one is to be had.
inline bool may_drive(const SearchProblem::Type& type, const Tour& tour) {
    return (tour.allowed & type.bit) != 0 && tour.trip_count() <= type.max_trips;
}

}  // namespace depotwise::fleet_routing
