#pragma once

#include <functional>
#include <memory>
#include <vector>

#include "exact/branch_price/tree.hpp"
#include "frontier/first_stage.hpp"

namespace depotwise::frontier {

/// Proves what a request asks, by putting questions to branch-and-price. It can be resumed, with
/// plans found elsewhere in between.
class Proof {
public:
    /// The work of making one, which cannot be interrupted. Unlimited if the problem is too large,
    /// or not supported.
    static branch_price::Work setup_work(const model::Problem& problem);

    /// The problem and the request must outlive it.
    Proof(const model::Problem& problem, const Request& request,
          branch_price::Prover::Settings settings = {});

    /// Adds plans and facts to `stage` until nothing is left to ask or either limit is reached.
    void advance(
        FirstStage& stage, const base::Deadline& deadline,
        branch_price::Work work = branch_price::unlimited_work,
        const std::function<void()>& now_and_then = [] {});

    /// Whether all that was asked is proven.
    bool done() const { return done_; }
    /// Whether more work could prove more.
    bool has_work() const { return has_work_; }
    /// The widest gap between a bound and its goal among the open questions, as a share of the
    /// goal.
    double widest_gap() const;

private:
    struct Task {
        branch_price::Question question;
        /// The slack just above the question's limit, or 0 if it was not asked that way.
        double slack_above = 0;
        /// A question that others depend on gets a larger share of the work.
        int share = 1;
        std::unique_ptr<branch_price::Tree> tree;
        branch_price::Answer answer;
        branch_price::Work spent = 0;
    };

    std::vector<Task> unanswered(const FirstStage& stage) const;
    void ask_about_budget(const FirstStage& stage, double budget, int share,
                          std::vector<Task>& tasks) const;
    Task gap_below(const model::ScoredPlan& plan) const;
    bool settled(const branch_price::Question& question) const;
    void refresh(FirstStage& stage);
    Task* neediest();
    void record(const Task& task, FirstStage& stage);

    const Request& request_;
    branch_price::Prover prover_;
    std::vector<Task> tasks_;
    std::vector<branch_price::Question> settled_;
    bool done_ = false;
    bool has_work_ = true;
};

}  // namespace depotwise::frontier
