// How long proofs take on the Prins files, with method auto on two threads.
// Usage: bench_proofs FOLDER table8|frontiers|50|100|200|mip [seconds for each run]
#include <fmt/format.h>

#include <algorithm>
#include <cstdlib>
#include <filesystem>
#include <string>

#include "depotwise/depotwise.hpp"
#include "io/adjust.hpp"

namespace depotwise::proof_times {
namespace {

struct Case {
    std::string name;
    std::optional<int> first;
};

struct Job {
    std::vector<Case> cases;
    double deviation = 0.5;
    Options options;
};

std::vector<Case> table8_cases(const std::vector<int>& sizes) {
    std::vector<Case> cases;
    for (const int size : sizes) {
        const std::string family = size <= 20 ? "20-5-" : "50-5-";
        for (const char* variant : {"1", "1b", "2", "2b"})
            cases.push_back({family + variant, size});
        cases.push_back({"50-5-3", size});
    }
    return cases;
}

std::vector<Case> cases_of_size(const std::filesystem::path& folder, const std::string& size) {
    std::vector<Case> cases;
    for (const auto& file : std::filesystem::directory_iterator(folder)) {
        const std::string stem = file.path().stem();
        if (stem.starts_with("coord" + size + "-")) cases.push_back({stem.substr(5), {}});
    }
    std::ranges::sort(cases, {}, &Case::name);
    return cases;
}

/// Returns the seconds taken in all.
double run(const std::filesystem::path& folder, Job job, std::optional<double> seconds) {
    job.options.scenarios = 0;
    job.options.threads = 2;
    if (seconds) job.options.time_limit = seconds;
    fmt::print("{:12} {:>5} {:>8} {:>7} {:>9} {:>9} {:>7} {:>9}\n", "file", "first", "seconds",
               "proven", "nominal", "bound", "gap %", "strict");
    double total = 0;
    int proven_files = 0;
    for (const auto& [name, first] : job.cases) {
        const Instance instance =
            io::adjusted(read(folder / ("coord" + name + ".dat")), first, job.deviation);
        Result result;
        try {
            result = solve(instance, job.options);
        } catch (const NoPlanError&) {
            result.statistics.seconds = job.options.time_limit.value_or(0);
        }
        const auto proven = std::ranges::count(result.plans, Status::optimal, &Plan::status);
        const double cost = result.nominal_cost.value_or(0);
        const double bound = result.nominal_bound.value_or(0);
        fmt::print("{:12} {:5} {:8.3f} {:>3}/{:<3} {:9.0f} {:9.0f} {:7.3f} {:9.0f}\n", name,
                   instance.customers.size(), result.statistics.seconds, proven,
                   result.plans.size(), cost, bound, 100 * (1 - bound / cost),
                   result.strict_cost.value_or(0));
        std::fflush(stdout);
        total += result.statistics.seconds;
        const bool whole = result.frontier_complete || !job.options.whole_frontier;
        if (proven > 0 && proven == std::ssize(result.plans) && whole) ++proven_files;
    }
    fmt::print("{} of {} proven in full; {:.3f} s in all\n", proven_files, job.cases.size(), total);
    return total;
}

void against_mip(const std::filesystem::path& folder, std::optional<double> seconds) {
    Job job{table8_cases({16}), 0.5, {.rho = {0, 1}, .method = Method::branch_price}};
    const double ours = run(folder, job, 240);
    job.options.method = Method::mip;
    const double theirs = run(folder, job, seconds.value_or(240));
    fmt::print("branch-price is {:.0f} times as fast as mip\n", theirs / ours);
}

bool run_named(const std::filesystem::path& folder, const std::string& name,
               std::optional<double> seconds) {
    const Options three{.rho = {0, 0.5, 1}, .time_limit = 60};
    if (name == "table8") {
        run(folder, {table8_cases({16, 20, 25}), 0.5, three}, seconds);
    } else if (name == "frontiers") {
        const Options whole{.whole_frontier = true, .time_limit = 30};
        run(folder, {cases_of_size(folder, "20"), 0.5, whole}, seconds);
    } else if (name == "50") {
        run(folder, {cases_of_size(folder, name), 0.5, three}, seconds);
    } else if (name == "100" || name == "200") {
        const Options cheapest{.rho = {0}, .time_limit = name == "100" ? 120 : 60};
        run(folder, {cases_of_size(folder, name), 0, cheapest}, seconds);
    } else if (name == "mip") {
        against_mip(folder, seconds);
    } else {
        return false;
    }
    return true;
}

}  // namespace
}  // namespace depotwise::proof_times

int main(int count, char** arguments) {
    const auto seconds = count > 3 ? std::optional(std::atof(arguments[3])) : std::nullopt;
    if (count >= 3 && depotwise::proof_times::run_named(arguments[1], arguments[2], seconds))
        return 0;
    fmt::print(stderr, "usage: bench_proofs FOLDER table8|frontiers|50|100|200|mip [seconds]\n");
    return 2;
}
