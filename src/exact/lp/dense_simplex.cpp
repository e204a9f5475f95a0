// Changes to the programme. The method itself is in dense_simplex_solve.cpp.
#include "exact/lp/dense_simplex.hpp"

#include <limits>

#include "exact/lp/lanes.hpp"

namespace depotwise::lp {

std::unique_ptr<ColumnLp> make_dense_simplex() {
    return std::make_unique<DenseSimplex>();
}

std::unique_ptr<ColumnLp> DenseSimplex::clone() const {
    return std::make_unique<DenseSimplex>(*this);
}

void DenseSimplex::add_rows(std::span<const RangedRow> rows) {
    if (rows.empty()) return;
    if (!inverse_.empty()) widen_basis(rows);
    const int added = static_cast<int>(rows.size());
    const int columns = variable_count() - rows_;
    std::vector<int> lengths(columns);
    for (const auto& row : rows) {
        for (const auto& coefficient : row.coefficients) ++lengths[coefficient.index];
    }
    std::vector<int> starts = {0};
    std::vector<Coefficient> coefficients;
    for (int row = 0; row < rows_ + added; ++row) {
        coefficients.push_back({row, -1});
        starts.push_back(row + 1);
    }
    std::vector<int> next_free(columns);
    for (int column = 0; column < columns; ++column) {
        const auto old = column_of(rows_ + column);
        coefficients.insert(coefficients.end(), old.begin(), old.end());
        next_free[column] = static_cast<int>(coefficients.size());
        starts.push_back(next_free[column] + lengths[column]);
        coefficients.resize(starts.back());
    }
    variables_.insert(variables_.begin() + rows_, added, {.basic = true});
    for (const auto& row : rows) {
        for (const auto& [column, value] : row.coefficients) {
            coefficients[next_free[column]++] = {rows_, value};
        }
        set_range(rows_++, row.low, row.high);
    }
    starts_ = std::move(starts);
    coefficients_ = std::move(coefficients);
}

/// The slacks of new rows join the basis, which needs no fresh inversion.
void DenseSimplex::widen_basis(std::span<const RangedRow> rows) {
    std::vector<int> positions(variables_.size(), -1);
    for (int position = 0; position < rows_; ++position) positions[basis_[position]] = position;
    std::vector<std::vector<double>> by_position;
    for (const RangedRow& row : rows) {
        auto& dense = by_position.emplace_back(padded(rows_));
        for (const auto& [column, value] : row.coefficients) {
            if (const int position = positions[rows_ + column]; position >= 0)
                dense[position] += value;
        }
    }
    inverse_.add_rows(by_position);
    const int added = static_cast<int>(rows.size());
    for (int& variable : basis_) variable += variable < rows_ ? 0 : added;
    for (int row = rows_; row < rows_ + added; ++row) basis_.push_back(row);
}

/// The reverse, for the marked slacks.
void DenseSimplex::narrow_basis(const std::vector<char>& marked) {
    std::vector<int> rows;
    std::vector<int> positions;
    for (int index = 0; index < rows_; ++index) {
        if (marked[index] == 0) rows.push_back(index);
        if (marked[basis_[index]] == 0) positions.push_back(index);
    }
    inverse_.keep(rows, positions);
    std::erase_if(basis_, [&](int variable) { return marked[variable] != 0; });
}

void DenseSimplex::add_column(double cost, std::span<const Coefficient> coefficients) {
    variables_.push_back({.cost = cost, .high = std::numeric_limits<double>::infinity()});
    coefficients_.insert(coefficients_.end(), coefficients.begin(), coefficients.end());
    starts_.push_back(static_cast<int>(coefficients_.size()));
}

void DenseSimplex::set_range(int row, double low, double high) {
    variables_[row].low = low;
    variables_[row].high = high;
}

void DenseSimplex::remove_columns(std::vector<char>& marked) {
    std::vector<char> doomed(variables_.size());
    for (int variable = rows_; variable < variable_count(); ++variable) {
        if (variables_[variable].basic) marked[variable - rows_] = 0;
        doomed[variable] = marked[variable - rows_];
    }
    remove_variables(doomed);
}

void DenseSimplex::remove_rows(std::vector<char>& marked) {
    std::vector<char> doomed(variables_.size());
    bool any = false;
    for (int row = 0; row < rows_; ++row) {
        if (!variables_[row].basic) marked[row] = 0;
        doomed[row] = marked[row];
        any = any || marked[row] != 0;
    }
    if (!any) return;
    if (!inverse_.empty()) narrow_basis(doomed);
    remove_variables(doomed);
}

/// A slack takes its row with it.
void DenseSimplex::remove_variables(const std::vector<char>& marked) {
    std::vector<int> renumbered(variables_.size(), -1);
    int kept = 0;
    int kept_rows = 0;
    int filled = 0;
    for (int variable = 0; variable < variable_count(); ++variable) {
        if (marked[variable] != 0) continue;
        renumbered[variable] = kept;
        if (variable < rows_) ++kept_rows;
        const int start = filled;
        for (const auto [row, value] : column_of(variable)) {
            if (marked[row] == 0) coefficients_[filled++] = {renumbered[row], value};
        }
        starts_[kept] = start;
        variables_[kept++] = variables_[variable];
    }
    starts_[kept] = filled;
    starts_.resize(kept + 1);
    variables_.resize(kept);
    coefficients_.resize(filled);
    rows_ = kept_rows;
    if (inverse_.empty()) return;
    for (int& variable : basis_) variable = renumbered[variable];
}

std::size_t DenseSimplex::bytes() const {
    return inverse_.bytes() + coefficients_.capacity() * sizeof(Coefficient) +
           variables_.capacity() * (sizeof(Variable) + 5 * sizeof(double));
}

}  // namespace depotwise::lp
