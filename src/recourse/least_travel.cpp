#include "recourse/least_travel.hpp"

#include <algorithm>
#include <cmath>

#include "model/shortest_ways.hpp"

namespace depotwise::recourse {
namespace {

/// Beyond these many customers, a table that takes quadratic or cubic time gives way to zeros.
constexpr int most_for_quadratic = 3000;
constexpr int most_for_cubic = 250;

Way lesser(const Way& a, const Way& b) {
    return {std::min(a.cost, b.cost), std::min(a.time, b.time)};
}

}  // namespace

LeastTravel::LeastTravel(const model::Problem& first_stage)
    : problem_(first_stage),
      depot_made_(first_stage.depots.size()),
      depots_(first_stage.depots.size()) {}

Way LeastTravel::arc(int from_place, int to_place) const {
    const model::TravelCosts& travel = *problem_.travel;
    const double cost = travel(from_place, to_place);
    return {cost,
            travel.has_times() && std::isfinite(cost) ? travel.time(from_place, to_place) : cost};
}

std::vector<Way> LeastTravel::ways_of(int depot, bool outward) const {
    std::vector<Way> ways(customers_);
    if (!metric_ && customers_ > most_for_quadratic) return ways;
    const auto step = [&](int place, int customer) {
        const int other = problem_.place_of(customer);
        return outward ? arc(place, other) : arc(other, place);
    };
    for (int customer = 0; customer < customers_; ++customer)
        ways[customer] = step(depot, customer);
    if (metric_) return ways;
    for (const auto part : {&Way::cost, &Way::time}) {
        std::vector<double> lengths(customers_);
        std::ranges::transform(ways, lengths.begin(), part);
        model::shorten_ways(
            lengths, [&](int via, int other) { return step(problem_.place_of(via), other).*part; });
        for (int customer = 0; customer < customers_; ++customer)
            ways[customer].*part = lengths[customer];
    }
    return ways;
}

const LeastTravel::OfDepot& LeastTravel::of_depot(int depot) const {
    std::call_once(depot_made_[depot], [&] {
        depots_[depot] = {ways_of(depot, true), ways_of(depot, false)};
    });
    return depots_[depot];
}

/// Floyd and Warshall's method. A vehicle may pass its depot between two trips.
void LeastTravel::tabulate_between() const {
    const std::size_t places = problem_.travel->places();
    between_.resize(places * places);
    for (std::size_t from = 0; from < places; ++from) {
        for (std::size_t to = 0; to < places; ++to) {
            if (from != to)
                between_[from * places + to] = arc(static_cast<int>(from), static_cast<int>(to));
        }
    }
    for (std::size_t via = 0; via < places; ++via) {
        for (std::size_t from = 0; from < places; ++from) {
            const Way first = between_[from * places + via];
            for (std::size_t to = 0; to < places; ++to) {
                const Way& second = between_[via * places + to];
                Way& way = between_[from * places + to];
                way = lesser(way, {first.cost + second.cost, first.time + second.time});
            }
        }
    }
}

Way LeastTravel::between(int from, int to) const {
    if (from == to) return {};
    if (metric_) return arc(problem_.place_of(from), problem_.place_of(to));
    const std::size_t places = problem_.travel->places();
    if (places > most_for_cubic) return {};
    std::call_once(between_made_, [&] { tabulate_between(); });
    return between_[problem_.place_of(from) * places + problem_.place_of(to)];
}

void LeastTravel::tabulate_into() const {
    const model::VehicleType* fastest = &problem_.vehicle;
    for (const model::VehicleType& type : problem_.other_types) {
        if (type.time_per_cost < fastest->time_per_cost) fastest = &type;
    }
    into_.assign(customers_, {model::infinity, model::infinity});
    for (int from = 0; from < customers_; ++from) {
        const double leaves =
            problem_.terms_of_order(from).window.earliest + problem_.customers[from].service_time;
        for (int to = 0; to < customers_; ++to) {
            if (to == from) continue;
            const Way way = arc(problem_.place_of(from), problem_.place_of(to));
            const double latest = model::with_tolerance(problem_.terms_of_order(to).window.latest);
            if (model::fits(leaves + time_of(problem_, *fastest, way), latest))
                into_[to] = lesser(into_[to], way);
        }
    }
}

Way LeastTravel::into(int customer) const {
    if (customers_ > most_for_quadratic) return {};
    std::call_once(into_made_, [&] { tabulate_into(); });
    return into_[customer];
}

}  // namespace depotwise::recourse
