#pragma once

#include <string>
#include <string_view>
#include <unordered_map>
#include <vector>

#include "depotwise/result.hpp"
#include "model/plan.hpp"

// Between the engines' plans, which hold numbers, and the result's, which hold ids.
namespace depotwise::results {

/// A plan's cost, depots, routes and loads. Slack, budget and status are the caller's to add.
/// `problem` is the one that the plan solves, a day's too. Hired vehicles are in no depot's fleet.
Plan describe(const Instance& instance, const model::Problem& problem, const model::Plan& plan);

/// Its routes alone, in the plan's own order.
std::vector<Route> named_routes(const Instance& instance, const model::Problem& problem,
                                const model::Plan& plan);

/// The open depots of a design of the first stage, with their fleets and without loads.
std::vector<OpenDepot> open_depots(const Instance& instance, const model::Design& design);

/// Expected nominal demand over the lesser of fleet and depot capacity, in the load where that is
/// highest; nothing without capacity. A vehicle counts once for each trip that it may drive.
std::optional<double> tightness_pct(const Instance& instance, const model::Design& design);

/// Finds places and types of vehicle by id. The instance must outlive it.
class Ids {
public:
    explicit Ids(const Instance& instance);

    /// -1 for an unknown id.
    int depot(std::string_view id) const;
    int customer(std::string_view id) const;
    /// An only type need not be named.
    int type(std::string_view id) const;

    /// The plan's routes as those of `problem`, in `driving_order`, and without whatever they hold
    /// that the instance does not know. On a day, vehicles beyond a depot's fleet are hired.
    model::Plan routes_of(const Plan& plan, const model::Problem& problem) const;

private:
    std::unordered_map<std::string_view, int> depots_;
    std::unordered_map<std::string_view, int> customers_;
    std::unordered_map<std::string_view, int> types_;
};

/// The indices of the routes, with each vehicle's trips together and in turn.
std::vector<std::size_t> driving_order(const std::vector<Route>& routes);

/// The vehicles of each type at a listed depot. Throws InputError if its `fleet` names an unknown
/// type or contradicts `vehicles`, or is missing where there are several types.
std::vector<int> listed_fleet(const Instance& instance, const Ids& ids, const OpenDepot& listed);

/// The design that a plan lists, with the depots that must be open.
/// Throws InputError if the instance does not allow it.
model::Design listed_design(const Instance& instance, const Ids& ids, const Plan& plan);

}  // namespace depotwise::results
