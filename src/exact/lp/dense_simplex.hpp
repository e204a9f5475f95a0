#pragma once

#include "base/random.hpp"
#include "exact/lp/column_lp.hpp"
#include "exact/lp/dense_inverse.hpp"

namespace depotwise::lp {

/// Solves A·x − s = 0 with limits on s. Variables are numbered slacks first, then columns.
/// The dual method restores feasibility, on shifted costs if need be, and the primal method then
/// optimality. Each works on slightly perturbed data, as set partitioning is very degenerate.
class DenseSimplex final : public ColumnLp {
public:
    std::unique_ptr<ColumnLp> clone() const override;
    void add_rows(std::span<const RangedRow> rows) override;
    void add_column(double cost, std::span<const Coefficient> coefficients) override;
    void set_cost(int column, double cost) override { variables_[rows_ + column].cost = cost; }
    void set_range(int row, double low, double high) override;
    void forbid(int column) override { variables_[rows_ + column].high = 0; }
    void remove_columns(std::vector<char>& marked) override;
    void remove_rows(std::vector<char>& marked) override;
    void solve(double cost_tolerance, Solution& solution) override;
    void rest() override { inverse_.release(); }
    std::size_t bytes() const override;

private:
    struct Variable {
        double cost = 0;
        double low = 0;
        double high = 0;
        double value = 0;
        bool basic = false;
        bool at_high = false;
    };

    int variable_count() const { return static_cast<int>(variables_.size()); }
    std::span<const Coefficient> column_of(int variable) const {
        return {coefficients_.data() + starts_[variable],
                coefficients_.data() + starts_[variable + 1]};
    }
    double product(int variable, const std::vector<double>& by_row) const;
    void widen_basis(std::span<const RangedRow> rows);
    void narrow_basis(const std::vector<char>& marked);
    void remove_variables(const std::vector<char>& marked);

    void invert();
    void compute_values();
    void compute_reduced_costs();
    void compute_pivot_row(int position);
    double infeasibility(int position) const;
    bool primal_feasible() const;
    bool dual_feasible() const;
    void pivot(int entering, int position, double step, bool leaves_high);
    void report(Solution& solution) const;

    bool run_primal(double perturbation);
    int primal_entering() const;
    int primal_leaving(int entering, double& step) const;
    bool run_dual(double perturbation);
    int dual_leaving() const;
    int dual_entering(double sign) const;

    int rows_ = 0;
    std::vector<Variable> variables_;
    std::vector<int> starts_ = {0};
    std::vector<Coefficient> coefficients_;

    DenseInverse inverse_;
    /// The variable at each position of the basis.
    std::vector<int> basis_;
    int pivots_since_inversion_ = 0;

    // The state of one solve.
    double cost_tolerance_ = 0;
    int pivots_ = 0;
    int pivot_limit_ = 0;
    std::int64_t work_ = 0;
    std::vector<double> reduced_costs_;
    /// The way each variable may move from its limit: 1, -1, or 0 if it is basic or fixed.
    std::vector<double> directions_;
    /// Devex weights: by variable in the primal method, by position in the dual.
    std::vector<double> weights_;
    std::vector<double> pivot_row_;
    std::vector<double> pivot_column_;
    std::vector<double> by_row_;
    base::Random random_{1};
};

}  // namespace depotwise::lp
