#include "results/conflict.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <array>

#include "model/fleet.hpp"
#include "model/travel_costs.hpp"
#include "results/customer_names.hpp"

namespace depotwise::results {
namespace {

struct Relaxation {
    std::string_view rule;
    void (*lift)(Instance&);
};

template <auto Member>
void lift_from_types(Instance& instance) {
    for (Vehicle& type : model::types_of(instance)) type.*Member = Vehicle{}.*Member;
}

template <auto... Members>
void lift_from_depots(Instance& instance) {
    for (Depot& depot : instance.depots) ((depot.*Members = Depot{}.*Members), ...);
}

template <auto Member>
void lift_from_customers(Instance& instance) {
    for (Customer& customer : instance.customers) customer.*Member = Customer{}.*Member;
}

constexpr auto relaxations = std::to_array<Relaxation>({
    {"the customers' windows", lift_from_customers<&Customer::window>},
    {"the release times", lift_from_customers<&Customer::release_time>},
    {"the customers' lists of vehicles", lift_from_customers<&Customer::vehicles>},
    {"the vehicles' count", lift_from_types<&Vehicle::count>},
    {"max_duration", lift_from_types<&Vehicle::max_duration>},
    {"max_distance", lift_from_types<&Vehicle::max_distance>},
    {"the depots' windows", lift_from_depots<&Depot::window>},
    {"the depots' max_vehicles", lift_from_depots<&Depot::max_vehicles>},
    {"the depots' capacities", lift_from_depots<&Depot::capacity, &Depot::other_capacities>},
    {"`time_deviation`", [](Instance& instance) { instance.travel.time_deviation = 0; }},
    {"`max_depots`", [](Instance& instance) { instance.max_depots.reset(); }},
});

bool is_required(const Customer& customer) {
    return customer.expected && !customer.penalty;
}

/// Lets go of each customer that the rest conflict without. It stays as a place to pass through.
Instance narrowed(Instance instance, const PlanTest& has_plan) {
    for (Customer& customer : instance.customers) {
        if (!is_required(customer)) continue;
        customer.penalty = 0;
        if (has_plan(instance).value_or(true)) customer.penalty.reset();
    }
    return instance;
}

}  // namespace

std::string conflict_in(const Instance& instance, const PlanTest& has_plan) {
    const Instance core = narrowed(instance, has_plan);
    std::string in_force = "the vehicles' capacities";
    std::string decisive;
    for (const Relaxation& relaxation : relaxations) {
        Instance relaxed = core;
        relaxation.lift(relaxed);
        if (relaxed == core) continue;
        in_force += fmt::format(", {}", relaxation.rule);
        if (has_plan(relaxed).value_or(false))
            decisive +=
                fmt::format("{}without {}", decisive.empty() ? "" : ", or ", relaxation.rule);
    }
    if (model::TravelCosts(instance).has_missing_arcs()) in_force += ", the roads that exist";
    const bool several = std::ranges::count_if(core.customers, is_required) > 1;
    const std::string who =
        named_customers(core, [&](int customer) { return is_required(core.customers[customer]); });
    const std::string why =
        decisive.empty() ? " and keeps to " + in_force : ", though one would " + decisive;
    return fmt::format("no plan serves {}{}{}; relax {}, or give {} a penalty", who,
                       several ? " together" : "", why, decisive.empty() ? "some of these" : "that",
                       several ? "one of those customers" : "the customer");
}

}  // namespace depotwise::results
