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
    /// Whether the routes of a depot count.
    bool counts(int index) const { return depot < 0 || (index == depot) == alone; }
    bool is_upper_limit() const { return kind == Kind::triple || at_most; }
    bool operator==(const Cut&) const = default;

    Kind kind = Kind::entries;
    CustomerSet customers;
    int limit = 1;
    /// A depot whose routes do not count, or count `alone`; or -1. In a cut, `limit` allows for
    /// all that the depots which do not count can hold.
    int depot = -1;
    bool alone = false;
    /// It is one side of a branching, and so holds only below that node and is never dropped.
    bool from_branching = false;
    /// There, `visits` may have `limit` as their upper limit instead.
    bool at_most = false;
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
