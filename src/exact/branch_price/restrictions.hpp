#pragma once

#include <utility>
#include <vector>

#include "exact/branch_price/column.hpp"
#include "exact/branch_price/network.hpp"

namespace depotwise::branch_price {

struct Range {
    int low = 0;
    int high = 0;
};

struct DepotRestrictions {
    /// The depot's number in the problem.
    int site = 0;
    Range vehicles;
    CustomerSet barred;
};

/// The plans that a node of the tree stands for. No rule speaks of the order within a route, so
/// a route may always give way to a cheaper one with the same depot and customers.
struct Restrictions {
    /// The plans that open just these sites.
    Restrictions(const Scope& scope, const std::vector<int>& sites);

    bool allows(const Column& route) const;
    /// Narrows the ranges of vehicles by counting loads. False if that leaves no plan.
    bool tighten(const Scope& scope);
    /// Has this depot serve the customer.
    void assign(int customer, int depot);
    bool assigns(int customer, int depot) const;
    void leave_out(int customer);
    bool leaves_out(int customer) const;
    int depot_count() const { return static_cast<int>(depots.size()); }

    std::vector<DepotRestrictions> depots;
    double opening_cost = 0;
    Range vehicles;
    /// The customers that may not be left out.
    CustomerSet served;
    std::vector<std::pair<int, int>> together;
    std::vector<std::pair<int, int>> apart;
    /// Routes, by depot and customers, that every plan has, and that none has.
    std::vector<Column> fixed;
    std::vector<Column> banned;
};

}  // namespace depotwise::branch_price
