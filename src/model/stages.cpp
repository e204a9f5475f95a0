// The problems of the first stage and of a day, from an instance.
#include <fmt/format.h>

#include <algorithm>
#include <cmath>

#include "depotwise/errors.hpp"
#include "model/fleet.hpp"
#include "model/problem.hpp"
#include "model/validate.hpp"

namespace depotwise::model {
namespace {

/// More parts than this are a mistake of units, and would fill the memory.
constexpr double most_parts = 1000;

bool has_terms(const Depot& depot) {
    return !depot.other_capacities.empty() || depot.handling_cost > 0 || depot.window != Window{} ||
           depot.loading_time > 0;
}

bool has_terms(const Customer& customer) {
    return !customer.other_demands.empty() || customer.window != Window{} ||
           customer.release_time > 0 || !customer.vehicles.empty();
}

CommonRules rules_of(const Instance& instance) {
    CommonRules rules{.load_weights = load_weights_of(instance),
                      .max_depots = instance.max_depots,
                      .splits_orders = instance.split_large_orders,
                      .gamma = instance.gamma.value_or(infinity),
                      .delays = {instance.travel.time_deviation, instance.travel.cost_deviation}};
    if (instance.travel.gamma) rules.delays.legs = *instance.travel.gamma;
    const std::span<const Vehicle> types = types_of(instance);
    for (int kind = 0; kind < std::ssize(types); ++kind) {
        const Vehicle& vehicle = types[kind];
        VehicleType& type = kind == 0 ? rules.vehicle : rules.other_types.emplace_back();
        type = VehicleType::of(vehicle, instance.travel);
        type.kind = kind;
        if (types.size() > 1) type.cost = vehicle.cost;
        rules.may_hire |= vehicle.hire_cost && vehicle.max_hired != 0;
    }
    return rules;
}

void add_sites(const Instance& instance, Problem& problem) {
    const double usual_cost = problem.type_count() == 1 ? types_of(instance)[0].cost : 0;
    const bool with_terms =
        std::ranges::any_of(instance.depots, [](const Depot& depot) { return has_terms(depot); });
    for (const Depot& depot : instance.depots) {
        problem.depots.push_back({depot.opening_cost, depot.vehicle_cost.value_or(usual_cost),
                                  capacity_of(depot, 0),
                                  depot.max_vehicles.value_or(unlimited_vehicles), depot.open});
        if (!with_terms) continue;
        problem.site_terms.push_back(
            {depot.other_capacities, depot.handling_cost, depot.window, depot.loading_time});
    }
}

OrderTerms terms_of(const Instance& instance, const Customer& customer) {
    OrderTerms terms{.other_loads = std::vector<Load>(load_count(instance) - 1),
                     .window = customer.window,
                     .release_time = customer.release_time};
    const std::span<const Vehicle> types = types_of(instance);
    for (std::size_t kind = 0; kind < types.size(); ++kind) {
        if (!may_visit(types[kind], customer)) terms.allowed &= ~(std::uint64_t{1} << kind);
    }
    return terms;
}

/// The greatest share of an order's worst demand that one allowed type holds in every load.
double share_held(const Instance& instance, const Problem& problem, int customer) {
    double greatest = 0;
    for (int type = 0; type < problem.type_count(); ++type) {
        const Vehicle& vehicle = types_of(instance)[problem.type(type).kind];
        const bool can_be_had = vehicle.count != 0 || (vehicle.hire_cost && vehicle.max_hired != 0);
        if (!problem.allows(customer, type) || !can_be_had) continue;
        double share = 1;
        for (int load = 0; load < problem.load_count(); ++load) {
            const double worst = problem.demand(customer, load).worst;
            const double capacity = problem.type(type).capacity_of(load);
            if (!fits(worst, capacity)) share = std::min(share, capacity / worst);
        }
        greatest = std::max(greatest, share);
    }
    return greatest;
}

void take_share(Order& order, OrderTerms& terms, double share) {
    const auto scale = [&](Load& load) { load = {share * load.nominal, share * load.worst}; };
    scale(order.demand);
    std::ranges::for_each(terms.other_loads, scale);
    order.skip_cost *= share;
    order.skip_slack *= share;
    terms.share = share;
}

void cut_large_orders(const Instance& instance, Problem& problem) {
    for (int customer = 0; customer < std::ssize(instance.customers); ++customer) {
        const double share = share_held(instance, problem, customer);
        if (share >= 1 || share <= 0) continue;
        const double parts = std::ceil(1 / with_tolerance(share));
        if (parts > most_parts) {
            throw InputError(fmt::format(
                "customer \"{}\": its order would fill {:.0f} vehicles, and none is cut into more "
                "than {}; check that demands and capacities have the same unit",
                instance.customers[customer].id, parts, most_parts));
        }
        // A remainder that is a full load but for rounding is one.
        const double rest = nearly_equal(parts * share, 1) ? share : 1 - (parts - 1) * share;
        for (int part = 1; part < parts; ++part) {
            Order order = problem.customers[customer];
            OrderTerms terms = problem.order_terms[customer];
            terms.part_of = customer;
            take_share(order, terms, part + 1 < parts ? share : rest);
            problem.customers.push_back(order);
            problem.order_terms.push_back(std::move(terms));
        }
        take_share(problem.customers[customer], problem.order_terms[customer], share);
    }
}

/// `amount(customer, load)` gives the orders, and `settle(customer, order, size)` their visits.
void add_orders(const Instance& instance, Problem& problem, const auto& amount,
                const auto& settle) {
    problem.customers.reserve(instance.customers.size());
    for (int index = 0; index < std::ssize(instance.customers); ++index) {
        const Customer& customer = instance.customers[index];
        problem.customers.push_back({amount(index, 0), customer.service_time});
        for (int load = 1; load < problem.load_count(); ++load)
            problem.order_terms[index].other_loads[load - 1] = amount(index, load);
        settle(index, problem.customers.back(), problem.size_of(index).worst);
    }
    if (problem.splits_orders) cut_large_orders(instance, problem);
}

void add_hired_types(const Instance& instance, Problem& day) {
    const std::span<const Vehicle> types = types_of(instance);
    for (int kind = 0; kind < std::ssize(types); ++kind) {
        if (!types[kind].hire_cost || types[kind].max_hired == 0) continue;
        VehicleType hired = day.type(kind);
        hired.hired = true;
        hired.cost = *types[kind].hire_cost;
        hired.count = types[kind].max_hired.value_or(unlimited_vehicles);
        day.other_types.push_back(std::move(hired));
    }
}

void add_day_sites(const Problem& first_stage, const Design& design, Problem& day) {
    day.site_terms = first_stage.site_terms;
    if (day.type_count() > 1) day.site_terms.resize(first_stage.depots.size());
    for (int depot = 0; depot < first_stage.depot_count(); ++depot) {
        const Site& site = first_stage.depots[depot];
        const int owned = vehicles_at(first_stage, design, depot);
        const bool hires = day.may_hire && owned != closed;
        day.depots.push_back({.capacity = site.capacity,
                              .max_vehicles = hires ? site.max_vehicles : std::max(owned, 0)});
        if (day.type_count() == 1) continue;
        std::vector<int>& fleet = day.site_terms[depot].fleet;
        for (int type = 0; type < first_stage.type_count(); ++type)
            fleet.push_back(std::max(design[entry_of(first_stage, depot, type)], 0));
        fleet.resize(day.type_count(), hires ? unlimited_vehicles : 0);
    }
}

}  // namespace

std::vector<double> load_weights_of(const Instance& instance) {
    if (load_count(instance) == 1) return {};
    std::vector<double> totals(instance.loads.size());
    for (const Customer& customer : instance.customers) {
        for (int load = 0; load < load_count(instance); ++load)
            totals[load] += demand_of(customer, load) + deviation_of(customer, load);
    }
    const auto is_used = [](double total) { return total > 0; };
    const auto used = static_cast<double>(std::ranges::count_if(totals, is_used));
    std::vector<double> weights(totals.size());
    if (used == 0) {
        weights[0] = 1;
        return weights;
    }
    // A first load that nobody orders cannot be the unit.
    const double unit = *std::ranges::find_if(totals, is_used) / used;
    for (std::size_t load = 0; load < totals.size(); ++load)
        weights[load] = is_used(totals[load]) ? unit / totals[load] : 0;
    return weights;
}

Problem first_stage_problem(const Instance& instance) {
    validate(instance);
    Problem problem{rules_of(instance)};
    add_sites(instance, problem);
    const auto with_terms = [](const Customer& customer) { return has_terms(customer); };
    if (problem.splits_orders || std::ranges::any_of(instance.customers, with_terms)) {
        for (const Customer& customer : instance.customers)
            problem.order_terms.push_back(terms_of(instance, customer));
    }
    const auto amount = [&](int index, int load) {
        const double demand = demand_of(instance.customers[index], load);
        return Load{demand, demand + deviation_of(instance.customers[index], load)};
    };
    add_orders(instance, problem, amount, [&](int index, Order& order, double size) {
        const Customer& customer = instance.customers[index];
        if (!customer.expected) {
            order.visit = Visit::optional;
            order.skip_slack = size;
        } else if (customer.penalty) {
            order.visit = Visit::optional;
            order.skip_cost = *customer.penalty * order.demand.worst;
        }
    });
    problem.travel = std::make_shared<const TravelCosts>(instance);
    return problem;
}

Problem day_problem(const Instance& instance, const Problem& first_stage, const Design& design,
                    std::span<const double> demands, double traffic) {
    Problem day{static_cast<const CommonRules&>(first_stage), {}, {}, first_stage.travel};
    day.max_depots.reset();
    day.gamma = infinity;
    day.delays = {};
    day.slowdown = 1 + traffic * instance.travel.time_deviation;
    for (int index = 0; index < day.type_count(); ++index) {
        VehicleType& type = index == 0 ? day.vehicle : day.other_types[index - 1];
        type.cost = 0;
        type.count = unlimited_vehicles;
        type.time_per_cost *= day.slowdown;
        type.cost_factor *= 1 + traffic * instance.travel.cost_deviation;
    }
    add_hired_types(instance, day);
    add_day_sites(first_stage, design, day);

    const std::size_t customers = instance.customers.size();
    if (!first_stage.order_terms.empty()) {
        day.order_terms.assign(first_stage.order_terms.begin(),
                               first_stage.order_terms.begin() + std::ssize(instance.customers));
        for (OrderTerms& terms : day.order_terms) terms.share = 1;
    }
    const auto amount = [&](int index, int load) {
        const double demand = demands[load * customers + index];
        return Load{demand, demand};
    };
    add_orders(instance, day, amount, [&](int index, Order& order, double size) {
        order.visit = size > 0 || order.demand.nominal > 0 ? Visit::optional : Visit::never;
        if (const auto& penalty = instance.customers[index].penalty) {
            order.skip_cost = *penalty * order.demand.nominal;
        } else {
            order.skip_slack = size;
        }
    });
    return day;
}

}  // namespace depotwise::model
