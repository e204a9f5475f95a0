#pragma once

#include <cstddef>
#include <cstdint>
#include <memory>
#include <span>
#include <vector>

namespace depotwise::lp {

/// A coefficient, with the number of its row or column.
struct Coefficient {
    int index = 0;
    double value = 0;
};

/// Either limit may be infinite.
struct RangedRow {
    double low = 0;
    double high = 0;
    std::vector<Coefficient> coefficients;
};

/// A small linear programme that is changed and solved again thousands of times, each time from
/// its last basis. It minimises over columns that are at least zero.
class ColumnLp {
public:
    struct Solution {
        /// Otherwise the programme is infeasible, unbounded or too ill-conditioned.
        bool optimal = false;
        double objective = 0;
        int pivots = 0;
        /// Roughly the nanoseconds that the solve took, but counted and so repeatable.
        std::int64_t work = 0;
        std::vector<double> values;
        std::vector<double> reduced_costs;
        std::vector<double> duals;
    };

    virtual ~ColumnLp() = default;
    virtual std::unique_ptr<ColumnLp> clone() const = 0;

    virtual void add_rows(std::span<const RangedRow> rows) = 0;
    virtual void add_column(double cost, std::span<const Coefficient> coefficients) = 0;
    virtual void set_cost(int column, double cost) = 0;
    virtual void set_range(int row, double low, double high) = 0;
    /// Fixes a column at zero.
    virtual void forbid(int column) = 0;
    /// Removes the marked columns that are not basic, and unmarks the others.
    virtual void remove_columns(std::vector<char>& marked) = 0;
    /// Removes the marked rows whose slack is basic, and unmarks the others.
    virtual void remove_rows(std::vector<char>& marked) = 0;

    /// Reduced costs above `-cost_tolerance` count as optimal.
    virtual void solve(double cost_tolerance, Solution& solution) = 0;

    /// Frees what the next solve can work out again.
    virtual void rest() {}
    virtual std::size_t bytes() const { return 0; }
};

using MakeColumnLp = std::unique_ptr<ColumnLp> (*)();

/// A simplex method with an explicit inverse, for up to several hundred rows.
std::unique_ptr<ColumnLp> make_dense_simplex();

}  // namespace depotwise::lp
