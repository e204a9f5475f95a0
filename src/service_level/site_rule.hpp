#pragma once

#include <compare>
#include <optional>
#include <vector>

#include "model/problem.hpp"

namespace depotwise::service_level {

bool opens(const model::Problem& problem, const model::Design& design, int site);
int depot_count_of(const model::Problem& problem, const model::Design& design);

/// A what-if: the depots that a design must have. By default, any.
struct SiteRule {
    std::optional<int> open;
    std::optional<int> closed;
    std::optional<int> depot_count;

    bool holds_for(const model::Problem& problem, const model::Design& design) const;
    /// The sets of depots, without vehicles, that are nearest to the design's and keep the rule.
    std::vector<model::Design> sets_near(const model::Problem& problem,
                                         const model::Design& design) const;

    auto operator<=>(const SiteRule&) const = default;  // NOLINT(modernize-use-nullptr)
};

}  // namespace depotwise::service_level
