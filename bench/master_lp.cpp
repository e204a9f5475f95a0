// Times our own simplex, CLP and HiGHS as the master LP of the same proofs.
// Usage: bench_master_lp FILE [first customers], with deviations of half the demand.
#include <Highs.h>
#include <fmt/format.h>

#include <cstdlib>
#include <ctime>

#include "branch_price/clp_column_lp.hpp"
#include "depotwise/depotwise.hpp"
#include "frontier/methods.hpp"
#include "frontier/proof.hpp"
#include "io/adjust.hpp"

namespace depotwise::master_lp {
namespace {

class HighsColumnLp final : public lp::ColumnLp {
public:
    HighsColumnLp() {
        highs_.setOptionValue("output_flag", false);
        highs_.setOptionValue("presolve", "off");
        highs_.setOptionValue("threads", 1);
        highs_.setOptionValue("simplex_scale_strategy", 0);
        highs_.setOptionValue("primal_feasibility_tolerance", 1e-9);
    }
    std::unique_ptr<ColumnLp> clone() const override {
        auto copy = std::make_unique<HighsColumnLp>();
        copy->highs_.passModel(highs_.getLp());
        if (highs_.getBasis().valid) copy->highs_.setBasis(highs_.getBasis());
        copy->waiting_ = waiting_;
        return copy;
    }
    void add_rows(std::span<const lp::RangedRow> rows) override {
        test::Batch batch;
        for (const auto& row : rows) batch.add(row.low, row.high, row.coefficients);
        ready().addRows(batch.size(), batch.lows.data(), batch.highs.data(), batch.starts.back(),
                        batch.starts.data(), batch.indices.data(), batch.values.data());
        feasible_ = false;
    }
    void add_column(double cost, std::span<const lp::Coefficient> coefficients) override {
        waiting_.add(0, kHighsInf, coefficients);
        waiting_.costs.push_back(cost);
    }
    void set_cost(int column, double cost) override { ready().changeColCost(column, cost); }
    void set_range(int row, double low, double high) override {
        highs_.changeRowBounds(row, low, high);
        feasible_ = false;
    }
    void forbid(int column) override {
        ready().changeColBounds(column, 0, 0);
        feasible_ = false;
    }
    void remove_columns(std::vector<char>& marked) override {
        const auto& status = ready().getBasis().col_status;
        const auto doomed =
            test::listed(marked, [&](int at) { return status[at] != HighsBasisStatus::kBasic; });
        highs_.deleteCols(static_cast<int>(doomed.size()), doomed.data());
    }
    void remove_rows(std::vector<char>& marked) override {
        const auto& status = ready().getBasis().row_status;
        const auto doomed =
            test::listed(marked, [&](int at) { return status[at] == HighsBasisStatus::kBasic; });
        highs_.deleteRows(static_cast<int>(doomed.size()), doomed.data());
    }
    void solve(double cost_tolerance, Solution& solution) override {
        highs_.setOptionValue("dual_feasibility_tolerance", std::max(cost_tolerance, 1e-9));
        highs_.setOptionValue("simplex_strategy",
                              feasible_ ? kSimplexStrategyPrimal : kSimplexStrategyDual);
        ready().run();
        feasible_ = true;
        const HighsSolution& found = highs_.getSolution();
        solution = {highs_.getModelStatus() == HighsModelStatus::kOptimal,
                    highs_.getObjectiveValue(),
                    highs_.getInfo().simplex_iteration_count,
                    0,
                    found.col_value,
                    found.col_dual,
                    found.row_dual};
    }

private:
    Highs& ready() {
        if (waiting_.size() == 0) return highs_;
        highs_.addCols(waiting_.size(), waiting_.costs.data(), waiting_.lows.data(),
                       waiting_.highs.data(), waiting_.starts.back(), waiting_.starts.data(),
                       waiting_.indices.data(), waiting_.values.data());
        waiting_ = {};
        return highs_;
    }

    Highs highs_;
    test::Batch waiting_;
    bool feasible_ = false;
};

double cpu_seconds() {
    return static_cast<double>(std::clock()) / CLOCKS_PER_SEC;
}

double solving_seconds = 0;
int solves = 0;

/// Adds up the time of the solves.
class TimedLp final : public lp::ColumnLp {
public:
    explicit TimedLp(std::unique_ptr<ColumnLp> inner) : inner_(std::move(inner)) {}
    std::unique_ptr<ColumnLp> clone() const override {
        return std::make_unique<TimedLp>(inner_->clone());
    }
    void add_rows(std::span<const lp::RangedRow> rows) override { inner_->add_rows(rows); }
    void add_column(double cost, std::span<const lp::Coefficient> coefficients) override {
        inner_->add_column(cost, coefficients);
    }
    void set_cost(int column, double cost) override { inner_->set_cost(column, cost); }
    void set_range(int row, double low, double high) override { inner_->set_range(row, low, high); }
    void forbid(int column) override { inner_->forbid(column); }
    void remove_columns(std::vector<char>& marked) override { inner_->remove_columns(marked); }
    void remove_rows(std::vector<char>& marked) override { inner_->remove_rows(marked); }
    void solve(double cost_tolerance, Solution& solution) override {
        const double start = cpu_seconds();
        inner_->solve(cost_tolerance, solution);
        solving_seconds += cpu_seconds() - start;
        ++solves;
    }

private:
    std::unique_ptr<ColumnLp> inner_;
};

template <typename Library>
std::unique_ptr<lp::ColumnLp> timed_library() {
    return std::make_unique<TimedLp>(std::make_unique<Library>());
}

std::unique_ptr<lp::ColumnLp> timed_own() {
    return std::make_unique<TimedLp>(lp::make_dense_simplex());
}

void compare(const model::Problem& problem) {
    const frontier::Request request{.rhos = {0, 0.5, 1}, .deadline = base::Deadline(120)};
    const model::Frontier best = frontier::by_branch_price(problem, request, {}).frontier;
    fmt::print("{:6} {:>7} {:>9} {:>8} {:>9} {:>10}\n", "solver", "proven", "proof s", "solves",
               "solving s", "µs a solve");
    for (const auto& [name, make] : {std::pair{"own", &timed_own},
                                     {"CLP", &timed_library<test::ClpColumnLp>},
                                     {"HiGHS", &timed_library<HighsColumnLp>}}) {
        solving_seconds = 0;
        solves = 0;
        const double start = cpu_seconds();
        frontier::FirstStage stage{.frontier = best};
        frontier::Proof proof(problem, request, {.make_lp = make});
        proof.advance(stage, base::Deadline(120));
        fmt::print("{:6} {:>7} {:9.3f} {:8} {:9.3f} {:10.0f}\n", name, proof.done(),
                   cpu_seconds() - start, solves, solving_seconds, 1e6 * solving_seconds / solves);
    }
}

}  // namespace
}  // namespace depotwise::master_lp

int main(int count, char** arguments) {
    using namespace depotwise;
    if (count < 2) {
        fmt::print(stderr, "usage: bench_master_lp FILE [first customers]\n");
        return 2;
    }
    const auto first = count > 2 ? std::optional(std::atoi(arguments[2])) : std::nullopt;
    master_lp::compare(model::first_stage_problem(io::adjusted(read(arguments[1]), first, 0.5)));
}
