#include "results/infeasibility.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <cmath>
#include <functional>

#include "model/reach.hpp"
#include "packing/pack.hpp"
#include "results/customer_names.hpp"
#include "results/fleet_obstacles.hpp"

namespace depotwise::results {
namespace {

using model::fits;
using model::Order;
using model::Problem;

/// The arguments in this file read one type, one load and one trip, as the engine `subsets` does.
bool has_plain_fleet(const Problem& problem) {
    return model::supports(model::Solver::subsets, problem);
}

double largest_depot(const Problem& problem) {
    double largest = 0;
    for (const auto& site : problem.depots) {
        if (site.max_vehicles > 0) largest = std::max(largest, site.capacity);
    }
    return largest;
}

using Cause = std::optional<std::string>;

Cause empty_fleets(const Problem& problem) {
    if (std::ranges::any_of(problem.depots, &model::Site::max_vehicles)) return std::nullopt;
    return "the fleets are too small: no depot may have a vehicle; raise max_vehicles";
}

Cause large_orders(const Instance& instance, const Problem& problem) {
    const auto demand = [&](int customer) { return problem.customers[customer].demand.nominal; };
    const auto above = [&](double limit, std::string_view what, std::string_view remedy) -> Cause {
        const auto too_large = [&](int customer) {
            return problem.customers[customer].visit == model::Visit::required &&
                   !fits(demand(customer), limit);
        };
        const std::string names = named_customers(instance, too_large, demand);
        if (names.empty()) return std::nullopt;
        return fmt::format(
            "the demand of {} exceeds {} of {:.10g}; {}, split the order over several customers, "
            "or give it a penalty",
            names, what, limit, remedy);
    };
    if (Cause cause =
            above(problem.vehicle.capacity, "the vehicle capacity",
                  "cut it into full loads with `split_large_orders`, use a larger vehicle"))
        return cause;
    return above(largest_depot(problem), "the largest depot capacity", "enlarge a depot");
}

Cause small_totals(const Problem& problem, const std::vector<double>& demands) {
    double demand = 0;
    for (const double one : demands) demand += one;
    double depots = 0;
    for (const auto& site : problem.depots) depots += site.capacity;
    if (!fits(demand, depots)) {
        return fmt::format(
            "the depots are too small: their capacity totals {:.10g}, and the nominal demand is "
            "{:.10g}; add or enlarge a depot",
            depots, demand);
    }
    if (const double fleets = model::deliverable(problem); !fits(demand, fleets)) {
        return fmt::format(
            "the fleets are too small: within max_vehicles and depot capacity they carry {:.10g}, "
            "and the nominal demand is {:.10g}; allow more vehicles",
            fleets, demand);
    }
    if (packing::cannot_fit(packing::Fleet(problem), demands)) {
        return "the fleets or depots are too small: the orders cannot be divided over them without "
               "splitting one; raise max_vehicles or a depot's capacity";
    }
    return std::nullopt;
}

Cause remote_customers(const Instance& instance, const Problem& problem) {
    const std::vector<model::Reach> reach = model::reach_of_customers(problem);
    const auto required_with = [&](const auto& fault) {
        return named_customers(instance, [&](int customer) {
            return fault(reach[customer]) &&
                   problem.customers[customer].visit == model::Visit::required;
        });
    };
    if (const std::string names = required_with(std::mem_fn(&model::Reach::no_road));
        !names.empty()) {
        return fmt::format(
            "no road reaches {} from a depot and leads back; add the missing distances, or give "
            "a penalty",
            names);
    }
    for (const model::VehicleLimit& limit : model::vehicle_limits) {
        const std::string names =
            required_with([&](const model::Reach& own) { return own.beyond == &limit; });
        if (names.empty()) continue;
        return fmt::format("no route can serve {} within the {} of {:.10g}; {}, or give a penalty",
                           names, limit.field, problem.vehicle.*limit.most, limit.remedy);
    }
    return std::nullopt;
}

/// Whether a plan without slack must serve the customer.
bool must_be_covered(const Order& order) {
    return order.visit == model::Visit::required || order.skip_slack > 0;
}

std::vector<std::string> worst_load_obstacles(const Instance& instance, const Problem& problem) {
    const auto worst = [&](int customer) { return problem.customers[customer].demand.worst; };
    const auto counts = [&](int customer) { return must_be_covered(problem.customers[customer]); };
    std::vector<std::string> obstacles;
    const auto note_above = [&](double limit, std::string_view what) {
        const std::string names = named_customers(
            instance, [&](int c) { return counts(c) && !fits(worst(c), limit); }, worst);
        if (names.empty()) return;
        obstacles.push_back(
            fmt::format("the worst demand of {} exceeds {} of {:.10g}", names, what, limit));
    };
    note_above(problem.vehicle.capacity, "the vehicle capacity");
    if (largest_depot(problem) < problem.vehicle.capacity) {
        note_above(largest_depot(problem), "the largest depot capacity");
    }
    double total = 0;
    for (int customer = 0; customer < problem.customer_count(); ++customer) {
        if (counts(customer)) total += worst(customer);
    }
    if (const double most = model::deliverable(problem); !fits(total, most)) {
        obstacles.push_back(fmt::format(
            "the worst demand totals {:.10g}, and all depots and fleets together deliver {:.10g}",
            total, most));
    }
    return obstacles;
}

}  // namespace

Cause plain_infeasibility(const Instance& instance, const Problem& problem) {
    std::vector<double> demands;
    for (const auto& order : problem.customers) {
        if (order.visit == model::Visit::required) demands.push_back(order.demand.nominal);
    }
    if (demands.empty()) return std::nullopt;
    if (problem.depots.empty()) return "there is no depot; add one";
    if (!has_plain_fleet(problem)) {
        const std::vector<Obstacle> found = fleet_obstacles(instance, problem, Demand::nominal);
        return found.empty() ? Cause() : found.front().cause + "; " + found.front().remedy;
    }
    if (model::supports(model::Solver::packing_bounds, problem)) {
        if (Cause cause = empty_fleets(problem)) return cause;
        if (Cause cause = large_orders(instance, problem)) return cause;
        if (Cause cause = small_totals(problem, demands)) return cause;
    }
    return remote_customers(instance, problem);
}

std::string infeasibility_message(const Problem& problem) {
    const auto any_site = [&](auto test) {
        return std::any_of(problem.depots.begin(), problem.depots.end(), test);
    };
    std::string rules = "the vehicle capacity";
    if (any_site([](const auto& site) { return std::isfinite(site.capacity); })) {
        rules += ", the depot capacities";
    }
    if (any_site([](const auto& site) { return site.max_vehicles != model::unlimited_vehicles; })) {
        rules += ", the fleets' max_vehicles";
    }
    for (const model::VehicleLimit& limit : model::vehicle_limits) {
        if (std::isfinite(problem.vehicle.*limit.most)) rules += fmt::format(", {}", limit.field);
    }
    if (problem.travel->has_missing_arcs()) rules += ", the roads that exist";
    return fmt::format(
        "no plan serves every customer without splitting an order and keeps to {}; relax one of "
        "these, or give some customers a penalty",
        rules);
}

std::vector<std::string> worst_case_obstacles(const Instance& instance, const Problem& problem) {
    std::vector<std::string> obstacles;
    if (!has_plain_fleet(problem)) {
        for (Obstacle& obstacle : fleet_obstacles(instance, problem, Demand::worst))
            obstacles.push_back(std::move(obstacle.cause));
        return obstacles;
    }
    if (model::supports(model::Solver::packing_bounds, problem))
        obstacles = worst_load_obstacles(instance, problem);
    const std::vector<model::Reach> reach = model::reach_of_customers(problem);
    const std::string remote = named_customers(instance, [&](int c) {
        return must_be_covered(problem.customers[c]) && !reach[c].possible();
    });
    if (!remote.empty()) obstacles.push_back(fmt::format("no route can serve {}", remote));
    return obstacles;
}

}  // namespace depotwise::results
