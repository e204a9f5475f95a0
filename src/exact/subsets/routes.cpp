#include "exact/subsets/routes.hpp"

#include <array>
#include <utility>

#include "model/flow_slack.hpp"

namespace depotwise::subsets {

using model::infinity;

/// Finds the orders of an overloaded set that no other beats on travel and both kinds of gamma.
/// Gamma depends mostly on the first two customers and the last, so it fixes those first, and
/// then works backward with the exact cost of the cheapest way to fill the gap.
class Routes::OrderSearch {
public:
    OrderSearch(const Routes& routes, int depot, Set set, DominanceFilter& filter)
        : routes_(routes),
          problem_(routes.problem_),
          depot_(depot),
          set_(set),
          filter_(filter),
          size_(std::popcount(set)),
          room_(problem_.vehicle.capacity - routes.load(set).nominal),
          overload_(routes.load(set).worst - problem_.vehicle.capacity) {
        for (Set left = set; left != 0; left = without_first(left)) {
            service_ += problem_.customers[first_of(left)].service_time;
        }
        const model::Route cheapest = cheapest_route(problem_, depot, set);
        std::ranges::copy(cheapest.customers, order_.begin());
        const double least_travel = model::travel_cost(problem_, cheapest);
        offer_order(least_travel);
        if (size_ > 1) try_heads();
        // What was not searched is covered by a bound, which the plan's own score then exposes.
        if (steps_left_ < 0) filter_.offer({with_vehicle({least_travel, overload_, 0})});
    }

    /// The customers of a label that the search offered.
    std::vector<int> order_of(const Label& label) const {
        return {orders_[label.own].begin(), orders_[label.own].begin() + size_};
    }

private:
    using Order = std::array<int, most_customers>;

    double deviation(int customer) const {
        const model::Load& demand = problem_.customers[customer].demand;
        return demand.worst - demand.nominal;
    }

    Tally with_vehicle(const Tally& travel) const {
        return travel + Tally{problem_.depots[depot_].vehicle_cost};
    }

    bool hopeless(const Tally& bound) const {
        return bound.cost == infinity || filter_.covers(with_vehicle(bound)) ||
               !problem_.vehicle.within_limits(bound.cost, service_);
    }

    void offer_order(double travel) {
        const auto gamma = model::least_gamma(problem_, std::span(order_).first(size_));
        const Tally tally = with_vehicle({travel, gamma.total, gamma.inner});
        if (filter_.covers(tally)) return;
        filter_.offer({tally, 0, static_cast<std::uint32_t>(orders_.size())});
        orders_.push_back(order_);
    }

    void try_heads() {
        for (Set firsts = set_; firsts != 0; firsts = without_first(firsts)) {
            const int first = order_[0] = first_of(firsts);
            for (Set seconds = set_ ^ only(first); seconds != 0; seconds = without_first(seconds)) {
                const int second = order_[1] = first_of(seconds);
                const double head =
                    problem_.outbound(depot_, first) + problem_.between(first, second);
                // Row (9") charges again for what the first customer lacks, beyond the second's.
                const double twice = std::max(0.0, deviation(first) - room_ - deviation(second));
                place_before(depot_, set_ ^ only(first) ^ only(second), {head, overload_ + twice});
            }
        }
    }

    /// Puts each customer of `open` in the last free position, which leads to place `next`.
    void place_before(int next, Set open, Tally fixed) {
        const auto& travel = *problem_.travel;
        if (open == 0) {
            fixed.cost += travel(problem_.place_of(order_[1]), next);
            if (!hopeless(fixed)) offer_order(fixed.cost);
            return;
        }
        if (--steps_left_ < 0) return;
        struct Choice {
            Tally tally;
            double least_travel;
            int customer;
        };
        std::array<Choice, most_customers> choices;
        int count = 0;
        const double* gap =
            &routes_.paths_[order_[1]][routes_.tours_.path_index(open, first_of(open))];
        for (Set left = open; left != 0; left = without_first(left)) {
            const int customer = first_of(left);
            Tally tally = fixed;
            tally.cost += travel(problem_.place_of(customer), next);
            if (next == depot_) {
                // Rows (9") after the first customer and (10") before the last share the room.
                tally.inner_slack =
                    std::max(0.0, deviation(order_[0]) + deviation(customer) - room_);
            }
            choices[count++] = {tally, tally.cost + *gap++, customer};
        }
        const int position = count + 1;
        while (count > 0) {
            Choice& cheapest = *std::ranges::min_element(std::span(choices).first(count), {},
                                                         &Choice::least_travel);
            const Choice choice = std::exchange(cheapest, choices[count - 1]);
            --count;
            if (hopeless({choice.least_travel, choice.tally.slack * lenience,
                          choice.tally.inner_slack * lenience}))
                continue;
            order_[position] = choice.customer;
            place_before(problem_.place_of(choice.customer), open ^ only(choice.customer),
                         choice.tally);
        }
    }

    /// A bound that is reached must not lose by rounding, or all its orders would be tried.
    static constexpr double lenience = 1 + 1e-11;

    const Routes& routes_;
    const model::Problem& problem_;
    int depot_;
    Set set_;
    DominanceFilter& filter_;
    int size_;
    /// The vehicle's capacity less the nominal load, and the worst load less the capacity.
    double room_;
    double overload_;
    double service_ = 0;
    int steps_left_ = 20'000;
    Order order_{};
    std::vector<Order> orders_;
};

Routes::Routes(const model::Problem& problem, SlackMeasure measure, Crew& crew)
    : problem_(problem),
      measure_(measure),
      loads_(loads_by_set(problem)),
      tours_(problem, loads_, problem.vehicle.capacity) {
    if (measure != SlackMeasure::flow) return;
    paths_.resize(problem.customers.size());
    base::parallel_for(problem.customer_count(), crew.threads(), [&](int customer, int) {
        paths_[customer] = tours_.paths_from(problem.place_of(customer), crew.deadline);
    });
}

bool Routes::order_matters(Set set) const {
    return measure_ == SlackMeasure::flow &&
           !model::fits(loads_[set].worst, problem_.vehicle.capacity);
}

SetCosts Routes::costs_from(int depot, const base::Deadline& deadline) const {
    const model::Site& site = problem_.depots[depot];
    SetCosts costs = tours_.costs_from(depot, deadline);
    for (Set set = 0; set < costs.size(); ++set) {
        costs[set] +=
            model::fits(loads_[set].nominal, site.capacity) ? site.vehicle_cost : infinity;
    }
    return costs;
}

Fronts Routes::from(int depot, const SetCosts& costs, Crew& crew) const {
    Fronts routes(problem_.customer_count());
    routes.fill(1, routes.set_count(), crew, [&](Set set, Workspace& work) {
        if (costs[set] == infinity) return;
        if (order_matters(set)) {
            keep_to(crew.deadline);
            const OrderSearch search(*this, depot, set, work.filter);
        } else {
            work.filter.offer(
                {{costs[set], model::excess(loads_[set].worst, problem_.vehicle.capacity)}});
        }
    });
    return routes;
}

model::Route Routes::route(int depot, Set set, std::uint32_t label) const {
    if (!order_matters(set)) return cheapest_route(problem_, depot, set);
    DominanceFilter filter;
    const OrderSearch search(*this, depot, set, filter);
    return {depot, search.order_of(filter.labels()[label])};
}

}  // namespace depotwise::subsets
