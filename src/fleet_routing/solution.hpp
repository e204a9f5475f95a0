#pragma once

#include <span>
#include <vector>

#include "fleet_routing/tour.hpp"
#include "model/plan.hpp"

namespace depotwise::fleet_routing {

/// What the search pays for a unit beyond each limit, and for slack beyond a target.
struct Prices {
    ByLimit excess{};
    double slack = 0;
    double slack_target = model::infinity;
    /// Depots open for nothing. One tour never pays for a depot, so none would get a first one.
    bool free_opening = false;
};

/// Tours that may pass limits, with the sums over them. A trial's changes can be taken back.
class Solution {
public:
    /// In place of a tour: an order that is left out, and one that a trial has yet to place.
    static constexpr int unassigned = -1;
    static constexpr int loose = -2;

    /// What leaves a depot of one load, and how far its trips pass their vehicles at worst.
    struct Outflow {
        Load load;
        double trip_excess = 0;
    };

    /// Takes what it can of a plan. New tours start only at the `offered` depots; the plan's others
    /// move to the nearest of them.
    Solution(const SearchProblem& problem, std::vector<int> offered, const model::Plan& plan);

    const SearchProblem& problem() const { return *problem_; }
    model::Plan plan() const;
    model::Score score() const { return {sums_.cost, slack()}; }
    double slack() const { return sums_.slack > 1e-9 * problem_->size_unit ? sums_.slack : 0; }
    bool passes(int limit) const { return sums_.passing[limit] > 0; }
    bool feasible() const {
        return sums_.missing == 0 && sums_.passing == decltype(sums_.passing){};
    }
    double objective(const Prices& prices) const {
        double value = sums_.cost - (prices.free_opening ? sums_.opening : 0) +
                       sums_.missing * price_of_missing() +
                       prices.slack * above(sums_.slack, prices.slack_target);
        for (int limit = 0; limit < limit_count; ++limit)
            value += prices.excess[limit] * sums_.excess[limit];
        return value;
    }
    double price_of_missing() const { return 1e11 * problem_->cost_unit; }
    /// Whether a tour passes a limit, or its depot does.
    bool at_fault(const Tour& tour, bool in_worst_case) const;

    /// Some may be empty.
    const std::vector<Tour>& tours() const { return tours_; }
    const Tour& tour(int index) const { return tours_[index]; }
    int tours_in_use() const { return sums_.tours; }
    int tour_of(int order) const { return tour_of_[order]; }
    /// As of the last commit.
    std::span<const int> unassigned_orders() const { return unassigned_; }
    const Outflow* outflow(int depot) const { return &outflows_[depot * problem_->loads]; }
    const std::vector<int>& offered() const { return offered_; }
    /// The offered depots, the nearest to an order first.
    std::span<const int> depots_near(int order) const {
        return std::span(depots_near_).subspan(order * near_width_, near_width_);
    }

    /// Whether one more vehicle may start at a depot, and one more of a type.
    bool has_room(int depot) const {
        return vehicles_[depot] < problem_->depots[depot].max_vehicles &&
               (is_open(depot) || sums_.open_depots < problem_->max_depots);
    }
    bool has_spare(int depot, int type) const {
        return of_type_[type] < problem_->types[type].count && has_spare_here(depot, type);
    }
    bool has_spare_here(int depot, int type) const {
        return fleets_[depot * of_type_.size() + type] < problem_->most_vehicles(depot, type);
    }
    bool is_open(int depot) const { return vehicles_[depot] > 0 || problem_->depots[depot].forced; }
    int vehicles_at(int depot) const { return vehicles_[depot]; }

    /// Takes a tour out of the sums, to be changed until `put_back`.
    Tour& take_out(int index);
    void put_back(int index) { count(tours_[index], 1); }
    /// An empty tour. References to others may not outlive this.
    int spare_tour();
    void assign(int order, int tour);
    /// Tells each of a tour's orders where it is.
    void claim_orders(int tour);
    std::span<const int> touched() const { return touched_; }
    /// As it was before the trial.
    const Tour& original(int rank) const { return originals_[rank]; }
    void commit();
    void roll_back();

    /// Adds everything up anew, since rounding errors gather.
    void recount();
    /// For assertions.
    bool agrees_with_evaluator() const;

private:
    struct Sums {
        double cost = 0;
        double opening = 0;
        double slack = 0;
        ByLimit excess{};
        std::array<int, limit_count> passing{};
        /// Required orders on no tour.
        int missing = 0;
        int tours = 0;
        int open_depots = 0;
    };

    void count(const Tour& tour, int sign);
    void count_at_depot(const Tour& tour, int sign);
    void count_left_out(int order, int sign);
    void list_depots_near();
    void adopt(std::span<const model::Route> trips);

    const SearchProblem* problem_;
    std::vector<Tour> tours_;
    std::vector<int> tour_of_;
    std::vector<int> unassigned_;
    std::vector<int> offered_;
    std::size_t near_width_ = 0;
    std::vector<int> depots_near_;

    Sums sums_;
    std::vector<Outflow> outflows_;
    std::vector<int> vehicles_;
    std::vector<int> fleets_;
    std::vector<int> of_type_;

    Sums committed_;
    std::vector<int> touched_;
    std::vector<Tour> originals_;
    /// Each order that the trial has moved, and from where.
    std::vector<std::pair<int, int>> moves_;
    bool unassigned_changed_ = false;
};

}  // namespace depotwise::fleet_routing
