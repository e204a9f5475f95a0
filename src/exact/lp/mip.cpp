#include "exact/lp/mip.hpp"

#include <Highs.h>
#include <fmt/format.h>

#include <algorithm>
#include <future>
#include <memory>
#include <mutex>
#include <thread>

#include "depotwise/errors.hpp"

namespace depotwise::lp {
namespace {

constexpr std::chrono::milliseconds poll_interval(10);
constexpr std::chrono::milliseconds time_to_stop(200);

/// Every shared HiGHS has the same file name, so the one that is loaded may be another, with other
/// classes or with a presolve that returns a wrong optimum.
void require_matching_highs() {
    if (highsVersionMajor() == HIGHS_VERSION_MAJOR && highsVersionMinor() == HIGHS_VERSION_MINOR)
        return;
    throw InputError(fmt::format(
        "HiGHS {}.{} is loaded, but Depotwise was built with {}.{}; see to LD_LIBRARY_PATH, or "
        "build it again",
        highsVersionMajor(), highsVersionMinor(), HIGHS_VERSION_MAJOR, HIGHS_VERSION_MINOR));
}

double row_lower(const MipRow& row) {
    return row.sense == Sense::at_most ? -unbounded : row.limit;
}

double row_upper(const MipRow& row) {
    return row.sense == Sense::at_least ? unbounded : row.limit;
}

HighsLp to_highs(const Mip& mip) {
    HighsLp program;
    HighsSparseMatrix& matrix = program.a_matrix_;
    matrix.format_ = MatrixFormat::kRowwise;
    program.num_col_ = matrix.num_col_ = static_cast<HighsInt>(mip.columns.size());
    program.num_row_ = matrix.num_row_ = static_cast<HighsInt>(mip.rows.size());
    for (const auto& column : mip.columns) {
        program.col_cost_.push_back(column.cost);
        program.col_lower_.push_back(column.lower);
        program.col_upper_.push_back(column.upper);
        program.integrality_.push_back(column.integer ? HighsVarType::kInteger
                                                      : HighsVarType::kContinuous);
    }
    matrix.start_ = {0};
    for (const auto& row : mip.rows) {
        program.row_lower_.push_back(row_lower(row));
        program.row_upper_.push_back(row_upper(row));
        for (const auto& term : row.terms) {
            matrix.index_.push_back(term.column);
            matrix.value_.push_back(term.factor);
        }
        matrix.start_.push_back(static_cast<HighsInt>(matrix.index_.size()));
    }
    return program;
}

void set_limits(Highs& highs, const MipSettings& settings) {
    highs.setOptionValue("threads", 1);
    highs.setOptionValue("mip_rel_gap", settings.relative_gap);
    highs.setOptionValue("mip_abs_gap", 0.0);
    if (settings.deadline.timed()) {
        highs.setOptionValue("time_limit", settings.deadline.seconds_left());
    }
    if (settings.nodes) {
        const auto nodes = std::min<std::int64_t>(*settings.nodes, kHighsIInf);
        highs.setOptionValue("mip_max_nodes", static_cast<HighsInt>(nodes));
    }
}

void branch_only(Highs& highs) {
    for (const char* extra :
         {"mip_heuristic_run_rins", "mip_heuristic_run_rens", "mip_heuristic_run_root_reduced_cost",
          "mip_heuristic_run_feasibility_jump", "mip_allow_restart",
          "mip_allow_cut_separation_at_nodes"}) {
        highs.setOptionValue(extra, false);
    }
    highs.setOptionValue("mip_pscost_minreliable", 0);
}

MipSolution read_solution(const Highs& highs) {
    const HighsInfo& info = highs.getInfo();
    MipSolution solution;
    solution.nodes = std::max<std::int64_t>(info.mip_node_count, 0);
    if (info.primal_solution_status == kSolutionStatusFeasible) {
        solution.values = highs.getSolution().col_value;
        solution.objective = info.objective_function_value;
    }
    // A program without integers, or one stopped early, never reaches the tree and has no bound.
    const bool branched = info.mip_node_count >= 0;
    switch (highs.getModelStatus()) {
        case HighsModelStatus::kOptimal:
            if (solution.values.empty()) break;
            solution.status = MipStatus::optimal;
            solution.bound = branched ? info.mip_dual_bound : solution.objective;
            break;
        case HighsModelStatus::kInfeasible:
        case HighsModelStatus::kUnboundedOrInfeasible:
            solution.status = MipStatus::infeasible;
            solution.bound = unbounded;
            break;
        case HighsModelStatus::kTimeLimit:
        case HighsModelStatus::kSolutionLimit:
        case HighsModelStatus::kInterrupt:
            if (branched) solution.bound = info.mip_dual_bound;
            break;
        default:
            break;
    }
    return solution;
}

MipSolution solve_without_columns(const Mip& mip) {
    const bool feasible = std::all_of(mip.rows.begin(), mip.rows.end(), [](const MipRow& row) {
        return row_lower(row) <= 0 && row_upper(row) >= 0;
    });
    if (!feasible) return {.status = MipStatus::infeasible, .bound = unbounded};
    return {.status = MipStatus::optimal, .objective = 0, .bound = 0};
}

/// One run of the solver. It refers to nothing of its caller's, whom it may outlive.
class Run {
public:
    /// False if HiGHS turns down the program's numbers.
    bool prepare(const Mip& mip, const MipSettings& settings) {
        highs_.setOptionValue("output_flag", false);
        if (highs_.passModel(to_highs(mip)) == HighsStatus::kError) return false;
        set_limits(highs_, settings);
        if (settings.branch_only) branch_only(highs_);
        if (!settings.start.empty()) {
            HighsSolution start;
            start.col_value = settings.start;
            highs_.setSolution(start);
        }
        highs_.setCallback([this](int event, const std::string&, const HighsCallbackOutput* output,
                                  HighsCallbackInput* input, void*) {
            if (event == kCallbackMipImprovingSolution) {
                const std::lock_guard lock(mutex_);
                best_ = {.values = output->mip_solution,
                         .objective = output->objective_function_value};
            } else {
                input->user_interrupt = stop_;
            }
        });
        highs_.startCallback(kCallbackMipImprovingSolution);
        highs_.startCallback(kCallbackMipInterrupt);
        highs_.startCallback(kCallbackSimplexInterrupt);
        return true;
    }

    MipSolution finish() {
        return highs_.run() == HighsStatus::kError ? MipSolution() : read_solution(highs_);
    }
    void ask_to_stop() { stop_ = true; }
    MipSolution best_so_far() {
        const std::lock_guard lock(mutex_);
        return best_;
    }

private:
    Highs highs_;
    std::atomic<bool> stop_ = false;
    std::mutex mutex_;
    MipSolution best_;
};

}  // namespace

MipSolution solve(const Mip& mip, const MipSettings& settings) {
    if (mip.columns.empty()) return solve_without_columns(mip);
    require_matching_highs();
    const auto run = std::make_shared<Run>();
    if (settings.deadline.passed() || !run->prepare(mip, settings)) return {};

    // HiGHS can go for seconds without a look at the clock or at an interruption. So it gets a
    // thread of its own, which is left to end by itself if it is that late.
    std::packaged_task<MipSolution()> task([run] { return run->finish(); });
    std::future<MipSolution> solution = task.get_future();
    std::thread solver(std::move(task));
    const auto ready_within = [&](std::chrono::milliseconds wait) {
        return solution.wait_for(wait) == std::future_status::ready;
    };
    while (!ready_within(poll_interval)) {
        if (!settings.deadline.passed()) continue;
        run->ask_to_stop();
        if (ready_within(time_to_stop)) break;
        solver.detach();
        return run->best_so_far();
    }
    solver.join();
    return solution.get();
}

}  // namespace depotwise::lp
