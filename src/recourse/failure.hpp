#pragma once

#include <string_view>
#include <vector>

#include "recourse/least_travel.hpp"

// That a `model::day_problem` with any of the model's rules fails, and why.
namespace depotwise::recourse {

/// What ran out. docs/days.md defines each.
enum class Cause : char { load, time, fleet };

std::string_view name_of(Cause cause);

/// True only if bounds prove that some order without a penalty goes unserved.
bool proven_to_fail(const model::Problem& day, const LeastTravel& travel);

/// The orders without a penalty that fail a day by themselves.
struct HopelessOrders {
    /// No type that may visit the customer holds them.
    std::vector<int> too_large;
    /// Some vehicle of the design would do, but none has a road or can be there in time.
    std::vector<int> out_of_reach;
};

HopelessOrders hopeless_orders(const model::Problem& day, const LeastTravel& travel);

/// For a day that is known to fail.
Cause cause_of_failure(const model::Problem& day, const LeastTravel& travel);

}  // namespace depotwise::recourse
