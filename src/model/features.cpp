#include "model/features.hpp"

#include <fmt/core.h>

#include <array>

#include "depotwise/errors.hpp"
#include "model/problem.hpp"

namespace depotwise::model {
namespace {

/// List a solver only once a test holds it to the brute force on problems with the feature.
constexpr auto known_features = [] {
    using enum Solver;
    return std::array{
        Feature{"missing roads",
                [](const Problem& problem) { return problem.travel->has_missing_arcs(); },
                {subsets, branch_price, flow_mip, search, flow_slack, packing_bounds, route_bounds,
                 service_level, baselines}},
        Feature{"the vehicle's max_duration",
                [](const Problem& problem) { return problem.vehicle.max_duration < infinity; },
                {subsets, branch_price, search, flow_slack, packing_bounds, route_bounds,
                 service_level, baselines}},
        Feature{"the vehicle's max_distance",
                [](const Problem& problem) { return problem.vehicle.max_distance < infinity; },
                {subsets, branch_price, search, flow_slack, packing_bounds, route_bounds,
                 service_level, baselines}},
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
            return "method 'subsets'";
        case Solver::branch_price:
            return "method 'branch-price'";
        case Solver::flow_mip:
            return "the thesis' flow model";
        case Solver::search:
            return "method 'search'";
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
    if (!supports(Solver::search, problem)) {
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
