#pragma once

#include <optional>

#include "model/plan.hpp"

// Plans use owned vehicles only. Where there is none, days may still be served with hired ones.
namespace depotwise::api {

/// The instance in which the vehicles that can be hired may be owned too. Nothing if that adds
/// none.
std::optional<Instance> with_hired_as_owned(const Instance& instance);

/// A design of that instance, without the vehicles that pass the counts of `problem`.
model::Design owned_part(const model::Problem& problem, model::Design design);

}  // namespace depotwise::api
