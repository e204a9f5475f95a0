#pragma once

#include <optional>
#include <string>
#include <string_view>
#include <vector>

#include "depotwise/result.hpp"

namespace depotwise::api {

/// Wider than the model's tolerance, for results that passed through a program that rounds.
bool same_figure(double stated, double actual, double scale = 0);

/// Adds to the violations of a result those of one plan, or of the result as a whole.
struct Findings {
    std::vector<Violation>& violations;
    std::optional<int> plan;

    void note(std::string kind, std::string message) const;
    /// `of` says whose field it is.
    void compare(const std::string& field, std::optional<double> stated, double actual,
                 double scale = 0, std::string_view of = "") const;
    /// A file may leave out such a figure, which is then zero or empty.
    void compare_given(const std::string& field, double stated, double actual,
                       std::string_view of = "") const;
    void compare_given(const std::string& field, const std::vector<double>& stated,
                       const std::vector<double>& actual, std::string_view of) const;
    void check_bound(std::string_view field, std::optional<double> bound,
                     std::optional<double> reached) const;
};

}  // namespace depotwise::api
