#include "bounds/relaxation.hpp"

#include <algorithm>
#include <cmath>

namespace depotwise::bounds {
namespace {

using model::infinity;

/// Past the model's tolerance by more than any rounding of a sum.
double widened(double limit) {
    return limit * (1 + 2 * model::tolerance);
}

double largest_capacity(const model::Problem& problem, int load) {
    double largest = 0;
    for (int type = 0; type < problem.type_count(); ++type)
        largest = std::max(largest, problem.type(type).capacity_of(load));
    return largest;
}

/// The one that fills the most vehicles.
int tightest_load(const model::Problem& problem) {
    int tightest = 0;
    double most = 0;
    for (int load = 0; load < problem.load_count(); ++load) {
        double total = 0;
        for (int customer = 0; customer < problem.customer_count(); ++customer)
            total += problem.demand(customer, load).worst;
        const double vehicles = total / largest_capacity(problem, load);
        if (vehicles <= most || total == 0) continue;
        most = vehicles;
        tightest = load;
    }
    return tightest;
}

/// Each trip counts as a vehicle, which costs its share of the cheapest.
Relaxation::Site relaxed_site(const model::Problem& problem, int depot, int load) {
    Relaxation::Site site{problem.depots[depot], problem.terms_of_site(depot).handling_cost};
    site.capacity = widened(problem.depot_capacity(depot, load));
    site.vehicle_cost = infinity;
    double trips = 1;
    for (int type = 0; type < problem.type_count(); ++type) {
        const double most_trips = problem.type(type).max_trips;
        site.vehicle_cost =
            std::min(site.vehicle_cost, problem.vehicle_cost(depot, type) / most_trips);
        trips = std::max(trips, most_trips);
    }
    site.max_vehicles =
        static_cast<int>(std::min<double>(trips * site.max_vehicles, problem.customer_count()));
    return site;
}

}  // namespace

Relaxation::Relaxation(const model::Problem& problem) {
    const int load = tightest_load(problem);
    if (problem.load_weight(load) > 0) slack_weight = problem.load_weight(load);
    double cost_per_time = infinity;
    for (int index = 0; index < problem.type_count(); ++index) {
        const model::VehicleType& type = problem.type(index);
        const double time_per_cost = problem.travel->has_times() ? 0 : type.time_per_cost;
        travel_factor =
            std::min(travel_factor, type.cost_factor + type.cost_per_time * time_per_cost);
        cost_per_time = std::min(cost_per_time, type.cost_per_time);
    }
    const bool all_peak = problem.gamma >= problem.customer_count();
    double total = 0;
    for (int customer = 0; customer < problem.customer_count(); ++customer) {
        const model::Order& order = problem.customers[customer];
        const model::Load& demand = problem.demand(customer, load);
        customers.push_back({.nominal = demand.nominal,
                             .worst = all_peak ? demand.worst : demand.nominal,
                             .stop_cost = cost_per_time * order.service_time,
                             .handled = order.demand.nominal,
                             .optional = order.visit != model::Visit::required,
                             .skip_cost = order.skip_cost,
                             .skip_slack = order.skip_slack / slack_weight});
        total += customers.back().worst;
    }
    // A vehicle that holds more than everything is no better than one that holds just that.
    capacity = total > 0 ? widened(std::min(largest_capacity(problem, load), total)) : 1;
    for (int depot = 0; depot < problem.depot_count(); ++depot)
        sites.push_back(relaxed_site(problem, depot, load));
}

Loading::Loading(const Relaxation& relaxation, double slack_limit)
    : capacity_(relaxation.capacity), totals_(1) {
    std::vector<model::Load> demands;
    model::Load all;
    double most_slack = 0;
    double required = 0;
    double delivered_or_slack = 0;
    double least_ratio = infinity;
    for (const Relaxation::Customer& customer : relaxation.customers) {
        most_slack += customer.worst + customer.skip_slack;
        required += customer.optional ? 0 : customer.nominal;
        delivered_or_slack +=
            customer.optional ? std::min(customer.worst, customer.skip_slack) : customer.worst;
        if (customer.worst > 0) demands.push_back({customer.nominal, customer.worst});
        if (customer.nominal > 0)
            least_ratio = std::min(least_ratio, customer.worst / customer.nominal);
    }
    if (std::isinf(least_ratio)) least_ratio = 1;
    slack = widened(std::min(slack_limit / relaxation.slack_weight, most_slack));
    room_needed = std::max(required, delivered_or_slack - slack);

    std::ranges::sort(demands, {}, [](const model::Load& of) { return of.nominal / of.worst; });
    for (const model::Load& demand : demands) totals_.push_back(all += demand);
    const double routes_by_nominal =
        all.nominal / std::min(capacity_, (capacity_ + slack) / least_ratio);
    const double routes_by_worst =
        all.worst / std::min({most_worst(capacity_), capacity_ + slack, infinity});
    by_worst_ = all.worst > 0 &&
                model::clearly_less(
                    std::max(routes_by_nominal, (least_ratio * all.nominal - slack) / capacity_),
                    std::max(routes_by_worst, (all.worst - slack) / capacity_));
    worst_per_load = by_worst_ ? 1 : least_ratio;
    for (const Relaxation::Customer& customer : relaxation.customers)
        loads.push_back(by_worst_ ? customer.worst : customer.nominal);
}

/// A continuous knapsack.
double Loading::most_worst(double nominal) const {
    const auto above = std::ranges::upper_bound(totals_, nominal, {}, &model::Load::nominal);
    if (above == totals_.end()) return widened(totals_.back().worst);
    const model::Load& below = *(above - 1);
    return widened(std::lerp(below.worst, above->worst,
                             (nominal - below.nominal) / (above->nominal - below.nominal)));
}

double Loading::most_load(double room) const {
    return std::min(by_worst_ ? most_worst(room) : room, (room + slack) / worst_per_load);
}

double Loading::fewest_routes(double nominal, double worst) const {
    return std::max(1.0, std::ceil(std::max(nominal, worst - slack) / capacity_));
}

}  // namespace depotwise::bounds
