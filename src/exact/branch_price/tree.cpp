#include "exact/branch_price/tree.hpp"

#include <algorithm>

#include "base/parallel.hpp"

namespace depotwise::branch_price {
namespace {

using model::infinity;

/// Most questions are settled sooner than further threads would be of use.
constexpr Work work_before_threads = 300'000;

double first_cutoff(const Prover& prover, const Question& question,
                    const model::Frontier& frontier) {
    double cutoff = std::min(question.cost_limit, prover.resolution.cost_ceiling());
    for (const auto& [plan, score] : frontier.plans()) {
        if (score.slack <= question.slack_limit) cutoff = std::min(cutoff, score.cost);
    }
    return cutoff;
}

}  // namespace

Tree::Tree(Prover& prover, const Question& question, const model::Frontier& frontier)
    : prover_(prover),
      question_(question),
      cutoff_(first_cutoff(prover, question, frontier)),
      scope_(prover.problem, question.slack_limit, cutoff_),
      sets_(scope_, prover.geometry) {}

Answer Tree::work(model::Frontier& frontier, const Allowance& allowance) {
    cutoff_ = std::min(cutoff_, first_cutoff(prover_, question_, frontier));
    Incumbents incumbents(prover_.problem, prover_.resolution, question_.slack_limit, cutoff_,
                          frontier);
    Answer answer;
    const auto run = [&](int threads, Work limit) {
        std::vector<Work> done(threads);
        stopping_ = false;
        base::parallel_for(threads, threads, [&](int item, int) {
            Workshop shop{scope_, prover_.settings, incumbents, std::nullopt,
                          Meter(allowance.deadline)};
            if (prover_.network) shop.pricer.emplace(*prover_.network, scope_);
            serve(shop, allowance, limit);
            done[item] = shop.meter.done();
        });
        answer.work += *std::max_element(done.begin(), done.end());
    };
    run(1, allowance.threads > 1 ? std::min(allowance.work, work_before_threads) : allowance.work);
    if (allowance.threads > 1 && open_bound() <= incumbents.worth() && !found(incumbents)) {
        run(allowance.threads, allowance.work);
    }

    cutoff_ = incumbents.cutoff();
    answer.cutoff = cutoff_ < prover_.resolution.cost_ceiling() ? cutoff_ : infinity;
    const double least = std::min(open_bound(), stuck_bound_);
    if (least > incumbents.worth()) {
        answer.state = Answer::State::settled;
        answer.bound = answer.cutoff;
        return answer;
    }
    answer.bound = std::min(cutoff_, prover_.resolution.cost_from(least));
    if (exhausted_ || open_bound() > incumbents.worth()) answer.state = Answer::State::stuck;
    if (found(incumbents)) answer.state = Answer::State::found;
    return answer;
}

bool Tree::found(const Incumbents& incumbents) const {
    return question_.any_plan &&
           incumbents.cutoff() < std::min(question_.cost_limit, prover_.resolution.cost_ceiling());
}

double Tree::open_bound() const {
    return std::min(sets_.bound(), nodes_.empty() ? infinity : nodes_.begin()->first);
}

/// The limit on work applies between steps, so that none is thrown away.
void Tree::serve(Workshop& shop, const Allowance& allowance, Work limit) {
    std::unique_lock lock(mutex_);
    try {
        while (!stopping_ && !exhausted_ && !found(shop.incumbents) && !shop.meter.spent() &&
               shop.meter.done() < limit) {
            discard_above(shop.incumbents.worth());
            if (open_bound() <= shop.incumbents.worth()) {
                serve_once(shop, allowance, lock);
            } else if (busy_ > 0) {
                changed_.wait(lock);
            } else {
                break;
            }
        }
    } catch (...) {
        if (!lock.owns_lock()) lock.lock();
        stopping_ = true;
        changed_.notify_all();
        throw;
    }
    stopping_ = true;
    changed_.notify_all();
}

void Tree::serve_once(Workshop& shop, const Allowance& allowance,
                      std::unique_lock<std::mutex>& lock) {
    const bool crowded = bytes_ > allowance.bytes / 2;
    const bool sets_first = nodes_.empty() || (!crowded && sets_.bound() < nodes_.begin()->first);
    if (sets_first) {
        if (auto root = next_root(shop)) put(std::move(root), allowance);
    } else {
        // When memory runs short, finish the nodes that are nearest to closing.
        std::unique_ptr<Node> node = take(crowded ? std::prev(nodes_.end()) : nodes_.begin());
        std::vector<std::unique_ptr<Node>> children;
        const bool was_root = node->is_root();
        ++busy_;
        lock.unlock();
        const Node::State state = node->advance(shop, children);
        lock.lock();
        --busy_;
        if (was_root && (state == Node::State::closed || !node->is_root())) {
            prover_.learn(*node, scope_);
        }
        if (state == Node::State::stuck) stuck_bound_ = std::min(stuck_bound_, node->bound());
        if (state == Node::State::open) children.push_back(std::move(node));
        for (auto& child : children) put(std::move(child), allowance);
    }
    if (bytes_ + sets_.bytes() > allowance.bytes) exhausted_ = true;
    changed_.notify_all();
}

std::unique_ptr<Node> Tree::next_root(Workshop& shop) {
    const double cheap_bound = sets_.bound();
    const auto sites = sets_.step(shop.incumbents.worth(), shop.meter);
    if (!sites) return nullptr;
    if (!shop.pricer) {
        stuck_bound_ = cheap_bound;
        exhausted_ = true;
        return nullptr;
    }
    const double bound = std::max(cheap_bound, prover_.known_bound(*sites, scope_));
    if (bound > shop.incumbents.worth()) return nullptr;
    Restrictions rules(scope_, *sites);
    if (!rules.tighten(scope_)) return nullptr;
    shop.meter.add(10'000 + 500 * scope_.problem.customer_count());
    return std::make_unique<Node>(shop, std::move(rules), bound, prover_.start_for(*sites, scope_));
}

std::unique_ptr<Node> Tree::take(std::multimap<double, Entry>::iterator place) {
    bytes_ -= place->second.bytes;
    return std::move(nodes_.extract(place).mapped().node);
}

void Tree::put(std::unique_ptr<Node> node, const Allowance& allowance) {
    if (bytes_ > allowance.bytes / 8) node->rest();
    const double bound = node->bound();
    const std::size_t bytes = node->bytes();
    bytes_ += bytes;
    // Before its equals, so that ties go depth first.
    nodes_.emplace_hint(nodes_.lower_bound(bound), bound, Entry{std::move(node), bytes});
}

void Tree::discard_above(double worth) {
    while (!nodes_.empty() && nodes_.rbegin()->first > worth) take(std::prev(nodes_.end()));
}

}  // namespace depotwise::branch_price
