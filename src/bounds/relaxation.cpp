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

using Types = std::vector<model::VehicleType>;

Types owned_types(const model::Problem& problem) {
    Types types;
    for (int index = 0; index < problem.type_count(); ++index) {
        if (problem.type(index).count > 0) types.push_back(problem.type(index));
    }
    if (types.empty()) types.push_back(problem.vehicle);
    return types;
}

double least_over(const Types& types, const auto& amount) {
    double least = infinity;
    for (const model::VehicleType& type : types) least = std::min<double>(least, amount(type));
    return least;
}

double largest_capacity(const Types& types, int load) {
    return -least_over(types, [&](const auto& type) { return -type.capacity_of(load); });
}

/// The one that fills the most vehicles.
int tightest_load(const model::Problem& problem, const Types& types) {
    int tightest = 0;
    double most = 0;
    for (int load = 0; load < problem.load_count(); ++load) {
        double total = 0;
        for (int customer = 0; customer < problem.customer_count(); ++customer)
            total += problem.demand(customer, load).worst;
        const double vehicles = total / largest_capacity(types, load);
        if (!(vehicles > most)) continue;
        most = vehicles;
        tightest = load;
    }
    return tightest;
}

/// Under a budget of demand, a trip's largest deviations come to at least this share of them all.
double peaking_share(const model::Problem& problem, int load, double capacity) {
    if (problem.gamma >= problem.customer_count()) return 1;
    std::vector<double> demands;
    demands.reserve(problem.customers.size());
    for (int customer = 0; customer < problem.customer_count(); ++customer)
        demands.push_back(problem.demand(customer, load).nominal);
    std::ranges::sort(demands);
    double stops = 0;
    double carried = 0;
    for (const double demand : demands) {
        carried += demand;
        if (carried <= widened(capacity)) ++stops;
    }
    return std::min(1.0, problem.gamma / std::max(1.0, stops));
}

/// The slope of a line that lies under every type's cost for a trip, and as high as it can at the
/// largest capacity without passing below zero.
double cost_of_capacity(const Types& types, int load) {
    const double largest = largest_capacity(types, load);
    const auto cost = [](const auto& type) { return type.cost / type.max_trips; };
    const double of_largest = least_over(types, [&](const auto& type) {
        return type.capacity_of(load) == largest ? cost(type) : infinity;
    });
    double slope = 0;
    double steepest = infinity;
    for (const model::VehicleType& type : types) {
        const double room = type.capacity_of(load);
        if (room < largest) slope = std::max(slope, (of_largest - cost(type)) / (largest - room));
        if (room > 0) steepest = std::min(steepest, cost(type) / widened(room));
    }
    return std::min(slope, steepest);
}

/// Each trip counts as a vehicle, which costs its share of the cheapest.
Relaxation::Site relaxed_site(const model::Problem& problem, const Types& types, int depot,
                              int load, double capacity_cost) {
    Relaxation::Site site{problem.depots[depot], problem.terms_of_site(depot).handling_cost};
    site.capacity = widened(problem.depot_capacity(depot, load));
    site.vehicle_cost = least_over(types, [&](const auto& type) {
        const double for_room =
            capacity_cost > 0 ? capacity_cost * widened(type.capacity_of(load)) : 0;
        return (problem.depots[depot].vehicle_cost + type.cost) / type.max_trips - for_room;
    });
    const double trips = std::ranges::max(types, {}, &model::VehicleType::max_trips).max_trips;
    site.max_vehicles =
        static_cast<int>(std::min<double>(trips * site.max_vehicles, problem.customer_count()));
    return site;
}

/// What a type uses up for each unit of `TravelCosts`. A matrix of times says nothing of that.
model::Usage usage_of_travel(const model::Problem& problem, const model::VehicleType& type) {
    model::Usage used = type.usage(1, 0);
    if (problem.travel->has_times()) used.duration = 0;
    return used;
}

std::vector<Relaxation::Limit> relaxed_limits(const model::Problem& problem, const Types& types,
                                              double travel_factor) {
    std::vector<Relaxation::Limit> limits;
    for (const model::VehicleLimit& limit : model::vehicle_limits) {
        const auto least_share = [&](const auto& usage) {
            return least_over(types, [&](const auto& type) {
                return usage(type).*limit.amount / widened(type.*limit.most);
            });
        };
        const double travel =
            least_share([&](const auto& type) { return usage_of_travel(problem, type); });
        const double service = least_share([](const auto& type) { return type.usage(0, 1); });
        const Relaxation::Limit relaxed{travel_factor > 0 ? travel / travel_factor : 0, service};
        if (std::isnormal(relaxed.per_travel + relaxed.per_service)) limits.push_back(relaxed);
    }
    return limits;
}

}  // namespace

Relaxation::Relaxation(const model::Problem& problem)
    : most_open(problem.max_depots.value_or(problem.depot_count())) {
    const Types types = owned_types(problem);
    const int load = tightest_load(problem, types);
    if (problem.load_weight(load) > 0) slack_weight = problem.load_weight(load);
    travel_factor = least_over(types, [&](const auto& type) {
        return type.cost_factor + type.cost_per_time * usage_of_travel(problem, type).duration;
    });
    limits = relaxed_limits(problem, types, travel_factor);
    const double cost_per_time =
        least_over(types, [](const auto& type) { return type.cost_per_time; });
    const double largest = largest_capacity(types, load);
    const double peaking = peaking_share(problem, load, largest);
    double total = 0;
    for (int customer = 0; customer < problem.customer_count(); ++customer) {
        const model::Order& order = problem.customers[customer];
        const model::Load& demand = problem.demand(customer, load);
        customers.push_back({.nominal = demand.nominal,
                             .worst = std::lerp(demand.nominal, demand.worst, peaking),
                             .stop_cost = cost_per_time * order.service_time,
                             .handled = order.demand.nominal,
                             .service_time = order.service_time,
                             .optional = order.visit != model::Visit::required,
                             .skip_cost = order.skip_cost,
                             .skip_slack = order.skip_slack / slack_weight});
        total += customers.back().worst;
    }
    // A vehicle that holds more than everything is no better than one that holds just that.
    capacity = total > 0 && largest > 0 ? widened(std::min(largest, total)) : 1;
    capacity_cost = cost_of_capacity(types, load);
    for (int depot = 0; depot < problem.depot_count(); ++depot)
        sites.push_back(relaxed_site(problem, types, depot, load, capacity_cost));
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
    const double routes_by_worst = all.worst / std::min(most_worst(capacity_), capacity_ + slack);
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
