#include "frontier/search_and_prove.hpp"

#include <algorithm>
#include <cmath>

#include "base/work.hpp"
#include "frontier/methods.hpp"
#include "frontier/proof.hpp"

namespace depotwise::frontier {
namespace {

using branch_price::Work;

// Rough rates of exchange between the search's iterations, the proof's work and time.
constexpr double work_per_second = 5e8;

/// How much longer a turn of the proof is than the turn of the search before it.
constexpr double proof_for_each_search = 8;
/// A proof with a wider gap than this, after half of its share, will not be finished.
constexpr double hopeless_gap = 0.02;

Work work_in(double seconds) {
    return static_cast<Work>(std::min(seconds * work_per_second, 1e18));
}

/// A run's phases, one after another.
class Turns {
public:
    Turns(const model::Problem& problem, const Request& request, FirstStage start)
        : problem_(problem), request_(request), stage_(std::move(start)) {}

    /// Without a number of iterations, it takes all that is left before `deadline`.
    void search(const base::Deadline& deadline, std::optional<std::int64_t> iterations = {}) {
        Request turn = request_;
        turn.deadline = deadline;
        turn.iterations = iterations;
        if (request_.iterations) {
            const std::int64_t left = *request_.iterations - iterations_;
            if (left <= 0) return;
            turn.iterations = std::min(iterations.value_or(left), left);
        }
        turn.seed += searches_++;
        turn.progress = [&](double share) {
            report(static_cast<double>(iterations_) + share * turn.iterations.value_or(0));
        };
        FirstStage found = by_search(problem_, turn, {.frontier = stage_.frontier});
        stage_.frontier.merge(found.frontier);
        stage_.iterations += found.iterations;
        iterations_ += turn.iterations.value_or(0);
    }

    /// For about these seconds, by the count of work.
    void prove(const base::Deadline& deadline, double seconds) {
        if (!proof_) proof_.emplace(problem_, request_);
        proof_->advance(stage_, deadline, work_in(seconds), [&] { report(iterations_); });
    }

    bool can_prove(double seconds) const {
        return Proof::setup_work(problem_) <= work_in(std::min(seconds, 1e6));
    }
    const Proof& proof() const { return *proof_; }
    FirstStage& stage() { return stage_; }

    FirstStage finish() {
        const bool proven = proof_ && proof_->done();
        if (!proven && (stage_.frontier.empty() || !request_.deadline.passed())) {
            search(request_.deadline);
        }
        return std::move(stage_);
    }

private:
    void report(double iterations) const {
        const double by_time =
            request_.deadline.timed() ? 1 - request_.deadline.seconds_left() / seconds_ : 0;
        const double by_count = request_.iterations ? iterations / *request_.iterations : 0;
        request_.progress(std::clamp(std::max(by_time, by_count), 0.0, 1.0));
    }

    const model::Problem& problem_;
    const Request& request_;
    const double seconds_ = std::max(request_.deadline.seconds_left(), 1e-9);
    FirstStage stage_;
    std::optional<Proof> proof_;
    std::int64_t iterations_ = 0;
    int searches_ = 0;
};

/// Enough for plans from which a proof usually does well.
double first_iterations(const model::Problem& problem, const Request& request) {
    const double cube = std::pow(problem.customer_count(), 3);
    const bool one_plan = request.cheap_end_only() || !problem.uncertain();
    return std::min(1000 + cube, 2e6) * (one_plan ? 1 : 2);
}

}  // namespace

double seconds_of(const Request& request) {
    if (!request.iterations) return request.deadline.seconds_left();
    return base::seconds_for(static_cast<double>(*request.iterations));
}

FirstStage search_and_prove(const model::Problem& problem, const Request& request, FirstStage start,
                            Division division) {
    Turns turns(problem, request, std::move(start));
    const double allowed = division.proof_share * seconds_of(request);
    if (!turns.can_prove(allowed)) return turns.finish();
    // With a limit on iterations, the deadline may end the run but must not steer it.
    const bool counted = request.iterations || !request.deadline.timed();
    const int threads = request.iterations ? 1 : request.threads;
    double used = 0;
    for (double iterations = first_iterations(problem, request);; iterations *= 3) {
        turns.search(counted ? request.deadline : request.deadline.share(0.4),
                     static_cast<std::int64_t>(std::min(iterations, 1e15)));
        const double begin = base::now();
        const std::size_t questions = turns.stage().cost_bounds.size();
        const double seconds = proof_for_each_search * base::seconds_for(iterations) / threads;
        turns.prove(counted ? request.deadline : request.deadline.within(allowed - used),
                    counted ? std::min(seconds, allowed - used) : seconds);
        used += counted ? seconds : base::now() - begin;
        if (!turns.proof().has_work() || used >= allowed || request.deadline.passed()) break;
        if (!division.opportunist) continue;
        const bool stalled = turns.stage().cost_bounds.size() == questions;
        if (stalled && used > allowed / 2 && turns.proof().widest_gap() > hopeless_gap) break;
        if (subsets_can_finish(problem, request, std::min(2 * used, (allowed - used) / 2))) {
            FirstStage exact = by_subsets(problem, request);
            if (exact.complete) return exact;
        }
    }
    return turns.finish();
}

FirstStage search_then_bound(const model::Problem& problem, const Request& request, double share) {
    Turns turns(problem, request, {});
    const double seconds = share * seconds_of(request);
    if (!turns.can_prove(seconds / 2)) return turns.finish();
    if (problem.customer_count() > branch_price::most_customers) {
        // The cheap bound needs no plans, and takes an unknown part of its share.
        turns.prove(request.iterations ? request.deadline : request.deadline.share(share), seconds);
        return turns.finish();
    }
    if (problem.travel->has_missing_arcs() && !request.iterations) {
        // On sparse roads the search may find no plan at all, where pricing has few routes to try.
        turns.search(request.deadline.share(0.15));
        if (turns.stage().frontier.empty()) return by_branch_price(problem, request, {});
    }
    turns.search(request.iterations ? request.deadline : request.deadline.share(1 - share));
    turns.prove(request.deadline, request.iterations ? seconds : 2 * seconds);
    return turns.finish();
}

}  // namespace depotwise::frontier
