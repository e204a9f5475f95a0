#include "recourse/second_stage.hpp"

#include <algorithm>
#include <cmath>
#include <stdexcept>

#include "base/parallel.hpp"
#include "base/work.hpp"
#include "frontier/mip_day.hpp"
#include "model/audit.hpp"
#include "recourse/day_search.hpp"

namespace depotwise::recourse {
namespace {

// A day is worth an exact solution that is estimated to take this long.
constexpr double exact_day_seconds = 0.2;
// Part of what a time limit may be passed by, so that the last days are not lost to a hiccup.
constexpr double grace_seconds = 0.08;
/// A verdict that is under way may take this share of the days' time longer still.
constexpr double overtime_for_verdict = 0.02;
constexpr double share_of_search_before_mip = 0.1;
/// With time for fewer iterations than this for each order, not all days may get routes. Their
/// verdicts then come first, in at most this share of the time.
constexpr double ample_iterations_per_order = 20;
constexpr double share_for_verdicts = 0.5;
constexpr double share_for_bare_designs = 0.2;
/// Under the fleet model, a day needs good routes to start from at this size already.
constexpr int large_fleet_day = 50;

DayResult day_result(const Instance& instance, const DaySolver& solver, const Day& given,
                     const RoutedDay& routed) {
    const model::Problem& day = routed.day;
    DayResult result{.day = given.name,
                     .failed = routed.verdict == Verdict::failed,
                     .failure_proven = routed.verdict == Verdict::failed,
                     .status = routed.optimal ? Status::optimal : Status::feasible,
                     .undecided = routed.verdict == Verdict::undecided,
                     .traffic = given.traffic};
    for (int order = 0; order < day.customer_count(); ++order)
        result.demand += day.size_of(order).nominal;
    const model::Breakdown parts = model::breakdown(day, routed.best.plan);
    result.unserved_demand = parts.skipped_slack;
    result.travel_cost = parts.travel;
    result.penalty_cost = parts.penalties;
    result.handling_cost = parts.handling;
    result.hire_cost = parts.vehicles;
    for (const int order : model::unvisited(day, routed.best.plan)) {
        if (instance.customers[day.whole_of(order)].penalty)
            result.outsourced_demand += day.size_of(order).nominal;
    }
    for (const auto trips : model::vehicles_in(routed.best.plan))
        result.hired += day.type(trips.front().type).hired ? 1 : 0;
    if (result.failed) result.cause = name_of(solver.cause_of(day));
    return result;
}

/// Lets the thesis' model improve on a day's routes, and prove what it can.
void refine_by_mip(const model::Problem& day, Inequalities inequalities,
                   const base::Deadline& deadline, RoutedDay& routed) {
    frontier::MipDay solved = frontier::day_by_mip(day, routed.best, inequalities, deadline);
    if (!model::audit(day, solved.best.plan).empty())
        throw std::logic_error("a day's plan failed its audit");
    if (solved.least_unserved_proven) routed.verdict = Verdict::failed;
    if (solved.best.score.slack == 0) routed.verdict = Verdict::served;
    routed.best = std::move(solved.best);
    routed.optimal = solved.optimal;
}

/// Some designs on some days. A turn is one design on one day; turns go day by day.
class DayTests {
public:
    DayTests(const Instance& instance, const model::Problem& problem,
             std::span<const DesignToTest* const> designs, std::span<const Day> days,
             const DayRequest& request)
        : instance_(instance),
          problem_(problem),
          designs_(designs),
          days_(days),
          request_(request) {}

    /// An evaluation for each design, all on the same days.
    std::vector<Evaluation> run() {
        route_bare_designs();
        if (request_.verdicts_first && time_is_short()) judge_days();
        const std::vector<DayResult> results = route_days();
        std::vector<Evaluation> evaluations;
        evaluations.reserve(width_);
        for (int design = 0; design < width_; ++design)
            evaluations.push_back(evaluation_of(design, results));
        return evaluations;
    }

private:
    bool time_is_short() const {
        const double iterations = ample_iterations_per_order * problem_.customer_count() * turns_;
        return base::seconds_for(iterations) > request_.deadline.seconds_left() * threads_;
    }

    const model::Plan& start_of(int design) const {
        return designs_[design]->start.routes.empty() ? made_[design] : designs_[design]->start;
    }

    /// The turns of the whole days before the first turn that is not done.
    std::size_t whole_days(const std::vector<char>& done) const {
        return (std::ranges::find(done, 0) - done.begin()) / width_ * width_;
    }

    /// A large design without routes gets some once, since repairing is far quicker than building.
    void route_bare_designs() {
        const std::vector<double>& demands = days_[0].demands;
        const auto absent = std::ranges::count(demands, 0.0);
        const bool large = std::ssize(instance_.customers) >=
                           (solver_.has_fleet_rules() ? large_fleet_day : large_day);
        if (!large || 2 * absent > std::ssize(demands)) return;
        const double seconds = share_for_bare_designs * request_.deadline.seconds_left() /
                               std::ceil(1.0 * width_ / threads_);
        base::parallel_for(width_, threads_, [&](int design, int) {
            if (!start_of(design).routes.empty() || request_.deadline.passed()) return;
            const DayBudget budget{.iterations = static_cast<double>(request_.iterations),
                                   .share = request_.deadline.within(seconds),
                                   .limit = request_.deadline,
                                   .seed = request_.seed,
                                   .needs_verdict = false};
            made_[design] = solver_.route(designs_[design]->design, days_[0], {}, budget).best.plan;
        });
    }

    void judge_days() {
        const base::Deadline limit = request_.deadline.share(share_for_verdicts);
        std::vector<char> done(turns_);
        verdicts_.resize(turns_);
        base::parallel_for(turns_, threads_, [&](int turn, int) {
            if (limit.passed()) return;
            const int design = turn % width_;
            verdicts_[turn] = solver_.judge(designs_[design]->design, days_[turn / width_],
                                            start_of(design), {.limit = limit});
            done[turn] =
                static_cast<char>(verdicts_[turn] != Verdict::undecided || !limit.passed());
        });
        verdicts_.resize(whole_days(done));
    }

    std::vector<DayResult> route_days() const {
        const base::Deadline& deadline = request_.deadline;
        const double seconds = deadline.seconds_left();
        const base::Deadline cutoff = deadline.untimed().within(seconds + grace_seconds);
        const base::Deadline limit =
            deadline.untimed().within(seconds * (1 + overtime_for_verdict) + 2 * grace_seconds);
        std::vector<DayResult> results(turns_);
        std::vector<char> done(turns_);
        base::parallel_for(turns_, threads_, [&](int turn, int worker) {
            if (cutoff.passed()) return;
            const int rounds_left = (turns_ - turn + threads_ - 1) / threads_;
            results[turn] = route(turn, deadline.share(1.0 / rounds_left), limit);
            // Routes that the clock cut short of a verdict say nothing about the design.
            const bool cut_short =
                results[turn].undecided && (limit.passed() || known(turn) != Verdict::undecided);
            done[turn] = static_cast<char>(!deadline.interrupted() && !cut_short);
            if (worker == 0) request_.progress(static_cast<double>(turn + 1) / turns_);
        });
        results.resize(whole_days(done));
        return results;
    }

    Verdict known(int turn) const {
        return turn < std::ssize(verdicts_) ? verdicts_[turn] : Verdict::undecided;
    }

    DayResult route(int turn, const base::Deadline& share, const base::Deadline& limit) const {
        const model::Design& design = designs_[turn % width_]->design;
        const Day& day = days_[turn / width_];
        const bool by_mip = request_.method == Method::mip;
        const DayBudget budget{
            .iterations = static_cast<double>(request_.iterations),
            .share = share.share(by_mip ? share_of_search_before_mip : 1),
            .limit = limit,
            .exact_seconds = by_mip ? 0 : std::min(exact_day_seconds, share.seconds_left()),
            .seed = request_.seed + turn / width_,
            .known = known(turn),
            .judged = turn < std::ssize(verdicts_)};
        RoutedDay routed = solver_.route(design, day, start_of(turn % width_), budget);
        if (by_mip) refine_by_mip(routed.day, request_.inequalities, share, routed);
        if (request_.on_routed) request_.on_routed(turn / width_, routed);
        return day_result(instance_, solver_, day, routed);
    }

    Evaluation evaluation_of(int design, const std::vector<DayResult>& results) const {
        std::vector<DayResult> own;
        int turn = design;
        for (; turn < std::ssize(results); turn += width_) own.push_back(results[turn]);
        if (own.empty()) return {};
        Tally tally = tally_of(own);
        for (; turn < std::ssize(verdicts_); turn += width_) tally.add(verdicts_[turn]);
        Evaluation evaluation =
            summarise(std::move(own), model::fixed_cost(problem_, designs_[design]->design));
        set_shares(evaluation, tally);
        return evaluation;
    }

    const Instance& instance_;
    const model::Problem& problem_;
    std::span<const DesignToTest* const> designs_;
    std::span<const Day> days_;
    const DayRequest& request_;
    const int width_ = static_cast<int>(designs_.size());
    const int turns_ = width_ * static_cast<int>(days_.size());
    const int threads_ = std::min(request_.threads, turns_);
    const DaySolver solver_{instance_, problem_, request_.threads};
    std::vector<model::Plan> made_ = std::vector<model::Plan>(width_);
    /// For each turn of the days that were judged ahead of routing.
    std::vector<Verdict> verdicts_;
};

}  // namespace

std::vector<Evaluation> test_designs(const Instance& instance, const model::Problem& problem,
                                     std::span<const DesignToTest> designs,
                                     std::span<const Day> days, const DayRequest& request) {
    if (designs.empty() || days.empty()) return std::vector<Evaluation>(designs.size());
    std::vector<const DesignToTest*> distinct;
    std::vector<std::size_t> columns;
    for (const auto& tested : designs) {
        const auto equal = std::find_if(distinct.begin(), distinct.end(), [&](const auto* other) {
            return other->design == tested.design;
        });
        columns.push_back(equal - distinct.begin());
        if (equal == distinct.end()) distinct.push_back(&tested);
    }
    const std::vector<Evaluation> tested =
        DayTests(instance, problem, distinct, days, request).run();
    std::vector<Evaluation> evaluations;
    evaluations.reserve(columns.size());
    for (const std::size_t column : columns) evaluations.push_back(tested[column]);
    return evaluations;
}

}  // namespace depotwise::recourse
