#include "history/regression.hpp"

#include <algorithm>
#include <cmath>
#include <numeric>
#include <utility>

namespace depotwise::history {
namespace {

using Matrix = std::vector<std::vector<double>>;

constexpr int huber_rounds = 4;
/// Residuals are pulled in to this many times their median size: 2.7 standard deviations.
constexpr double widest_residual = 4;
/// Keeps the errors above zero where the values have no noise at all.
constexpr double least_noise = 1e-6;
/// Values up to this far apart may resemble each other: about three working weeks.
constexpr std::size_t longest_lag = 15;
constexpr double most_likeness = 0.8;

double dot(std::span<const double> a, std::span<const double> b) {
    return std::inner_product(a.begin(), a.end(), b.begin(), 0.0);
}

/// Of the columns' products. Gauss and Jordan, without pivoting, as the matrix is definite.
std::optional<Matrix> inverse_products(std::span<const std::vector<double>> columns) {
    const std::size_t size = columns.size();
    Matrix matrix(size, std::vector<double>(size));
    for (std::size_t row = 0; row < size; ++row) {
        for (std::size_t column = 0; column <= row; ++column)
            matrix[row][column] = matrix[column][row] = dot(columns[row], columns[column]);
    }
    for (std::size_t step = 0; step < size; ++step) {
        const double pivot = std::exchange(matrix[step][step], 1);
        if (pivot <= 1e-9 * dot(columns[step], columns[step])) return std::nullopt;
        for (double& entry : matrix[step]) entry /= pivot;
        for (std::size_t row = 0; row < size; ++row) {
            if (row == step) continue;
            const double factor = std::exchange(matrix[row][step], 0);
            for (std::size_t column = 0; column < size; ++column)
                matrix[row][column] -= factor * matrix[step][column];
        }
    }
    return matrix;
}

double median_size(std::vector<double> values) {
    for (double& value : values) value = std::abs(value);
    const auto middle = values.begin() + std::ssize(values) / 2;
    std::ranges::nth_element(values, middle);
    return *middle;
}

/// The long-run deviation: Newey and West's, or that of a first-order autoregression if larger, as
/// the former falls short in a series of one year. Never less than that of independent values.
double noise_of(std::span<const double> residuals, std::size_t columns) {
    const std::size_t count = residuals.size();
    const std::size_t lags = std::min(longest_lag, count / 4);
    const double own = dot(residuals, residuals);
    double shared = 0;
    for (std::size_t lag = 1; lag <= lags; ++lag) {
        shared += 2 * (1 - static_cast<double>(lag) / static_cast<double>(lags + 1)) *
                  dot(residuals.first(count - lag), residuals.subspan(lag));
    }
    const double next = dot(residuals.first(count - 1), residuals.subspan(1));
    const double likeness = own > 0 ? std::clamp(next / own, 0.0, most_likeness) : 0;
    shared = std::max(shared, own * 2 * likeness / (1 - likeness));
    const double variance = (own + shared) / static_cast<double>(count - columns);
    return std::max(least_noise, std::sqrt(variance));
}

}  // namespace

std::optional<Fit> regression(std::span<const std::vector<double>> columns,
                              std::span<const double> values) {
    if (values.size() <= columns.size()) return std::nullopt;
    const std::optional<Matrix> inverse = inverse_products(columns);
    if (!inverse) return std::nullopt;
    Fit fit{.residuals = std::vector<double>(values.size())};
    std::vector<double> tamed(values.begin(), values.end());
    for (int round = 0; round < huber_rounds; ++round) {
        std::vector<double> products;
        for (const auto& column : columns) products.push_back(dot(column, tamed));
        fit.coefficients.clear();
        for (const auto& row : *inverse) fit.coefficients.push_back(dot(row, products));
        for (std::size_t at = 0; at < values.size(); ++at) {
            tamed[at] = 0;
            for (std::size_t column = 0; column < columns.size(); ++column)
                tamed[at] += fit.coefficients[column] * columns[column][at];
            fit.residuals[at] = values[at] - tamed[at];
        }
        const double widest = widest_residual * median_size(fit.residuals);
        for (std::size_t at = 0; at < values.size(); ++at) {
            fit.residuals[at] = std::clamp(fit.residuals[at], -widest, widest);
            tamed[at] += fit.residuals[at];
        }
    }
    fit.noise = noise_of(fit.residuals, columns.size());
    for (std::size_t column = 0; column < columns.size(); ++column)
        fit.errors.push_back(fit.noise * std::sqrt((*inverse)[column][column]));
    return fit;
}

}  // namespace depotwise::history
