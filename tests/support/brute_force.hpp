#pragma once

#include <optional>

#include "depotwise/options.hpp"
#include "model/frontier.hpp"

// A second statement of the model's rules, as plain as can be. It calls neither the evaluator nor
// the audit, so that it can catch them out.
namespace depotwise::test {

/// The cost and the `shortfall` slack; nothing if the plan breaks a rule.
std::optional<model::Score> plain_score(const model::Problem& problem, const model::Plan& plan);

/// The frontier, by trying every plan there is. For up to about six customers. The slack under
/// `flow` is the library's, which `tests/flow` holds to a linear program.
model::Frontier brute_force(const model::Problem& problem,
                            SlackMeasure measure = SlackMeasure::shortfall);

}  // namespace depotwise::test
