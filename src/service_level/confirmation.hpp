#pragma once

#include <vector>

#include "service_level/designer.hpp"

namespace depotwise::service_level {

struct Confirmed {
    model::Design design;
    Tally tally;
};

/// Whether the tally shows, with 95% confidence, that at most this share of days fails.
bool confirms(const Tally& tally, double failing_share);

/// Tests a ladder of designs, given from cheap to safe, on days that had no part in making it.
///
/// It goes down from the top and stops at the first design that is not confirmed. A wrong promise
/// then needs the first unfit design to pass its test, so the risk is 5% for the whole ladder.
/// If the top itself fails, it is enlarged step by step, which comes to the same, as each step
/// holds the one before. If no design can be confirmed, the answer is the first that does about
/// as well as the fullest.
Confirmed confirm(const std::vector<model::Design>& ladder, double failing_share, int days,
                  Designer& designer, Verdicts& verdicts, const Allowance& allowance);

}  // namespace depotwise::service_level
