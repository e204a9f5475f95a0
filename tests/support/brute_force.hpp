#pragma once

#include "depotwise/options.hpp"
#include "model/frontier.hpp"

namespace depotwise::test {

/// The frontier, by auditing and scoring every plan there is. For up to about six customers.
model::Frontier brute_force(const model::Problem& problem,
                            SlackMeasure measure = SlackMeasure::shortfall);

}  // namespace depotwise::test
