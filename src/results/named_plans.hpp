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
Plan describe(const Instance& instance, const model::Problem& problem, const model::Plan& plan);

/// Expected nominal demand over the lesser of fleet and depot capacity; nothing without capacity.
std::optional<double> tightness_pct(const Instance& instance, const model::Design& design);

/// Finds places by id. The instance must outlive it.
class Ids {
public:
    explicit Ids(const Instance& instance);

    /// -1 for an unknown id.
    int depot(std::string_view id) const;
    int customer(std::string_view id) const;

    /// The plan's routes, without whatever they hold that the instance does not know.
    model::Plan routes_of(const Plan& plan) const;

private:
    std::unordered_map<std::string_view, int> depots_;
    std::unordered_map<std::string_view, int> customers_;
};

/// The design that a plan lists, with the depots that must be open.
/// Throws InputError if the instance does not allow it.
model::Design listed_design(const Instance& instance, const Ids& ids, const Plan& plan);

}  // namespace depotwise::results
