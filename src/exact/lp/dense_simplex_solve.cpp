#include <algorithm>
#include <cmath>
#include <limits>
#include <numeric>

#include "exact/lp/dense_simplex.hpp"
#include "exact/lp/lanes.hpp"

namespace depotwise::lp {
namespace {

constexpr double value_tolerance = 1e-9;
constexpr double least_pivot = 1e-7;
constexpr double no_limit = std::numeric_limits<double>::infinity();
constexpr int most_rounds = 12;

}  // namespace

void DenseSimplex::solve(double cost_tolerance, Solution& solution) {
    cost_tolerance_ = cost_tolerance;
    pivots_ = 0;
    pivot_limit_ = 1000 + 40 * rows_;
    work_ = 0;
    solution.optimal = false;
    bool failed = false;
    double perturbation = 300;
    for (int round = 0;; ++round) {
        if (inverse_.empty() || failed || round == most_rounds / 2) invert();
        compute_values();
        compute_reduced_costs();
        const bool feasible = primal_feasible();
        solution.optimal = feasible && dual_feasible();
        if (solution.optimal || round == most_rounds || pivots_ >= pivot_limit_) break;
        const bool failed_before = failed;
        failed = feasible ? !run_primal(perturbation * value_tolerance)
                          : !run_dual(perturbation * cost_tolerance_);
        if (failed && failed_before) break;
        if (round > 0) perturbation /= 4;
    }
    report(solution);
}

void DenseSimplex::report(Solution& solution) const {
    solution.pivots = pivots_;
    solution.work = work_;
    solution.duals.assign(reduced_costs_.begin(), reduced_costs_.begin() + rows_);
    solution.reduced_costs.assign(reduced_costs_.begin() + rows_, reduced_costs_.end());
    solution.values.clear();
    solution.objective = 0;
    for (const Variable& variable : std::span(variables_).subspan(rows_)) {
        solution.values.push_back(variable.value);
        solution.objective += variable.cost * variable.value;
    }
}

inline double DenseSimplex::product(int variable, const std::vector<double>& by_row) const {
    const Coefficient* at = coefficients_.data() + starts_[variable];
    const Coefficient* end = coefficients_.data() + starts_[variable + 1];
    double even = 0;
    double odd = 0;
    for (; end - at > 1; at += 2) {
        even += at[0].value * by_row[at[0].index];
        odd += at[1].value * by_row[at[1].index];
    }
    if (at != end) even += at->value * by_row[at->index];
    return even + odd;
}

/// Pivots the basic columns into the basis of slacks. One that depends on the others stays out.
void DenseSimplex::invert() {
    inverse_.reset(rows_);
    basis_.resize(rows_);
    std::iota(basis_.begin(), basis_.end(), 0);
    std::vector<int> vacant;
    for (int row = 0; row < rows_; ++row) {
        if (!variables_[row].basic) vacant.push_back(row);
    }
    for (int variable = rows_; variable < variable_count(); ++variable) {
        if (!variables_[variable].basic) continue;
        inverse_.times(column_of(variable), pivot_column_);
        const auto best = std::max_element(vacant.begin(), vacant.end(), [&](int a, int b) {
            return std::abs(pivot_column_[a]) < std::abs(pivot_column_[b]);
        });
        if (best == vacant.end() || std::abs(pivot_column_[*best]) < least_pivot / 100) {
            variables_[variable].basic = false;
            continue;
        }
        work_ += inverse_.replace(*best, pivot_column_) / 3 + 4 * rows_;
        basis_[*best] = variable;
        vacant.erase(best);
    }
    for (const int row : vacant) variables_[row].basic = true;
    pivots_since_inversion_ = 0;
}

void DenseSimplex::compute_values() {
    directions_.assign(variables_.size(), 0);
    pivot_column_.assign(padded(rows_), 0);
    for (int index = 0; index < variable_count(); ++index) {
        Variable& variable = variables_[index];
        if (variable.basic) continue;
        variable.at_high =
            std::isinf(variable.low) || (variable.at_high && !std::isinf(variable.high));
        variable.value = variable.at_high ? variable.high : variable.low;
        if (variable.low < variable.high) directions_[index] = variable.at_high ? -1 : 1;
        // Only slacks rest anywhere but at zero.
        if (variable.value != 0) inverse_.add_column(index, variable.value, pivot_column_);
    }
    for (int position = 0; position < rows_; ++position) {
        variables_[basis_[position]].value = pivot_column_[position];
    }
}

void DenseSimplex::compute_reduced_costs() {
    pivot_column_.assign(padded(rows_), 0);
    for (int position = 0; position < rows_; ++position) {
        pivot_column_[position] = variables_[basis_[position]].cost;
    }
    inverse_.weigh(pivot_column_, by_row_);
    reduced_costs_.resize(variables_.size());
    for (int index = 0; index < variable_count(); ++index) {
        const Variable& variable = variables_[index];
        reduced_costs_[index] = variable.basic ? 0 : variable.cost - product(index, by_row_);
    }
    work_ += std::ssize(coefficients_) + 10 * variable_count() + rows_ * rows_ / 2;
}

void DenseSimplex::compute_pivot_row(int position) {
    inverse_.copy_row(position, by_row_);
    pivot_row_.resize(variables_.size());
    for (int index = 0; index < variable_count(); ++index) {
        pivot_row_[index] = directions_[index] == 0 ? 0 : product(index, by_row_);
    }
    work_ += std::ssize(coefficients_) + 8 * variable_count();
}

/// Positive above the upper limit, negative below the lower.
inline double DenseSimplex::infeasibility(int position) const {
    const Variable& variable = variables_[basis_[position]];
    if (variable.value > variable.high + value_tolerance) return variable.value - variable.high;
    return variable.value < variable.low - value_tolerance ? variable.value - variable.low : 0;
}

bool DenseSimplex::primal_feasible() const {
    for (int position = 0; position < rows_; ++position) {
        if (infeasibility(position) != 0) return false;
    }
    return true;
}

bool DenseSimplex::dual_feasible() const {
    for (int index = 0; index < variable_count(); ++index) {
        if (directions_[index] * reduced_costs_[index] < -cost_tolerance_) return false;
    }
    return true;
}

/// Moves `entering` by `step` and swaps it into the basis, given the pivot row and column.
void DenseSimplex::pivot(int entering, int position, double step, bool leaves_high) {
    for (int other = 0; other < rows_; ++other) {
        variables_[basis_[other]].value -= step * pivot_column_[other];
    }
    const double dual_step = reduced_costs_[entering] / pivot_column_[position];
    for (int index = 0; index < variable_count(); ++index) {
        reduced_costs_[index] -= dual_step * pivot_row_[index];
    }
    const int leaving = basis_[position];
    Variable& left = variables_[leaving];
    left.basic = false;
    left.at_high = leaves_high;
    left.value = leaves_high ? left.high : left.low;
    if (left.low < left.high) directions_[leaving] = leaves_high ? -1 : 1;
    reduced_costs_[leaving] = -dual_step;

    variables_[entering].basic = true;
    variables_[entering].value += step;
    directions_[entering] = 0;
    reduced_costs_[entering] = 0;
    basis_[position] = entering;
    work_ += inverse_.replace(position, pivot_column_) / 3 + 10 * rows_;
    ++pivots_;
    if (++pivots_since_inversion_ > 100 + 3 * rows_) invert();
}

int DenseSimplex::primal_entering() const {
    int entering = -1;
    double best = 0;
    for (int index = 0; index < variable_count(); ++index) {
        const double gain = directions_[index] * reduced_costs_[index];
        const double score = gain * std::abs(gain);
        if (score < best * weights_[index] && gain < -cost_tolerance_ / 2) {
            best = score / weights_[index];
            entering = index;
        }
    }
    return entering;
}

/// Harris' test: the largest pivot among those that block within the tolerance.
int DenseSimplex::primal_leaving(int entering, double& step) const {
    const auto room = [&](int position) {
        const Variable& variable = variables_[basis_[position]];
        const bool falls = directions_[entering] * pivot_column_[position] > 0;
        return std::max(0.0,
                        falls ? variable.value - variable.low : variable.high - variable.value);
    };
    double reach = no_limit;
    for (int position = 0; position < rows_; ++position) {
        const double size = std::abs(pivot_column_[position]);
        if (size > least_pivot) {
            reach = std::min(reach, (room(position) + value_tolerance / 4) / size);
        }
    }
    int leaving = -1;
    double largest = least_pivot;
    step = no_limit;
    for (int position = 0; position < rows_ && reach < no_limit; ++position) {
        const double size = std::abs(pivot_column_[position]);
        if (size > largest && room(position) <= reach * size) {
            largest = size;
            leaving = position;
            step = room(position) / size;
        }
    }
    return leaving;
}

bool DenseSimplex::run_primal(double perturbation) {
    for (const int index : basis_) {
        Variable& variable = variables_[index];
        if (variable.low == variable.high) continue;
        const double shift = perturbation * random_.between(1, 2);
        variable.value =
            std::min(std::max(variable.value, variable.low + shift), variable.high - shift);
    }
    weights_.assign(variables_.size(), 1);
    while (pivots_ < pivot_limit_) {
        const int entering = primal_entering();
        if (entering < 0) return true;
        inverse_.times(column_of(entering), pivot_column_);
        double step = 0;
        const int position = primal_leaving(entering, step);
        const double direction = directions_[entering];
        Variable& variable = variables_[entering];
        if (const double range = variable.high - variable.low; range < step) {
            for (int other = 0; other < rows_; ++other) {
                variables_[basis_[other]].value -= direction * range * pivot_column_[other];
            }
            variable.at_high = !variable.at_high;
            variable.value += direction * range;
            directions_[entering] = -direction;
            continue;
        }
        if (position < 0) return false;
        compute_pivot_row(position);
        const double size = pivot_column_[position];
        const double weight = std::min(weights_[entering] / (size * size), 1e12);
        for (int index = 0; index < variable_count(); ++index) {
            weights_[index] =
                std::max(weights_[index], weight * pivot_row_[index] * pivot_row_[index]);
        }
        weights_[basis_[position]] = std::max(weight, 1.0);
        pivot(entering, position, direction * step, direction * size < 0);
    }
    return false;
}

int DenseSimplex::dual_leaving() const {
    int leaving = -1;
    double best = 0;
    for (int position = 0; position < rows_; ++position) {
        const double amount = infeasibility(position);
        if (amount * amount > best * weights_[position]) {
            best = amount * amount / weights_[position];
            leaving = position;
        }
    }
    return leaving;
}

/// Harris' test again. `sign` is that of the leaving variable's infeasibility.
int DenseSimplex::dual_entering(double sign) const {
    const auto size_of = [&](int index) { return sign * directions_[index] * pivot_row_[index]; };
    const auto room = [&](int index) {
        return std::max(0.0, directions_[index] * reduced_costs_[index]);
    };
    double reach = std::numeric_limits<double>::max();
    for (int index = 0; index < variable_count(); ++index) {
        const double size = size_of(index);
        const double loose_room = room(index) + cost_tolerance_ / 4;
        if (loose_room < reach * size && size > least_pivot) reach = loose_room / size;
    }
    int entering = -1;
    double largest = least_pivot;
    for (int index = 0; index < variable_count(); ++index) {
        const double size = size_of(index);
        if (room(index) <= reach * size && size > largest) {
            largest = size;
            entering = index;
        }
    }
    return entering;
}

bool DenseSimplex::run_dual(double perturbation) {
    for (int index = 0; index < variable_count(); ++index) {
        const double direction = directions_[index];
        if (direction * reduced_costs_[index] >= perturbation || direction == 0) continue;
        reduced_costs_[index] = direction * perturbation * random_.between(1, 2);
    }
    weights_.assign(rows_, 1);
    while (pivots_ < pivot_limit_) {
        const int position = dual_leaving();
        if (position < 0) return true;
        const double amount = infeasibility(position);
        compute_pivot_row(position);
        const int entering = dual_entering(amount > 0 ? 1 : -1);
        if (entering < 0) return false;
        inverse_.times(column_of(entering), pivot_column_);
        const double size = pivot_column_[position];
        const double weight = std::min(weights_[position] / (size * size), 1e12);
        for (int other = 0; other < rows_; ++other) {
            weights_[other] =
                std::max(weights_[other], weight * pivot_column_[other] * pivot_column_[other]);
        }
        weights_[position] = std::max(weight, 1.0);
        if (directions_[entering] * reduced_costs_[entering] < 0) reduced_costs_[entering] = 0;
        pivot(entering, position, amount / size, amount > 0);
    }
    return false;
}

}  // namespace depotwise::lp
