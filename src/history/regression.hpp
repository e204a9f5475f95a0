#pragma once

#include <optional>
#include <span>
#include <vector>

namespace depotwise::history {

struct Fit {
    /// For each column.
    std::vector<double> coefficients;
    std::vector<double> errors;
    /// For each value, with outliers pulled in.
    std::vector<double> residuals;
    /// The standard error of a mean of n residuals in a row is about this over the root of n.
    double noise = 0;
};

/// Huber's regression of a series on some columns, so that a freak day has little say. The standard
/// errors allow for neighbours in the series that resemble each other. Nothing if a column follows
/// from the others, or if there are no more values than columns.
std::optional<Fit> regression(std::span<const std::vector<double>> columns,
                              std::span<const double> values);

}  // namespace depotwise::history
