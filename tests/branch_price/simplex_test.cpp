#include <gtest/gtest.h>

#include "base/random.hpp"
#include "branch_price/clp_column_lp.hpp"
#include "exact/lp/mip.hpp"
#include "model/tolerance.hpp"

namespace depotwise {
namespace {

using model::infinity;

/// A degenerate covering and partitioning LP, changed alike in our simplex and in CLP.
class TwinLps {
public:
    TwinLps(std::uint64_t seed, int rows) : random_(seed) {
        for (int row = 0; row < rows; ++row) add_row({1, random_.chance(0.7) ? 1 : infinity, {}});
        for (int row = 0; row < rows; ++row) add_column(100, {{row, 1}});
    }

    void add_random_columns(int rows) {
        for (int count = 0; count < rows; ++count) {
            std::vector<lp::Coefficient> column;
            for (int row = 0; row < rows; ++row) {
                if (random_.chance(0.2)) column.push_back({row, 1});
            }
            add_column(5 + random_.below(10), column);
        }
    }
    /// Limits or forbids some columns, but not those that keep the LP feasible.
    void restrict(int rows) {
        lp::RangedRow row{-infinity, random_.between(0.5, 2), {}};
        for (int column = rows; column < std::ssize(mip_.columns); ++column) {
            if (random_.chance(0.3)) row.coefficients.push_back({column, random_.between(0.1, 2)});
            if (!random_.chance(0.05)) continue;
            own_->forbid(column);
            clp_.forbid(column);
            mip_.columns[column].upper = 0;
        }
        add_row(row);
    }
    void expect_agreement() {
        own_ = own_->clone();
        if (random_.chance(0.3)) own_->rest();
        lp::ColumnLp::Solution ours;
        lp::ColumnLp::Solution theirs;
        own_->solve(1e-9, ours);
        clp_.solve(1e-9, theirs);
        ASSERT_TRUE(ours.optimal);
        EXPECT_NEAR(ours.objective, theirs.objective, 1e-6);
        double dual_objective = 0;
        for (std::size_t row = 0; row < mip_.rows.size(); ++row) {
            dual_objective += ours.duals[row] * mip_.rows[row].limit;
        }
        EXPECT_NEAR(dual_objective, ours.objective, 1e-6);
        objective_ = ours.objective;
    }
    void expect_highs_to_agree() const { EXPECT_NEAR(lp::solve(mip_).objective, objective_, 1e-5); }

private:
    void add_row(const lp::RangedRow& row) {
        own_->add_rows({&row, 1});
        clp_.add_rows({&row, 1});
        const bool at_most = std::isinf(row.low);
        const lp::Sense sense = row.low == row.high ? lp::Sense::equal : lp::Sense::at_least;
        mip_.rows.push_back(
            {"", {}, at_most ? lp::Sense::at_most : sense, at_most ? row.high : row.low});
        for (const auto& [column, value] : row.coefficients) {
            mip_.rows.back().terms.push_back({column, value});
        }
    }
    void add_column(double cost, const std::vector<lp::Coefficient>& column) {
        own_->add_column(cost, column);
        clp_.add_column(cost, column);
        const int index = mip_.add_column({.cost = cost});
        for (const auto& [row, value] : column) mip_.rows[row].terms.push_back({index, value});
    }

    base::Random random_;
    std::unique_ptr<lp::ColumnLp> own_ = lp::make_dense_simplex();
    test::ClpColumnLp clp_;
    lp::Mip mip_;
    double objective_ = 0;
};

TEST(DenseSimplex, AgreesWithClpAndHighsThroughChanges) {
    for (int seed = 0; seed < 40; ++seed) {
        SCOPED_TRACE(seed);
        const int rows = 3 + seed;
        TwinLps twins(seed, rows);
        for (int round = 0; round < 6; ++round) {
            twins.add_random_columns(rows);
            twins.expect_agreement();
            twins.restrict(rows);
            twins.expect_agreement();
        }
        twins.expect_highs_to_agree();
    }
}

TEST(DenseSimplex, RemovesOnlyWhatTheBasisCanSpare) {
    const auto simplex = lp::make_dense_simplex();
    simplex->add_rows(std::vector<lp::RangedRow>{{-infinity, 9, {}}, {2, 5, {}}});
    simplex->add_column(4, {{{0, 1}, {1, 1}}});
    simplex->add_column(3, {{{0, 1}, {1, 1}}});
    lp::ColumnLp::Solution solution;
    simplex->solve(1e-9, solution);
    std::vector<char> columns = {1, 1};
    std::vector<char> rows = {1, 1};
    simplex->remove_columns(columns);
    simplex->remove_rows(rows);
    EXPECT_EQ(columns, (std::vector<char>{1, 0}));
    EXPECT_EQ(rows, (std::vector<char>{1, 0}));
    simplex->set_cost(0, -1);
    simplex->solve(1e-9, solution);
    EXPECT_TRUE(solution.optimal);
    EXPECT_EQ(solution.values, std::vector{5.0});
    EXPECT_EQ(solution.duals, std::vector{-1.0});
}

TEST(DenseSimplex, DoesNotCallInfeasibleOrUnboundedOptimal) {
    const auto simplex = lp::make_dense_simplex();
    simplex->add_rows(std::vector<lp::RangedRow>{{1, infinity, {}}});
    lp::ColumnLp::Solution solution;
    simplex->solve(1e-9, solution);
    EXPECT_FALSE(solution.optimal);
    simplex->add_column(-1, {{{0, 1}}});
    simplex->solve(1e-9, solution);
    EXPECT_FALSE(solution.optimal);
}

}  // namespace
}  // namespace depotwise
