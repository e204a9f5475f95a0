#pragma once

#include <array>
#include <cstdint>
#include <span>
#include <string_view>
#include <vector>

#include "model/problem.hpp"

// Seeded instances of the fleet model, with designs and days for them.
namespace depotwise::test {

enum class FleetRule {
    types,
    counts,
    allowed_types,
    loads,
    windows,
    depot_windows,
    time_matrix,
    loading_times,
    release_times,
    trips,
    large_orders,
    handling,
    max_depots,
    hire,
    running_costs,
    gamma,
    delays,
    dear_legs
};

struct NamedFleetRule {
    FleetRule rule;
    std::string_view name;
};

inline constexpr auto fleet_rules = std::to_array<NamedFleetRule>({
    {FleetRule::types, "types"},
    {FleetRule::counts, "counts"},
    {FleetRule::allowed_types, "allowed_types"},
    {FleetRule::loads, "loads"},
    {FleetRule::windows, "windows"},
    {FleetRule::depot_windows, "depot_windows"},
    {FleetRule::time_matrix, "time_matrix"},
    {FleetRule::loading_times, "loading_times"},
    {FleetRule::release_times, "release_times"},
    {FleetRule::trips, "trips"},
    {FleetRule::large_orders, "large_orders"},
    {FleetRule::handling, "handling"},
    {FleetRule::max_depots, "max_depots"},
    {FleetRule::hire, "hire"},
    {FleetRule::running_costs, "running_costs"},
    {FleetRule::gamma, "gamma"},
    {FleetRule::delays, "delays"},
    {FleetRule::dear_legs, "dear_legs"},
});

/// `base`, which is a `plain_instance` or a `mixed_instance`, with these rules, and with what each
/// needs in order to matter: a second type, or a limit on time. It may be infeasible.
Instance with_fleet_rules(Instance base, std::uint64_t seed, std::span<const FleetRule> rules);

/// One rule, on a plain instance for even seeds and on a mixed one for odd seeds.
Instance fleet_instance(std::uint64_t seed, int customers, int depots, FleetRule rule);
/// The same with a random mix of at least one rule.
Instance fleet_instance(std::uint64_t seed, int customers, int depots);

/// At least one open site, and fleets within `max_vehicles` and the counts.
model::Design random_design(const Instance& instance, std::uint64_t seed);
/// Load after load. Some customers order nothing, and some more than their worst demand.
std::vector<double> random_demands(const Instance& instance, std::uint64_t seed);

}  // namespace depotwise::test
