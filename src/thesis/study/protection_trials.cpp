// One instance of Tables 11 to 14: a design for each protection, all tested on the same days.
#include <algorithm>
#include <map>
#include <tuple>

#include "base/random.hpp"
#include "depotwise/depotwise.hpp"
#include "model/audit.hpp"
#include "recourse/second_stage.hpp"
#include "results/named_plans.hpp"
#include "thesis/study/experiments.hpp"
#include "thesis/study/protection.hpp"

namespace depotwise::study {
namespace {

constexpr double promised_level = 95;
/// For each customer: the default for one solve, and what one routed day gets.
constexpr std::int64_t solve_iterations = 1000;
constexpr std::int64_t routed_day_iterations = 150;

// Times as shares of the longest way from a site to a customer.
constexpr double service_share = 0.05;
constexpr double window_share = 0.3;

std::vector<Protection> protections_of_demand() {
    std::vector<Protection> all;
    for (const double rho : {0.0, 0.2, 0.4, 0.6, 0.8, 1.0}) all.push_back({Knob::rho, rho});
    for (const Knob knob : {Knob::gamma, Knob::both}) {
        for (const double gamma : {0.5, 1.0, 2.0, 3.0, 5.0})
            all.push_back({knob, knob == Knob::gamma ? 1 : 0.5, gamma});
    }
    for (const double correlation : {0.0, day_correlation})
        all.push_back({Knob::service_level, {}, {}, promised_level, correlation});
    return all;
}

std::vector<Protection> protections_of_travel() {
    std::vector<Protection> all;
    for (const double legs : {0, 1, 2, 3}) all.push_back({Knob::gamma, 0, legs});
    all.push_back({Knob::gamma, 0});
    all.push_back({Knob::service_level, {}, {}, promised_level});
    return all;
}

double length_between(const Instance& instance, std::size_t from, std::size_t to) {
    const auto position = [&](std::size_t place) {
        const std::size_t sites = instance.depots.size();
        return (place < sites ? instance.depots[place].position
                              : instance.customers[place - sites].position)
            .value_or(Position{});
    };
    return model::distance_between(position(from), position(to), instance.geographic);
}

/// Makes demand certain and travel uncertain. Each site can reach each window even when delayed.
void add_windows_and_delays(Instance& instance, base::Random random) {
    std::vector<double> farthest(instance.customers.size());
    for (std::size_t customer = 0; customer < farthest.size(); ++customer) {
        for (std::size_t site = 0; site < instance.depots.size(); ++site) {
            farthest[customer] =
                std::max(farthest[customer],
                         length_between(instance, site, instance.depots.size() + customer));
        }
    }
    const double longest = std::ranges::max(farthest);
    for (std::size_t index = 0; index < farthest.size(); ++index) {
        Customer& customer = instance.customers[index];
        customer.deviation = 0;
        customer.service_time = service_share * longest;
        const double latest =
            (1 + leg_delay) * farthest[index] + random.between(service_share, 1) * longest;
        customer.window = {std::max(0.0, latest - window_share * longest), latest};
    }
    instance.travel.time_deviation = leg_delay;
    instance.travel.gamma = 0;
}

/// The instance on a day when each leg has a delay of its own.
Instance with_delayed_legs(Instance instance, base::Random random) {
    const std::size_t places = instance.depots.size() + instance.customers.size();
    for (std::size_t leg = 0; leg < places * places; ++leg) {
        instance.travel.times.push_back(length_between(instance, leg / places, leg % places) *
                                        random.between(1, 1 + leg_delay));
    }
    return instance;
}

class ProtectionTrials {
public:
    ProtectionTrials(const Settings& settings, Piece piece, const std::atomic<bool>* stop)
        : settings_(settings),
          piece_(piece),
          instance_(protection_instance(settings, piece)),
          stop_(stop) {}

    Record run() {
        for (const Protection& protection : protections_of(piece_.table)) choose(protection);
        const double began = base::now();
        price_designs();
        const recourse::DaySolver solver(instance_, problem_);
        for (int day = 0; day < judged_days() && !deadline_.passed(); ++day) {
            if (is_of_travel(piece_.table)) {
                const Instance delayed =
                    with_delayed_legs(instance_, base::Random(test_seed_, ~day));
                const model::Problem problem = model::first_stage_problem(delayed);
                judge(0, delayed, problem, recourse::DaySolver(delayed, problem),
                      recourse::nominal_day(delayed));
            } else {
                judge(0, instance_, problem_, solver, test_day(day, 0));
            }
            judge(1, instance_, problem_, solver, test_day(day, day_correlation));
        }
        record_.second_stage_seconds = base::now() - began;
        return std::move(record_);
    }

private:
    int judged_days() const { return judged_per_routed_day * settings_.scenarios; }
    Day test_day(int day, double correlation) const {
        return recourse::sampled_day(instance_, correlation, test_seed_, day);
    }

    Result solved(const Protection& protection) const {
        Instance instance = instance_;
        Options options = piece_options(settings_, settings_.solve_limit, stop_);
        options.method = settings_.method;
        options.iterations =
            settings_.iterations.value_or(solve_iterations * problem_.customer_count());
        options.seed = solve_seed_;
        options.scenarios = 0;
        options.rho = {0, 1};
        options.service_level = protection.service_level;
        options.correlation = protection.correlation.value_or(0);
        if (protection.service_level) return solve(instance, options);
        if (is_of_travel(piece_.table)) {
            instance.travel.gamma = protection.gamma;
        } else {
            instance.gamma = protection.gamma;
        }
        options.rho.clear();
        for (const Protection& other : protections_of(piece_.table)) {
            if (other.rho && other.gamma == protection.gamma) options.rho.push_back(*other.rho);
        }
        return solve(instance, options);
    }

    /// One solve gives the plans for every rho at its gamma.
    void choose(const Protection& protection) {
        const auto key =
            std::tuple(protection.gamma, protection.service_level, protection.correlation);
        if (!results_.contains(key)) {
            results_[key] = solved(protection);
            record_.first_stage_seconds += results_[key].statistics.seconds;
        }
        const Result& result = results_[key];
        Plan plan;
        if (result.recommendation) {
            plan = {.depots = result.recommendation->depots,
                    .routes = result.recommendation->routes};
        } else {
            const auto found = std::ranges::find(result.plans, protection.rho, &Plan::rho);
            plan = found != result.plans.end() ? *found : result.plans.back();
        }
        const auto& [design, routes] = designs_.emplace_back(recourse::DesignToTest{
            results::listed_design(instance_, ids_, plan), ids_.routes_of(plan, problem_)});
        record_.trials.push_back({.planned_cost = model::fixed_cost(problem_, design) +
                                                  model::breakdown(problem_, routes).travel,
                                  .seconds = result.statistics.seconds,
                                  .proven = plan.status == Status::optimal});
    }

    void price_designs() {
        std::vector<Day> days;
        days.reserve(settings_.scenarios);
        for (int day = 0; day < settings_.scenarios; ++day) days.push_back(test_day(day, 0));
        const std::vector<Evaluation> tested =
            recourse::test_designs(instance_, problem_, designs_, days,
                                   {.deadline = deadline_,
                                    .iterations = routed_day_iterations * problem_.customer_count(),
                                    .seed = test_seed_});
        for (std::size_t trial = 0; trial < tested.size(); ++trial)
            record_.trials[trial].expected_cost = tested[trial].expected_cost;
    }

    /// Adds one day of a kind to each trial. Planned routes that hold show that a design serves it.
    void judge(std::size_t kind, const Instance& instance, const model::Problem& problem,
               const recourse::DaySolver& solver, const Day& day) {
        const double weight = 100.0 / judged_days();
        std::map<model::Design, recourse::Verdict> verdicts;
        for (std::size_t index = 0; index < designs_.size(); ++index) {
            const auto& [design, routes] = designs_[index];
            const auto driven = model::scored_if_feasible(
                model::day_problem(instance, problem, design, day.demands, day.traffic), routes);
            if (driven && driven->score.slack == 0) {
                verdicts[design] = recourse::Verdict::served;
            } else {
                record_.trials[index].broken_pct.at(kind) += weight;
            }
        }
        for (std::size_t index = 0; index < designs_.size(); ++index) {
            const auto& [design, routes] = designs_[index];
            if (!verdicts.contains(design)) {
                verdicts[design] = solver.judge(
                    design, day, routes,
                    {.limit = deadline_, .exact_seconds = exact_day_seconds, .seed = test_seed_});
            }
            Trial& trial = record_.trials[index];
            if (verdicts[design] == recourse::Verdict::failed) trial.failed_pct.at(kind) += weight;
            if (verdicts[design] == recourse::Verdict::undecided)
                trial.undecided_pct.at(kind) += weight;
        }
    }

    static constexpr double exact_day_seconds = 0.01;
    using Setting = std::optional<double>;

    const Settings& settings_;
    const Piece piece_;
    const Instance instance_;
    const std::atomic<bool>* stop_;
    const base::Deadline deadline_{model::infinity, stop_};
    const model::Problem problem_ = model::first_stage_problem(instance_);
    const results::Ids ids_{instance_};
    /// Apart, so that no service level has seen the days that test it.
    const std::uint64_t solve_seed_ = base::Random(settings_.seed, 2 * piece_.index).next();
    const std::uint64_t test_seed_ = base::Random(settings_.seed, 2 * piece_.index + 1).next();
    std::map<std::tuple<Setting, Setting, Setting>, Result> results_;
    std::vector<recourse::DesignToTest> designs_;
    Record record_{.piece = piece_};
};

}  // namespace

std::span<const Protection> protections_of(int table) {
    static const std::vector<Protection> of_demand = protections_of_demand();
    static const std::vector<Protection> of_travel = protections_of_travel();
    return is_of_travel(table) ? of_travel : of_demand;
}

Instance protection_instance(const Settings& settings, Piece piece) {
    Instance instance =
        is_of_prins_files(piece.table)
            ? prins_instance(settings, piece.table, prins_files.at(piece.index), std::nullopt)
            : generate(Recipe{}, settings.seed, piece.index).instance;
    if (is_of_travel(piece.table))
        add_windows_and_delays(instance, base::Random(~settings.seed, piece.index));
    return instance;
}

Record run_protections(const Settings& settings, Piece piece, const std::atomic<bool>* stop) {
    return ProtectionTrials(settings, piece, stop).run();
}

}  // namespace depotwise::study
