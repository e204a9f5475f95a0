#pragma once

#include <cmath>
#include <coin/ClpSimplex.hpp>
#include <memory>
#include <vector>

#include "exact/lp/column_lp.hpp"

namespace depotwise::test {

/// Rows or columns, packed as LP libraries take them.
struct Batch {
    void add(double low, double high, std::span<const lp::Coefficient> coefficients) {
        lows.push_back(std::max(low, -COIN_DBL_MAX));
        highs.push_back(std::min(high, COIN_DBL_MAX));
        for (const auto& [index, value] : coefficients) {
            indices.push_back(index);
            values.push_back(value);
        }
        starts.push_back(static_cast<int>(indices.size()));
    }
    int size() const { return static_cast<int>(lows.size()); }

    std::vector<double> lows, highs, costs, values;
    std::vector<int> indices;
    std::vector<int> starts = {0};
};

/// Unmarks what cannot be removed, and lists the rest.
template <typename Removable>
std::vector<int> listed(std::vector<char>& marked, Removable removable) {
    std::vector<int> indices;
    for (int index = 0; index < std::ssize(marked); ++index) {
        marked[index] = static_cast<char>(marked[index] != 0 && removable(index));
        if (marked[index] != 0) indices.push_back(index);
    }
    return indices;
}

/// CLP behind the master's interface: the yardstick for our own simplex, in answers and in speed.
class ClpColumnLp final : public lp::ColumnLp {
public:
    ClpColumnLp() {
        clp_.setLogLevel(0);
        clp_.scaling(0);
        clp_.setPrimalTolerance(1e-9);
    }
    std::unique_ptr<ColumnLp> clone() const override {
        return std::make_unique<ClpColumnLp>(*this);
    }

    void add_rows(std::span<const lp::RangedRow> rows) override {
        add_waiting_columns();
        Batch batch;
        for (const auto& row : rows) batch.add(row.low, row.high, row.coefficients);
        clp_.addRows(batch.size(), batch.lows.data(), batch.highs.data(), batch.starts.data(),
                     batch.indices.data(), batch.values.data());
        feasible_ = false;
    }
    void add_column(double cost, std::span<const lp::Coefficient> coefficients) override {
        waiting_.add(0, COIN_DBL_MAX, coefficients);
        waiting_.costs.push_back(cost);
    }
    void set_cost(int column, double cost) override {
        add_waiting_columns();
        clp_.setObjectiveCoefficient(column, cost);
    }
    void set_range(int row, double low, double high) override {
        clp_.setRowBounds(row, low, high);
        feasible_ = false;
    }
    void forbid(int column) override {
        add_waiting_columns();
        clp_.setColumnUpper(column, 0);
        feasible_ = false;
    }
    void remove_columns(std::vector<char>& marked) override {
        add_waiting_columns();
        const auto doomed = listed(
            marked, [&](int column) { return clp_.getColumnStatus(column) != ClpSimplex::basic; });
        clp_.deleteColumns(static_cast<int>(doomed.size()), doomed.data());
    }
    void remove_rows(std::vector<char>& marked) override {
        add_waiting_columns();
        const auto doomed =
            listed(marked, [&](int row) { return clp_.getRowStatus(row) == ClpSimplex::basic; });
        clp_.deleteRows(static_cast<int>(doomed.size()), doomed.data());
    }
    void solve(double cost_tolerance, Solution& solution) override {
        add_waiting_columns();
        clp_.setDualTolerance(std::max(cost_tolerance, 1e-9));
        feasible_ ? clp_.primal() : clp_.dual();
        feasible_ = true;
        const int columns = clp_.numberColumns();
        solution = {clp_.isProvenOptimal(),
                    clp_.objectiveValue(),
                    clp_.numberIterations(),
                    0,
                    {clp_.getColSolution(), clp_.getColSolution() + columns},
                    {clp_.getReducedCost(), clp_.getReducedCost() + columns},
                    {clp_.getRowPrice(), clp_.getRowPrice() + clp_.numberRows()}};
    }

private:
    void add_waiting_columns() {
        if (waiting_.size() == 0) return;
        clp_.addColumns(waiting_.size(), waiting_.lows.data(), waiting_.highs.data(),
                        waiting_.costs.data(), waiting_.starts.data(), waiting_.indices.data(),
                        waiting_.values.data());
        waiting_ = {};
    }

    ClpSimplex clp_;
    Batch waiting_;
    /// Whether the last basis is still feasible, so that the primal method suits.
    bool feasible_ = false;
};

}  // namespace depotwise::test
