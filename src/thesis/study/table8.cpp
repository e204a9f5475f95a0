#include <fmt/format.h>

#include "depotwise/depotwise.hpp"
#include "exact/flow_mip/answer.hpp"
#include "model/slack_measure.hpp"
#include "thesis/study/experiments.hpp"
#include "thesis/study/published.hpp"

namespace depotwise::study {
namespace {

/// The thesis gave each of its 90 MIPs an hour.
constexpr double default_mip_seconds = 10;
constexpr double branch_price_seconds = 120;

/// The MIPs of one instance, each with the new inequalities and then with the known ones alone.
class MipTrials {
public:
    MipTrials(const Instance& instance, double seconds, const std::atomic<bool>* stop)
        : problem_(model::first_stage_problem(instance)),
          seconds_(seconds),
          deadline_(model::infinity, stop) {}

    std::vector<MipRun> run(double nominal_cost, double strict_cost) {
        run_both({}, std::nullopt);
        // As in Algorithm 1 the nominal plan is the start, and both runs get the same one.
        run_both({.goal = flow_mip::Goal::least_slack,
                  .budget = model::budget_for(0.5, nominal_cost, strict_cost)},
                 cheapest_ ? std::optional(cheapest_->plan) : std::nullopt);
        run_both({.max_slack = 0}, std::nullopt);
        return runs_;
    }

private:
    void run_both(flow_mip::Question question, const std::optional<model::Plan>& start) {
        const auto score = [&](const model::Plan& plan) {
            return model::score_under(SlackMeasure::flow, problem_, plan);
        };
        for (const Inequalities inequalities : {Inequalities::all, Inequalities::known}) {
            question.inequalities = inequalities;
            const double began = base::now();
            const flow_mip::Answer answer =
                flow_mip::answer(problem_, question, score,
                                 {.deadline = deadline_.within(seconds_), .start = start});
            MipRun& run = runs_.emplace_back(MipRun{.seconds = base::now() - began});
            if (!answer.best) continue;
            const model::Score best = answer.best->score;
            run.found = true;
            run.objective = question.goal == flow_mip::Goal::least_cost ? best.cost : best.slack;
            run.gap_pct = answer.proven ? 0 : 100 * (1 - answer.bound / run.objective);
            if (!cheapest_ || best.cost < cheapest_->score.cost) cheapest_ = answer.best;
        }
    }

    model::Problem problem_;
    double seconds_;
    base::Deadline deadline_;
    std::optional<model::ScoredPlan> cheapest_;
    std::vector<MipRun> runs_;
};

}  // namespace

Instance prins_instance(const Settings& settings, int table, const char* file,
                        std::optional<int> customers) {
    if (settings.prins_folder.empty()) {
        throw InputError(fmt::format(
            "Table {} needs the Prins files, such as {}; name their folder with `prins`", table,
            file));
    }
    const std::filesystem::path path = settings.prins_folder / file;
    Instance instance = read(path);
    if (std::ssize(instance.customers) < customers.value_or(1) || !instance.travel.matrix.empty()) {
        throw InputError(fmt::format(
            "{}: this is not the Prins instance of that name; check `prins`", path.string()));
    }
    if (customers) instance.customers.resize(*customers);
    for (auto& customer : instance.customers) customer.deviation = 0.5 * customer.demand;
    return instance;
}

Instance benchmark_instance(const Settings& settings, int index) {
    const PublishedBenchmark& benchmark = published_benchmarks()[index];
    return prins_instance(settings, benchmark_table, benchmark.file, benchmark.customers);
}

Record run_benchmark(const Settings& settings, Piece piece, const std::atomic<bool>* stop) {
    const Instance instance = benchmark_instance(settings, piece.index);
    Options options = piece_options(settings, branch_price_seconds, stop);
    options.method = Method::branch_price;
    options.rho = {0, 0.5, 1};
    options.scenarios = 0;
    options.seed = settings.seed;
    const Result result = solve(instance, options);

    Record record = record_of(piece, instance, result);
    const double seconds = settings.solve_limit.value_or(default_mip_seconds);
    if (seconds > 0 && result.nominal_cost && result.strict_cost) {
        record.mip_runs =
            MipTrials(instance, seconds, stop).run(*result.nominal_cost, *result.strict_cost);
    }
    return record;
}

}  // namespace depotwise::study
