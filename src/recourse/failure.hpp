#pragma once

#include <string_view>

#include "recourse/least_travel.hpp"

// That a `model::day_problem` with any of the model's rules fails, and why.
namespace depotwise::recourse {

/// What ran out. docs/days.md defines each.
enum class Cause : char { load, time, fleet };

std::string_view name_of(Cause cause);

/// True only if bounds prove that some order without a penalty goes unserved.
bool proven_to_fail(const model::Problem& day, const LeastTravel& travel);

/// For a day that is known to fail.
Cause cause_of_failure(const model::Problem& day, const LeastTravel& travel);

}  // namespace depotwise::recourse
