#include "location/delivery_cost.hpp"

#include <algorithm>
#include <cmath>

#include "location/nearest.hpp"

namespace depotwise::location {
namespace {

constexpr int sampled_customers = 32;
constexpr int typical_rank = 3;
constexpr int most_detours = 48;
// In typical arcs: from here on a road stands for none, and the way round where there is none.
constexpr double no_road = 1e7;
constexpr double long_way_round = 100;

}  // namespace

double mean_order(const model::Problem& problem) {
    double total = 0;
    int count = 0;
    for (const auto& order : problem.customers) {
        if (order.visit == model::Visit::never || order.demand.worst == 0) continue;
        total += std::min(order.demand.worst, problem.vehicle.capacity);
        ++count;
    }
    return count > 0 ? total / count : problem.vehicle.capacity;
}

DeliveryCost::DeliveryCost(const model::Problem& problem, bool count_vehicles)
    : problem_(problem),
      count_vehicles_(count_vehicles),
      mean_order_(location::mean_order(problem)) {
    int orders = 0;
    double service = 0;
    for (const auto& order : problem.customers) {
        orders += order.visit == model::Visit::never ? 0 : 1;
        service += order.service_time;
    }
    fullest_load_ = std::min(problem.vehicle.capacity, std::max(1, orders) * mean_order_);
    const bool by_matrix = problem.travel->points().empty();
    if (orders == 0 || (!by_matrix && !problem.vehicle.limited())) return;
    measure_typical_arc();
    per_stop_ = problem.vehicle.usage(typical_arc_, service / problem.customer_count());
    if (by_matrix) find_detours();
}

void DeliveryCost::measure_typical_arc() {
    const int count = problem_.customer_count();
    std::vector<double> typical;
    std::vector<double> arcs;
    for (int from = 0; from < count; from += 1 + count / sampled_customers) {
        arcs.clear();
        for (int to = 0; to < problem_.travel->places(); ++to) {
            const double arc = (*problem_.travel)(problem_.place_of(from), to);
            if (arc > 0 && std::isfinite(arc)) arcs.push_back(arc);
        }
        if (arcs.empty()) continue;
        // Numbers that stand for no road may be most of them.
        const double huge = no_road_above(std::ranges::min(arcs));
        std::erase_if(arcs, [&](double arc) { return arc > huge; });
        const auto at = arcs.begin() + std::min<int>(typical_rank, std::ssize(arcs) / 4);
        std::ranges::nth_element(arcs, at);
        typical.push_back(*at);
    }
    std::ranges::sort(typical);
    typical_arc_ = typical.empty() ? problem_.travel->scale() : typical[typical.size() / 2];
}

void DeliveryCost::find_detours() {
    bool needed = false;
    for (int site = 0; site < problem_.depot_count() && !needed; ++site) {
        for (int customer = 0; customer < problem_.customer_count(); ++customer) {
            needed |= problem_.outbound(site, customer) + problem_.inbound(customer, site) >=
                      no_road * typical_arc_;
        }
    }
    if (!needed) return;
    const std::vector<int> places =
        places_between(problem_.depot_count(), problem_.travel->places());
    const PlaceIndex index(*problem_.travel, places);
    detours_ = index.table(places, std::min(most_detours, index.size()), 1);
}

double DeliveryCost::round_trip(int site, int customer) const {
    const model::TravelCosts& travel = *problem_.travel;
    const int place = problem_.place_of(customer);
    double out = travel(site, place);
    double back = travel.symmetric() ? out : travel(place, site);
    if (out + back < no_road * typical_arc_ || detours_.empty()) return out + back;
    const auto capped = [&](double arc) {
        return arc < no_road * typical_arc_ / 2 ? arc : long_way_round * typical_arc_;
    };
    out = capped(out);
    back = capped(back);
    const std::size_t width = detours_.size() / problem_.customers.size();
    for (const int via : std::span(detours_).subspan(customer * width, width)) {
        out = std::min(out, travel(site, via) + travel(via, place));
        back = std::min(back, travel(place, via) + travel(via, site));
    }
    return out + back;
}

double DeliveryCost::load_on_trip(double trip, int customer) const {
    if (!problem_.vehicle.limited()) return fullest_load_;
    return std::min(fullest_load_, stops_within_limits(trip, customer) * mean_order_);
}

double DeliveryCost::stops_within_limits(double trip, int customer) const {
    const model::VehicleType& vehicle = problem_.vehicle;
    const model::Usage alone = vehicle.usage(trip, problem_.customers[customer].service_time);
    if (vehicle.limit_passed_by(alone) != nullptr) return 0;
    return 1 + vehicle.steps_left(alone, per_stop_);
}

double DeliveryCost::operator()(int site, int customer) const {
    const double trip = round_trip(site, customer);
    const double load = load_on_trip(trip, customer);
    if (load <= 0) return model::infinity;
    return (trip + (count_vehicles_ ? problem_.depots[site].vehicle_cost : 0)) / load;
}

}  // namespace depotwise::location
