#pragma once

#include <atomic>
#include <cstdint>
#include <filesystem>
#include <functional>
#include <optional>
#include <string>
#include <utility>
#include <vector>

#include "depotwise/data_table.hpp"
#include "depotwise/listener.hpp"
#include "depotwise/result.hpp"

// The thesis' baselines, random instances, flow model and experiments; see docs/thesis.md.
// Members of options carry the names of the commands' flags.
namespace depotwise {

struct Input;

/// Three approaches. Each plans for the worst case, and all are tested on the same days.
struct Comparison {
    /// Depots by their distances to the customers, then a fleet for those; new routes each day.
    Plan locate_then_route;
    /// Depots, fleet and routes together; the same routes each day.
    Plan static_routes;
    /// The same plan, with new routes each day.
    Plan two_stage;
    std::vector<std::string> warnings;
    bool interrupted = false;
    /// The instance's name.
    std::string instance;
    std::uint64_t seed = 1;
};

/// It ignores the options' rho. Throws as `solve` does.
Comparison compare(const Instance& instance, const Options& options = {});
/// With the input's days and history.
Comparison compare(const Input& input, Options options = {});
std::string to_text(const Comparison& comparison);
std::string to_json(const Comparison& comparison);

struct GenerateOptions {
    /// The numbers of customers and of candidate depots.
    int size = 10;
    int sites = 3;
    std::uint64_t seed = 1;
    double vehicle_capacity = 70;
    /// As a share of demand. Absent: 0.5, or 0 with `probability`.
    std::optional<double> deviation;
    /// Each customer is expected, and orders on a day, with this chance.
    std::optional<double> probability;
};

/// A random instance, which depends only on the options. Throws InputError.
Instance generate(const GenerateOptions& options = {}, const Listener& listener = {});

/// The least cost at nominal demand, that in the worst case, or the least slack within a budget.
enum class FlowModelKind { nominal, strict, light };

struct ExportOptions {
    FlowModelKind model = FlowModelKind::nominal;
    /// For the light model. Absent: the least slack at any cost.
    std::optional<double> budget;
    SlackMeasure slack = SlackMeasure::flow;
    Inequalities inequalities = Inequalities::all;
};

/// Writes the flow model for another MIP solver; `out` ends in .lp or .mps. Throws InputError.
void export_model(const Instance& instance, const std::filesystem::path& out,
                  const ExportOptions& options = {});

struct StudyOptions {
    /// The thesis' tables to run, from 3 to 10. With `figures` and none here, Tables 3 to 7.
    std::vector<int> table;
    /// Of each table; Table 8 has at most 15.
    int instances = 100;
    /// Runs only the instances from the first up to but not including the second.
    std::optional<std::pair<int, int>> range;
    int scenarios = 20;
    std::uint64_t seed = 1;
    /// Absent: `flow` for Method::mip, else `shortfall`.
    std::optional<SlackMeasure> slack;
    Method method = Method::automatic;
    Inequalities inequalities = Inequalities::all;
    /// Limits on the work and the seconds for one instance.
    std::optional<std::int64_t> iterations;
    std::optional<double> solve_limit;
    /// The folder with the Prins files, for Table 8.
    std::filesystem::path prins;

    /// Seconds for the whole study, which then ends with the instances that are done.
    std::optional<double> time_limit;
    /// 0 means all cores.
    int threads = 0;
    /// Saves the study as JSON while it runs, and goes on from what the file holds.
    std::filesystem::path out;
    /// Files that `out` wrote, to join. They set the experiment, and nothing is run.
    std::vector<std::filesystem::path> merge;
    /// A folder for Figures 4 to 6 as SVG.
    std::filesystem::path figures;

    /// As in Options.
    const std::atomic<bool>* stop = nullptr;
    std::function<void(std::string_view stage, double share)> progress;
};

struct Study {
    /// Whether every instance was done.
    bool complete = false;
    /// The rows of all its tables, with the thesis' figures beside ours. Yes is 1, and no is 0.
    DataTable rows;
    /// The same, as the command prints them.
    std::string text;
    std::string csv;
    std::string json;
};

/// Throws InputError, or NoPlanError if no instance was done in time.
Study run_study(const StudyOptions& options, const Listener& listener = {});

}  // namespace depotwise
