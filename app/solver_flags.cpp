#include "solver_flags.hpp"

#include <fmt/core.h>

#include <algorithm>

#include "console.hpp"
#include "depotwise/errors.hpp"
#include "options/limits.hpp"
#include "run_control.hpp"

namespace depotwise::app {
namespace {

/// About what it takes to write one customer, and one day, of one plan.
constexpr double customer_writing_seconds = 3e-7;
constexpr double day_writing_seconds = 1.5e-6;
constexpr double largest_writing_share = 0.25;
/// The share of the limit that the work gets however long the reading took.
constexpr double least_working_share = 0.05;

double seconds_to_write(const Instance& instance, const Options& options) {
    const std::size_t plans = options.whole_frontier ? 200 : options.rho.size();
    const std::size_t days = options.days.empty() ? options.scenarios : options.days.size();
    return plans *
           (instance.customers.size() * customer_writing_seconds + days * day_writing_seconds);
}

double seconds_for_work(double limit, double writing) {
    const double kept_back = std::min(writing, largest_writing_share * limit);
    return std::max(limit - seconds_since_start() - kept_back, least_working_share * limit);
}

}  // namespace

void SolverFlags::declare_plans(Flags& flags) {
    flags.group("Plans");
    flags.custom("--rho", "LIST",
                 "The budgets, from 0 (the cheapest plan) to 1 (the safest), such as 0,0.5,1; or "
                 "`all` for every plan of the frontier. Default: 0,0.1,...,1.",
                 [this](const std::string& text) {
                     options_.whole_frontier = text == "all";
                     if (options_.whole_frontier) return;
                     try {
                         parse_value(text, options_.rho, {0, 1});
                     } catch (const InputError&) {
                         throw InputError("give numbers from 0 to 1, such as 0,0.5,1, or `all`");
                     }
                 });
    flags.option("--slack", "MEASURE", options_.slack,
                 "shortfall: the demand that the routes could not deliver in the worst case. flow: "
                 "the overload in the flow model. Default: shortfall, or flow with --method mip.");
    flags.option(
        "--method", "NAME", options_.method,
        "auto (the default, and always a good choice), subsets, search, branch-price or mip.");
    flags.option("--inequalities", "SET", options_.inequalities,
                 "The valid inequalities of --method mip: none, known, all (the default), or "
                 "printed, which may cut off an optimum.");
}

void SolverFlags::declare_days(Flags& flags) {
    flags.group("Days");
    flags.option("--scenarios", "N", scenarios_,
                 "Tests each design on N sampled days; 0 skips the test. Default: 20.");
    flags.option("--days", "FILE", days_,
                 "Tests on these days instead: a table with the columns day, customer and demand.");
    flags.option("--correlation", "R", options_.correlation,
                 "How far a sampled day's demands move together, from 0 (the default) to 1.",
                 {0, 1});
}

void SolverFlags::declare_limits(Flags& flags) {
    flags.group("Limits");
    flags.option("--time-limit", "SECONDS", options_.time_limit,
                 "Wall time for the whole command. With neither limit, a default applies that "
                 "grows with the instance.",
                 {0.001});
    flags.option("--iterations", "N", options_.iterations,
                 "A limit on the search's work, which makes a run repeatable for a seed and a "
                 "thread count.",
                 {1});
    flags.option("--seed", "N", options_.seed, "Seeds the search and the days. Default: 1.");
    flags.option("--threads", "N", options_.threads, "Default, or 0: all cores.", {0, 1024});
}

Options SolverFlags::options() const {
    Options options = options_;
    if (scenarios_) options.scenarios = *scenarios_;
    if (options.time_limit) options.time_limit = seconds_for_work(*options.time_limit, 0);
    options.stop = catch_interrupt();
    options.progress = progress_reporter();
    return options;
}

Options SolverFlags::options(const Instance& instance, InstanceFlags& source) const {
    if (days_ && (scenarios_ || options_.correlation > 0)) {
        warn("--days replaces the sampled days, so --scenarios and --correlation do not apply");
    }
    std::vector<Day> days;
    if (days_) days = source.read_days(*days_);
    source.finish();
    if (!days_ && !source.history().empty() && options_.correlation > 0) {
        warn("the days are drawn whole from --history, so --correlation does not apply");
    }
    Options options = this->options();
    options.days = std::move(days);
    options.history = source.history();
    if (options_.time_limit) {
        options.time_limit =
            seconds_for_work(*options_.time_limit, seconds_to_write(instance, options));
    }
    if (!options.time_limit && !options.iterations) {
        note(fmt::format("The time limit is {} s by default; --time-limit sets another.",
                         options::default_time_limit(instance, options)));
    }
    const auto limit =
        options_.time_limit ? options_.time_limit : options::time_limit_of(instance, options);
    begin_progress(limit.value_or(std::numeric_limits<double>::infinity()));
    return options;
}

void SolverFlags::record(RunOptions& options) const {
    if (options_.time_limit) options.time_limit = options_.time_limit;
}

std::vector<std::filesystem::path> SolverFlags::files() const {
    if (days_) return {*days_};
    return {};
}

}  // namespace depotwise::app
