#include "recourse/day_solver.hpp"

#include <array>
#include <cmath>
#include <mutex>
#include <optional>
#include <stdexcept>

#include "model/audit.hpp"
#include "model/compact.hpp"
#include "recourse/day_search.hpp"
#include "recourse/fleet_days.hpp"
#include "recourse/route_bounds.hpp"
#include "recourse/tuning.hpp"

namespace depotwise::recourse {
namespace {

/// The iterations for each order of the searches for a verdict, and the most that one gets.
constexpr std::array verdict_efforts{1.0, 7.0, 50.0};
constexpr double most_verdict_iterations = 100'000;
/// Up to this many orders, the exact solver gives a verdict sooner than the searches.
constexpr int quick_exact_orders = 12;
/// Of a day's budget, what is spent again on the routes that showed it to be served.
constexpr double share_for_witness = 0.5;

/// Limits on the design and a budget of demand are nothing to a day, and must not keep the quicker
/// engines from it.
model::Problem as_days_see_it(model::Problem problem) {
    problem.max_depots.reset();
    problem.gamma = model::infinity;
    problem.vehicle.count = model::unlimited_vehicles;
    return problem;
}

std::optional<DayArcs> table_if_useful(const routing::Network& network) {
    if (network.places() > tuning.scope.most_places ||
        network.places() - network.depots() < tuning.scope.fewest_orders)
        return std::nullopt;
    return DayArcs(network);
}

Verdict verdict_of_optimum(const model::ScoredPlan& best) {
    return best.score.slack > 0 ? Verdict::failed : Verdict::served;
}

const model::Plan& audited(const model::Problem& day, const model::Plan& plan) {
    if (!model::audit(day, plan).empty()) throw std::logic_error("a day's plan failed its audit");
    return plan;
}

}  // namespace

int order_count(const model::Problem& day) {
    return day.customer_count() - static_cast<int>(std::ranges::count(
                                      day.customers, model::Visit::never, &model::Order::visit));
}

RoutedDay optimal_day(const model::Problem& day, model::ScoredPlan best) {
    audited(day, best.plan);
    const Verdict verdict = verdict_of_optimum(best);
    return {std::move(best), verdict, true};
}

struct DaySolver::Shared {
    Shared(const model::Problem& first_stage, int threads)
        : problem(as_days_see_it(first_stage)), fleet_days(problem, exact, travel, threads) {}

    const model::Problem problem;
    const bool has_fleet_rules = !model::supports(model::Solver::search, problem) &&
                                 model::supports(model::Solver::fleet_search, problem);
    const ExactDays exact{problem};
    const LeastTravel travel{problem};
    const FleetDays fleet_days;
    /// Built when the first day needs it, since small days never do.
    std::once_flag built;
    std::optional<routing::Network> network;
    std::optional<DayArcs> arcs;
};

DaySolver::DaySolver(const Instance& instance, const model::Problem& problem, int threads)
    : instance_(instance),
      threads_(threads),
      shared_(std::make_shared<Shared>(problem, threads)),
      problem_(shared_->problem),
      exact_(shared_->exact) {}

Cause DaySolver::cause_of(const model::Problem& day) const {
    return cause_of_failure(day, shared_->travel);
}

HopelessOrders DaySolver::hopeless_orders(const model::Problem& day) const {
    return recourse::hopeless_orders(day, shared_->travel);
}

model::ScoredPlan DaySolver::search_fleet(const model::Problem& day, const model::Plan& start,
                                          const base::Effort& effort, std::uint64_t seed) const {
    return fleet_routing::search_day(day, shared_->fleet_days.network(), start, effort, seed);
}

bool DaySolver::has_fleet_rules() const {
    return shared_->has_fleet_rules;
}

bool DaySolver::packing_decides() const {
    return model::supports(model::Solver::packing_verdict, problem_);
}

Verdict DaySolver::judge(const model::Design& design, DayView today, const model::Plan& start,
                         const DayBudget& budget) const {
    model::Problem day;
    const auto whole_day = [&]() -> const model::Problem& {
        return day = model::day_problem(instance_, problem_, design, today.demands, today.traffic);
    };
    if (shared_->has_fleet_rules)
        return shared_->fleet_days.judge(whole_day(), start, budget).verdict;
    if (!model::supports(model::Solver::packing_bounds, problem_))
        return rule_by_routes(whole_day(), start, budget).verdict;
    const packing::Fleet fleet(problem_, design);
    const std::vector<double> orders = required_orders(today.demands);
    double total = 0;
    double largest = 0;
    for (const double order : orders) {
        total += order;
        largest = std::max(largest, order);
    }
    if (fleet.surely_refuses(total, largest)) return Verdict::failed;
    if (packing_decides() && fleet.surely_takes(total, largest)) return Verdict::served;
    return rule(packing::pack(fleet, orders, budget.limit), whole_day, start, budget).verdict;
}

RoutedDay DaySolver::route(const model::Design& design, DayView today, const model::Plan& start,
                           const DayBudget& budget) const {
    model::Problem day =
        model::day_problem(instance_, problem_, design, today.demands, today.traffic);
    RoutedDay routed = route_day(day, design, today.demands, start, budget);
    routed.day = std::move(day);
    return routed;
}

RoutedDay DaySolver::route_day(const model::Problem& day, const model::Design& design,
                               std::span<const double> demands, const model::Plan& start,
                               const DayBudget& budget) const {
    if (auto best = exact_.solve(day, budget.exact_seconds, budget.limit))
        return optimal_day(day, std::move(*best));
    if (shared_->has_fleet_rules) return shared_->fleet_days.route(day, start, budget);
    const double seconds = budget.share.seconds_left();
    std::optional<packing::Fleet> fleet;
    if (model::supports(model::Solver::packing_bounds, problem_)) fleet.emplace(problem_, design);
    const std::vector<double> orders = required_orders(demands);
    const auto pack = [&] {
        return fleet ? packing::pack(*fleet, orders, budget.limit) : packing::Packing{};
    };
    // The search gains from knowing that a day is lost, but a large day is packed along its routes.
    std::optional<packing::Packing> packed;
    bool must_fail = budget.known == Verdict::failed;
    if (fleet && budget.known == Verdict::undecided) {
        if (budget.needs_verdict && order_count(day) < large_day) packed = pack();
        must_fail = packed ? packed->fit == packing::Fit::no : packing::cannot_fit(*fleet, orders);
    }

    RoutedDay routed{search(day, start, must_fail, budget)};
    if (routed.best.score.slack == 0 || must_fail) {
        routed.verdict = verdict_of_optimum(routed.best);
        return routed;
    }
    if (!budget.needs_verdict) return routed;
    Ruling ruling = rule(
        packed ? std::move(*packed) : pack(), [&]() -> const model::Problem& { return day; }, start,
        budget);
    routed.verdict = ruling.verdict;
    if (ruling.verdict != Verdict::served) return routed;
    DayBudget again = budget;
    again.iterations = std::ceil(share_for_witness * budget.iterations);
    again.share = budget.limit.within(share_for_witness * seconds);
    routed.best = search(day, ruling.witness, false, again);
    if (routed.best.score.slack > 0) routed.best = model::scored(day, audited(day, ruling.witness));
    return routed;
}

std::vector<double> DaySolver::required_orders(std::span<const double> demands) const {
    std::vector<double> orders(demands.begin(), demands.end());
    for (std::size_t customer = 0; customer < orders.size(); ++customer) {
        if (instance_.customers[customer].penalty) orders[customer] = 0;
    }
    return orders;
}

DaySolver::Ruling DaySolver::rule(packing::Packing packed,
                                  const std::function<const model::Problem&()>& day,
                                  const model::Plan& start, const DayBudget& budget) const {
    if (packed.fit == packing::Fit::no) return {Verdict::failed};
    if (!packing_decides()) return rule_by_routes(day(), start, budget);
    if (packed.fit == packing::Fit::undecided) return {};
    return {Verdict::served, std::move(packed.loading)};
}

DaySolver::Ruling DaySolver::rule_by_routes(const model::Problem& day, const model::Plan& start,
                                            const DayBudget& budget) const {
    const auto exactly = [&]() -> Ruling {
        auto best = exact_.solve(day, budget.exact_seconds, budget.limit);
        return best ? Ruling{verdict_of_optimum(*best), std::move(best->plan)} : Ruling{};
    };
    const int orders = order_count(day);
    if (orders <= quick_exact_orders) {
        if (Ruling ruling = exactly(); ruling.verdict != Verdict::undecided) return ruling;
    }
    if (!model::supports(model::Solver::search, day)) return exactly();
    for (const double effort : verdict_efforts) {
        const double iterations = std::min(1 + effort * orders, most_verdict_iterations);
        model::ScoredPlan best =
            search(day, start, false,
                   {.iterations = iterations, .share = budget.limit, .limit = budget.limit});
        if (best.score.slack == 0) return {Verdict::served, std::move(best.plan)};
        if (effort == verdict_efforts.front() && cannot_be_routed(day)) return {Verdict::failed};
        if (budget.limit.passed() || iterations == most_verdict_iterations) break;
    }
    return exactly();
}

model::ScoredPlan DaySolver::search(const model::Problem& day, const model::Plan& start,
                                    bool must_fail, const DayBudget& budget) const {
    const auto run = [&](const model::Problem& problem, const routing::Network& network,
                         const std::optional<DayArcs>& arcs, const model::Plan& from) {
        return search_day(problem, network,
                          {from, must_fail, budget.limit, budget.seed, arcs ? &*arcs : nullptr},
                          {budget.iterations, budget.share});
    };
    if (3 * order_count(day) < day.customer_count()) {
        // The shared lists of neighbours would hold too few that order today.
        const model::CompactProblem part = model::compact(day);
        const routing::Network network(part.problem, 1);
        model::ScoredPlan best =
            run(part.problem, network, table_if_useful(network), part.in_part(start));
        best.plan = part.in_whole(std::move(best.plan));
        return best;
    }
    std::call_once(shared_->built, [&] {
        shared_->arcs = table_if_useful(shared_->network.emplace(problem_, threads_));
    });
    return run(day, *shared_->network, shared_->arcs, start);
}

}  // namespace depotwise::recourse
