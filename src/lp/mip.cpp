#include "lp/mip.hpp"

#include <Highs.h>

#include <algorithm>

namespace depotwise::lp {
namespace {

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
    highs.setCallback([&settings](int, const std::string&, const HighsCallbackOutput*,
                                  HighsCallbackInput* input,
                                  void*) { input->user_interrupt = settings.deadline.passed(); });
    highs.startCallback(kCallbackMipInterrupt);
    highs.startCallback(kCallbackSimplexInterrupt);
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

}  // namespace

MipSolution solve(const Mip& mip, const MipSettings& settings) {
    if (mip.columns.empty()) return solve_without_columns(mip);
    if (settings.deadline.passed()) return {};
    Highs highs;
    highs.setOptionValue("output_flag", false);
    // HiGHS turns down numbers that it cannot handle. Nothing is then found, and nothing proven.
    if (highs.passModel(to_highs(mip)) == HighsStatus::kError) return {};
    set_limits(highs, settings);
    if (settings.branch_only) branch_only(highs);
    if (!settings.start.empty()) {
        HighsSolution start;
        start.col_value = settings.start;
        highs.setSolution(start);
    }
    if (highs.run() == HighsStatus::kError) return {};
    return read_solution(highs);
}

}  // namespace depotwise::lp
