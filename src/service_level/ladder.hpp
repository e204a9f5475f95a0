#pragma once

#include <vector>

#include "service_level/designer.hpp"

namespace depotwise::service_level {

/// Designs for the confirming days to test, from cheap to safe: for each share of failed choosing
/// days, from one that may just be confirmed to one that nearly must, the cheapest found that keeps
/// it. Empty if there was no time to find any.
std::vector<model::Design> ladder(const Workshop& shop, Designer& designer, const SplitDays& days,
                                  double failing_share, const Allowance& allowance);

/// The share of failed days at which a design is about as likely to be confirmed as not.
double even_odds(double failing_share, int confirming_days);

}  // namespace depotwise::service_level
