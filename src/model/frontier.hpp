#pragma once

#include <vector>

#include "model/plan.hpp"

namespace depotwise::model {

/// Whether `a` is at least as good as `b` on both cost and slack, within the tolerance.
constexpr bool covers(const Score& a, const Score& b) {
    return fits(a.cost, b.cost) && fits(a.slack, b.slack);
}

/// The plans that none beats on both cost and slack, by rising cost and falling slack.
class Frontier {
public:
    /// Whether a plan of this score would be kept.
    bool would_keep(const Score& score) const;
    /// Keeps the plan unless an earlier one covers it, and drops those that it covers.
    bool offer(ScoredPlan candidate);
    void merge(const Frontier& other);
    /// Drops plans that lie close to others until about `count` are left. It spares both ends, and
    /// for each of `limits` the best plan within its cost and the best within its slack.
    void thin_out(std::size_t count, const std::vector<Score>& limits);

    bool empty() const { return plans_.empty(); }
    const std::vector<ScoredPlan>& plans() const { return plans_; }
    const ScoredPlan& cheapest() const { return plans_.front(); }
    const ScoredPlan& safest() const { return plans_.back(); }
    /// The plan of least slack within a budget, or null.
    const ScoredPlan* within_budget(double budget) const;
    /// The cheapest plan with at most this slack, or null.
    const ScoredPlan* within_slack(double slack) const;

private:
    std::vector<ScoredPlan> plans_;
};

}  // namespace depotwise::model
