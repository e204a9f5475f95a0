#pragma once

#include <atomic>
#include <mutex>

#include "exact/branch_price/resolution.hpp"
#include "model/frontier.hpp"

namespace depotwise::branch_price {

/// The plans known while one question is worked on, shared by its threads.
class Incumbents {
public:
    Incumbents(const model::Problem& problem, const Resolution& resolution, double slack_limit,
               double cutoff, model::Frontier& frontier);

    /// Keeps the plan if it is feasible and of any use, within the limits or not.
    void offer(model::Plan plan);
    /// The cost to beat: that of the cheapest plan within the limit on slack, or the limit on cost.
    double cutoff() const { return cutoff_; }
    /// The most that a plan can cost and still beat it.
    double worth() const { return resolution_.cost_below(cutoff_); }

private:
    const model::Problem& problem_;
    const Resolution& resolution_;
    double slack_limit_;
    std::atomic<double> cutoff_;
    std::mutex mutex_;
    model::Frontier& frontier_;
};

}  // namespace depotwise::branch_price
