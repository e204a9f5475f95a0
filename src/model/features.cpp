#include "model/features.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <array>

#include "depotwise/errors.hpp"
#include "model/problem.hpp"

namespace depotwise::model {
namespace {

bool any_type(const Problem& problem, const auto& holds) {
    return holds(problem.vehicle) || std::ranges::any_of(problem.other_types, holds);
}

template <typename Terms>
bool any_set(const std::vector<Terms>& all, double Terms::*member) {
    return std::ranges::any_of(all, [&](const Terms& terms) { return terms.*member > 0; });
}

/// List a solver only once a test holds it to the brute force on problems with the feature.
constexpr auto known_features = [] {
    using enum Solver;
    constexpr Solvers of_fleets{enumeration, fleet_search, service_level, relaxation};
    return std::array{
        Feature{"missing roads",
                [](const Problem& problem) { return problem.travel->has_missing_arcs(); },
                {subsets, branch_price, flow_mip, search, flow_slack, packing_bounds, route_bounds,
                 service_level, baselines, enumeration, fleet_search, relaxation}},
        // Without a limit, the times only show in a route's timetable. Windows and costs of time
        // are features of their own.
        Feature{"a matrix of times",
                [](const Problem& problem) {
                    return problem.travel->has_times() && any_type(problem, [](const auto& type) {
                               return type.max_duration < infinity;
                           });
                },
                of_fleets},
        Feature{"the vehicle's max_duration",
                [](const Problem& problem) { return problem.vehicle.max_duration < infinity; },
                {subsets, branch_price, search, flow_slack, packing_bounds, route_bounds,
                 service_level, baselines, enumeration, fleet_search, relaxation}},
        Feature{"the vehicle's max_distance",
                [](const Problem& problem) { return problem.vehicle.max_distance < infinity; },
                {subsets, branch_price, search, flow_slack, packing_bounds, route_bounds,
                 service_level, baselines, enumeration, fleet_search, relaxation}},
        Feature{"several types of vehicle",
                [](const Problem& problem) {
                    return any_type(problem, [](const auto& type) { return type.kind > 0; });
                },
                of_fleets},
        Feature{"several loads", [](const Problem& problem) { return problem.load_count() > 1; },
                of_fleets},
        Feature{"time windows",
                [](const Problem& problem) {
                    const auto has_window = [](const auto& terms) {
                        return terms.window != Window{};
                    };
                    return std::ranges::any_of(problem.site_terms, has_window) ||
                           std::ranges::any_of(problem.order_terms, has_window);
                },
                of_fleets},
        Feature{"several trips",
                [](const Problem& problem) {
                    return any_type(problem, [](const auto& type) { return type.max_trips > 1; });
                },
                of_fleets},
        Feature{"loading times",
                [](const Problem& problem) {
                    return any_set(problem.site_terms, &SiteTerms::loading_time);
                },
                of_fleets},
        Feature{"release times",
                [](const Problem& problem) {
                    return any_set(problem.order_terms, &OrderTerms::release_time);
                },
                of_fleets},
        Feature{"handling costs",
                [](const Problem& problem) {
                    return any_set(problem.site_terms, &SiteTerms::handling_cost);
                },
                of_fleets},
        Feature{"a vehicle's own cost_per_distance or cost_per_time",
                [](const Problem& problem) {
                    return any_type(problem, [](const auto& type) {
                        return type.cost_factor != 1 || type.cost_per_time > 0;
                    });
                },
                of_fleets},
        Feature{"a count of vehicles",
                [](const Problem& problem) { return problem.vehicle.count != unlimited_vehicles; },
                of_fleets},
        Feature{"hired vehicles", [](const Problem& problem) { return problem.may_hire; },
                of_fleets},
        Feature{"the splitting of large orders",
                [](const Problem& problem) { return problem.splits_orders; }, of_fleets},
        Feature{"a budget of demand (gamma)",
                [](const Problem& problem) { return problem.gamma < problem.customer_count(); },
                {search, packing_bounds, packing_verdict, route_bounds, service_level, enumeration,
                 fleet_search, relaxation}},
        Feature{"uncertain travel",
                [](const Problem& problem) {
                    return problem.delays.time > 0 || problem.delays.cost > 0;
                },
                of_fleets},
        Feature{"max_depots",
                [](const Problem& problem) {
                    return problem.max_depots && *problem.max_depots < problem.depot_count();
                },
                of_fleets},
    };
}();

const Feature* first_unsupported(Solver solver, const Problem& problem) {
    for (const auto features : {std::span<const Feature>(known_features), problem.extra_features}) {
        for (const Feature& feature : features) {
            if (!feature.supported_by.has(solver) && feature.used_by(problem)) return &feature;
        }
    }
    return nullptr;
}

std::string_view name_of(Solver solver) {
    switch (solver) {
        case Solver::subsets:
        case Solver::enumeration:
            return "method 'subsets'";
        case Solver::branch_price:
            return "method 'branch-price'";
        case Solver::flow_mip:
            return "the thesis' flow model";
        case Solver::search:
        case Solver::fleet_search:
            return "method 'search'";
        case Solver::relaxation:
            return "the bound on costs";
        case Solver::flow_slack:
            return "the slack measure 'flow'";
        case Solver::packing_bounds:
        case Solver::packing_verdict:
            return "packing";
        case Solver::route_bounds:
            return "the bound on routes";
        case Solver::service_level:
            return "the search for a service level";
        case Solver::baselines:
            return "the comparison with the thesis' baselines";
    }
    return {};
}

std::string_view remedy_for(Solver refusing, const Problem& problem) {
    if (!supports(Solver::search, problem) && !supports(Solver::fleet_search, problem)) {
        return supports(Solver::subsets, problem) ? "solve with `method` subsets, or leave that out"
                                                  : "no method does, so leave that out";
    }
    if (refusing == Solver::flow_slack) return "use `slack` shortfall";
    if (refusing == Solver::service_level) return "solve without `service_level`";
    return "solve with `method` auto";
}

}  // namespace

bool supports(Solver solver, const Problem& problem) {
    return first_unsupported(solver, problem) == nullptr;
}

void require_support(Solver solver, const Problem& problem) {
    const Feature* feature = first_unsupported(solver, problem);
    if (feature == nullptr) return;
    throw InputError(fmt::format("{} cannot take this instance: it does not support {}; {}",
                                 name_of(solver), feature->name, remedy_for(solver, problem)));
}

}  // namespace depotwise::model
