#pragma once

#include <initializer_list>
#include <string_view>

// The gate between rules and the code that must know them.
//
// The base model is known to all: one vehicle capacity, depots with capacities, fleet limits and
// forced openings, uncertain demand, optional customers, and any finite travel costs. Every other
// rule is a feature, and only the solvers that it lists may run on a problem that uses it.
namespace depotwise::model {

struct Problem;

/// Each engine, bound and shortcut whose answer rests on knowing all the rules.
enum class Solver {
    /// For the frontier and for days.
    subsets,
    branch_price,
    /// The thesis' model, solved or exported.
    flow_mip,
    /// Ruin and recreate, with the estimates and the packing that guide it.
    search,
    /// The `flow` measure, with the floor that `shortfall` puts under it.
    flow_slack,
    /// Orders that do not fit the vehicles and depots cannot be served.
    packing_bounds,
    /// Orders that do fit them can be served.
    packing_verdict,
    /// A customer is out of reach, or its depots' vehicles have too much to do.
    route_bounds,
    /// The search among designs for a service level, and its estimates.
    service_level,
    /// Locate-then-route, and routes that are driven as planned.
    baselines,
    /// The exact engine for a few customers under every rule, for the frontier and for days.
    enumeration,
    /// Ruin and recreate over vehicles with types, timetables and trips.
    fleet_search,
    /// Lagrangian bounds on the cost of plans.
    relaxation,
};

class Solvers {
public:
    constexpr Solvers(std::initializer_list<Solver> solvers) {
        for (const Solver solver : solvers) bits_ |= bit_of(solver);
    }
    constexpr bool has(Solver solver) const { return (bits_ & bit_of(solver)) != 0; }

private:
    static constexpr unsigned bit_of(Solver solver) { return 1U << static_cast<unsigned>(solver); }
    unsigned bits_ = 0;
};

struct Feature {
    /// Completes "it does not support ...".
    std::string_view name;
    bool (*used_by)(const Problem&);
    Solvers supported_by;
};

/// Whether the solver knows every feature that the problem uses. Ask this to pass a problem on.
bool supports(Solver solver, const Problem& problem);

/// Otherwise throws an InputError that names the feature, and a method that takes it.
void require_support(Solver solver, const Problem& problem);

}  // namespace depotwise::model
