#pragma once

#include <algorithm>
#include <functional>
#include <string_view>

#include "base/deadline.hpp"
#include "model/problem.hpp"
#include "options/limits.hpp"

namespace depotwise::api {

/// What the steps of one call of `solve` or `evaluate` share.
struct Job {
    /// The most search for each customer of a day.
    static constexpr std::int64_t day_iterations_per_customer = 500;

    Job(const Instance& given, const Options& asked)
        : instance(given), options(asked), problem(model::first_stage_problem(given)) {
        options::validate_options(instance, options);
        if (time_limit) deadline = deadline.within(*time_limit - seconds());
    }

    double seconds() const { return base::now() - start; }

    std::function<void(double)> progress_of(std::string_view stage) const {
        if (!options.progress) return [](double) {};
        return [this, stage](double share) { options.progress(stage, share); };
    }

    std::int64_t usual_day_iterations() const {
        return day_iterations_per_customer * std::max(problem.customer_count(), 10);
    }

    const double start = base::now();
    const Instance& instance;
    const Options& options;
    const model::Problem problem;
    const std::optional<double> time_limit = options::time_limit_of(instance, options);
    /// Of the step that is under way.
    base::Deadline deadline{model::infinity, options.stop};
};

}  // namespace depotwise::api
