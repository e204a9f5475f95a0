#pragma once

#include <span>
#include <vector>

#include "exact/branch_price/meter.hpp"
#include "exact/branch_price/restrictions.hpp"

namespace depotwise::branch_price {

/// An inequality that every plan within the scope keeps.
struct Cut {
    enum class Kind {
        /// Routes enter the customers at least `limit` times. Pricing can put this on arcs.
        entries,
        /// At least `limit` routes visit the customers. Stronger, but only for listed routes.
        visits,
        /// At most one route has two or more of these three customers.
        triple
    };

    int coefficient(const Column& route) const;
    bool operator==(const Cut&) const = default;

    Kind kind = Kind::entries;
    CustomerSet customers;
    int limit = 1;
    /// A depot whose routes do not count, as `limit` allows for all that it can hold; or -1.
    int ignored_depot = -1;
    /// A triple does not count two customers of a route if one of these lies between them. That
    /// weakens it only for routes that the solution did not use, and lets more paths dominate.
    CustomerSet forgotten_at;
};

/// Violated cuts on the routes that a set of customers needs, the most violated first.
/// `kind` is `entries` or `visits`.
std::vector<Cut> capacity_cuts(const Scope& scope, const Restrictions& rules,
                               std::span<const Share> solution, Cut::Kind kind, int most,
                               Meter& meter);

/// Violated subset-row cuts, the most violated first, and few on any one customer. They forget
/// nothing.
std::vector<Cut> triple_cuts(int customers, std::span<const Share> solution, int most,
                             Meter& meter);

/// Has a triple forget all that it can and still cut the solution off as far.
void limit_memory(Cut& triple, int customers, std::span<const Share> solution);

}  // namespace depotwise::branch_price
