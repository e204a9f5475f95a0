#pragma once

#include <filesystem>
#include <optional>
#include <vector>

#include "depotwise/result.hpp"
#include "flags.hpp"
#include "instance_flags.hpp"

namespace depotwise::app {

/// The flags that fill `Options`. A command declares the groups that apply to it.
class SolverFlags {
public:
    /// --rho, --slack, --method and --inequalities.
    void declare_plans(Flags& flags);
    /// --scenarios, --days and --correlation.
    void declare_days(Flags& flags);
    /// --time-limit, --iterations, --seed and --threads.
    void declare_limits(Flags& flags);

    /// For flags that are declared elsewhere, to fill before `options` is called.
    Options& given() { return options_; }

    /// Call it just before the work: it reads the days, connects Ctrl-C and the progress bar, and
    /// takes the time for reading and writing out of the limit.
    Options options(const Instance& instance, InstanceFlags& source) const;
    /// The same for work that has no one instance, and so no given days.
    Options options() const;
    /// Puts the time limit as the user gave it in a result.
    void record(RunOptions& options) const;

    /// The files that `options` reads, which no output may replace.
    std::vector<std::filesystem::path> files() const;

private:
    Options options_;
    std::optional<int> scenarios_;
    std::optional<std::filesystem::path> days_;
};

}  // namespace depotwise::app
