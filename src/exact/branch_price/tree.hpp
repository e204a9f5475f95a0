#pragma once

#include <condition_variable>
#include <map>
#include <memory>
#include <mutex>

#include "exact/branch_price/prover.hpp"

namespace depotwise::branch_price {

/// What is the cheapest plan with at most this slack and a cost clearly below this limit?
struct Question {
    double slack_limit = model::infinity;
    double cost_limit = model::infinity;
    /// The first such plan will do.
    bool any_plan = false;
    bool operator==(const Question&) const = default;
};

struct Allowance {
    base::Deadline deadline;
    /// For each thread. With one thread and no time limit, a run is repeatable.
    Work work = unlimited_work;
    int threads = 1;
    std::size_t bytes = std::size_t{1} << 30;
};

struct Answer {
    enum class State {
        /// The bound is the cost of a plan in the frontier, or the question's limit.
        settled,
        /// A plan was found, and any would do.
        found,
        /// More work would help.
        open,
        /// It would not: the problem is too large, memory is full or the arithmetic cannot tell.
        stuck
    };

    State state = State::open;
    /// No plan within the limit on slack costs clearly less. It may be infinite.
    double bound = 0;
    /// The cost that the bound has to reach.
    double cutoff = 0;
    /// Of the busiest thread.
    Work work = 0;
};

/// The search for one answer, lowest bound first. It can be stopped and resumed.
class Tree {
public:
    Tree(Prover& prover, const Question& question, const model::Frontier& frontier);

    /// Takes its incumbent from `frontier`, and adds the plans that it finds.
    Answer work(model::Frontier& frontier, const Allowance& allowance);

private:
    struct Entry {
        std::unique_ptr<Node> node;
        std::size_t bytes = 0;
    };

    void serve(Workshop& shop, const Allowance& allowance, Work limit);
    void serve_once(Workshop& shop, const Allowance& allowance, std::unique_lock<std::mutex>& lock);
    std::unique_ptr<Node> next_root(Workshop& shop);
    std::unique_ptr<Node> take(std::multimap<double, Entry>::iterator place);
    void put(std::unique_ptr<Node> node, const Allowance& allowance);
    void discard_above(double worth);
    double open_bound() const;
    bool found(const Incumbents& incumbents) const;

    Prover& prover_;
    Question question_;
    /// The cost to beat so far.
    double cutoff_;
    Scope scope_;
    DepotSets sets_;

    std::mutex mutex_;
    std::condition_variable changed_;
    std::multimap<double, Entry> nodes_;
    std::size_t bytes_ = 0;
    int busy_ = 0;
    bool stopping_ = false;
    /// The least bound among the nodes given up.
    double stuck_bound_ = model::infinity;
    bool exhausted_ = false;
};

}  // namespace depotwise::branch_price
