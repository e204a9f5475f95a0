#include "model/fleet_reach.hpp"

#include <algorithm>
#include <cassert>
#include <cmath>

#include "model/evaluator.hpp"
#include "model/shortest_ways.hpp"

namespace depotwise::model {
namespace {

/// With more arcs to read for the ways of all sites, they share the ways of the nearest.
constexpr double most_arcs_for_own_ways = 5e7;

/// The least cost and times between a site and a customer.
struct RoundTrip {
    double cost;
    double time_out;
    double time_back;
};

/// From the nearest of the sites `first` to `last` to each customer's place.
std::vector<double> shortest_ways(int first, int last, int depots, int places, const auto& arc) {
    std::vector<double> lengths(places, infinity);
    for (int depot = first; depot <= last; ++depot) {
        for (int place = depots; place < places; ++place)
            lengths[place] = std::min(lengths[place], arc(depot, place));
    }
    shorten_ways(std::span(lengths).subspan(depots),
                 [&](int via, int other) { return arc(depots + via, depots + other); });
    return lengths;
}

/// One order on a vehicle of one type from one site.
struct Errand {
    using Rule = Barrier::Rule;

    Barrier passing(Rule rule, double amount = 0, double limit = 0, int load = 0) const {
        return {rule, depot, type, load, amount, limit};
    }

    Barrier by_load(double Load::*demand) const {
        for (const Rule rule : {Rule::vehicle_capacity, Rule::depot_capacity}) {
            for (int load = 0; load < problem.load_count(); ++load) {
                const double amount = load_of(problem, {&customer, 1}, load).*demand;
                const double capacity = rule == Rule::vehicle_capacity
                                            ? problem.type(type).capacity_of(load)
                                            : problem.depot_capacity(depot, load);
                if (!fits(amount, capacity)) return passing(rule, amount, capacity, load);
            }
        }
        return passing(Rule::none);
    }

    Barrier by_windows(const RoundTrip& way, double release_time) const {
        const SiteTerms& site = problem.terms_of_site(depot);
        const Window& window = problem.terms_of_order(customer).window;
        const double arrival =
            std::max(site.window.earliest, release_time) + site.loading_time + way.time_out;
        if (!fits(arrival, window.latest)) return passing(Rule::window, arrival, window.latest);
        const double back = std::max(arrival, window.earliest) +
                            problem.customers[customer].service_time + way.time_back;
        if (fits(back, site.window.latest)) return passing(Rule::none);
        return passing(Rule::depot_window, back, site.window.latest);
    }

    Barrier by_way(RoundTrip way) const {
        way.time_out *= sure_slowdown(problem);
        way.time_back *= sure_slowdown(problem);
        if (std::isinf(way.cost)) return passing(Rule::no_road);
        const VehicleType& vehicle = problem.type(type);
        const double distance = vehicle.usage(way.cost, 0).distance;
        if (!fits(distance, vehicle.max_distance))
            return passing(Rule::max_distance, distance, vehicle.max_distance);
        if (const Barrier late = by_windows(way, 0); late.blocks()) return late;
        const Barrier late = by_windows(way, problem.terms_of_order(customer).release_time);
        if (late.blocks()) return passing(Rule::release_time, late.amount, late.limit);
        const double duration = problem.terms_of_site(depot).loading_time + way.time_out +
                                problem.customers[customer].service_time + way.time_back;
        if (fits(duration, vehicle.max_duration)) return passing(Rule::none);
        return passing(Rule::max_duration, duration, vehicle.max_duration);
    }

    const Problem& problem;
    int customer;
    int depot;
    int type;
};

bool gets_further(const Barrier& one, const Barrier& other) {
    if (one.rule != other.rule) return one.rule > other.rule;
    return one.amount * other.limit < other.amount * one.limit;
}

Barrier furthest(const Problem& problem, int customer, double Load::*demand, const auto& way_of) {
    Barrier best;
    for (int depot = 0; depot < problem.depot_count(); ++depot) {
        for (int type = 0; type < problem.type_count(); ++type) {
            if (!problem.allows(customer, type) || problem.most_vehicles(depot, type) == 0)
                continue;
            const Errand errand{problem, customer, depot, type};
            Barrier own = errand.by_load(demand);
            if (!own.blocks()) own = errand.by_way(way_of(depot, type));
            if (!own.blocks()) return own;
            if (gets_further(own, best)) best = own;
        }
    }
    return best;
}

std::size_t sets_of_ways(const Problem& problem) {
    const double arcs = std::pow(problem.travel->places(), 2) * problem.depot_count();
    return arcs > most_arcs_for_own_ways ? 1 : problem.depots.size();
}

}  // namespace

double sure_slowdown(const Problem& problem) {
    // With fewer slow legs, a way past other customers could be the safer one.
    return problem.delays.legs / 2 >= problem.customer_count() ? 1 + problem.delays.time : 1;
}

FleetReach::FleetReach(const Problem& first_stage)
    : travel_(first_stage.travel),
      depots_(first_stage.depot_count()),
      ways_(sets_of_ways(first_stage)),
      made_(ways_.size()) {}

const FleetReach::Ways& FleetReach::ways_of(int depot) const {
    const bool shared = ways_.size() == 1;
    const int first = shared ? 0 : depot;
    Ways& ways = ways_[first];
    std::call_once(made_[first], [&] {
        const TravelCosts& travel = *travel_;
        const auto by = [&](const auto& arc) {
            return shortest_ways(first, shared ? depots_ - 1 : depot, depots_, travel.places(),
                                 arc);
        };
        ways.cost_out = by([&](int from, int to) { return travel(from, to); });
        ways.cost_back = travel.symmetric()
                             ? ways.cost_out
                             : by([&](int to, int from) { return travel(from, to); });
        if (!travel.has_times()) return;
        ways.time_out = by([&](int from, int to) { return travel.time(from, to); });
        ways.time_back = by([&](int to, int from) { return travel.time(from, to); });
    });
    return ways;
}

Barrier FleetReach::barrier_to(const Problem& problem, int customer, double Load::*demand) const {
    assert(problem.travel == travel_);
    const int place = problem.place_of(customer);
    const Barrier direct = furthest(problem, customer, demand, [&](int depot, int type) {
        return RoundTrip{problem.outbound(depot, customer) + problem.inbound(customer, depot),
                         problem.travel_time(type, depot, place),
                         problem.travel_time(type, place, depot)};
    });
    if (!direct.blocks() || !supports(Solver::enumeration, problem)) return {Barrier::Rule::none};
    if (travel_->keeps_triangle_inequality() && !travel_->has_times()) return direct;
    return furthest(problem, customer, demand, [&](int depot, int type) {
        const Ways& ways = ways_of(depot);
        const double out = ways.cost_out[place];
        const double back = ways.cost_back[place];
        if (travel_->has_times())
            return RoundTrip{out + back, problem.slowdown * ways.time_out[place],
                             problem.slowdown * ways.time_back[place]};
        const double pace = problem.type(type).time_per_cost;
        return RoundTrip{out + back, out * pace, back * pace};
    });
}

}  // namespace depotwise::model
