// Times the exact methods on small instances of the thesis' kind.
// Usage: bench_small [--mip]. With --mip it also times the flow model, which takes minutes.
#include <fmt/format.h>

#include <algorithm>
#include <ctime>
#include <functional>
#include <numeric>
#include <string_view>

#include "base/deadline.hpp"
#include "base/parallel.hpp"
#include "depotwise/depotwise.hpp"
#include "thesis/study/generator.hpp"

namespace {

using namespace depotwise;

Instance thesis_instance(int customers, int sites, int number) {
    const study::Recipe recipe{.customers = customers,
                               .sites = sites,
                               .capacity_scale = study::capacity_scale_for(customers, sites)};
    return study::generate(recipe, 1, number).instance;
}

void solve_to_proof(const Instance& instance, const Options& options) {
    const Result result = solve(instance, options);
    if (std::ranges::count(result.plans, Status::feasible, &Plan::status) > 0) {
        fmt::print("  (a plan of {} customers was not proven)\n", instance.customers.size());
    }
}

/// Prints the wall and processor time of `run(0)`, `run(1)`, ..., and returns the mean wall time.
double time_runs(std::string_view name, int runs, const std::function<void(int)>& run) {
    std::vector<double> seconds;
    const std::clock_t processor = std::clock();
    for (int number = 0; number < runs; ++number) {
        const double start = base::now();
        run(number);
        seconds.push_back(base::now() - start);
    }
    const double busy = static_cast<double>(std::clock() - processor) / CLOCKS_PER_SEC / runs;
    const double mean = std::reduce(seconds.begin(), seconds.end()) / runs;
    fmt::print("{:<58}{:>5}{:>11.2f}{:>11.2f}{:>11.2f}\n", name, runs, 1e3 * mean,
               1e3 * std::ranges::max(seconds), 1e3 * busy);
    return mean;
}

double time_solves(std::string_view name, int customers, int sites, int runs,
                   const Options& options) {
    const auto row = fmt::format("{}, {} customers, {} sites, threads: {}", name, customers, sites,
                                 options.threads);
    return time_runs(row, runs, [&](int number) {
        solve_to_proof(thesis_instance(customers, sites, number), options);
    });
}

}  // namespace

int main(int argc, char** argv) {
    fmt::print("{:<58}{:>5}{:>11}{:>11}{:>11}\n", "", "runs", "mean ms", "worst ms", "CPU ms");
    for (const int sites : {3, 5}) time_solves("Full job", 10, sites, 50, {.threads = 2});
    time_runs("100 full jobs as in Table 5, threads: 2", 3, [](int run) {
        base::parallel_for(100, 2, [&](int number, int) {
            solve_to_proof(thesis_instance(10, 3, 100 * run + number), {.threads = 1});
        });
    });

    Options frontier{.whole_frontier = true, .method = Method::subsets, .scenarios = 0};
    for (const int customers : {12, 14, 16}) {
        for (const int sites : {3, 5}) {
            for (const int threads : {1, 2}) {
                frontier.threads = threads;
                if (customers == 14 || threads == 2)
                    time_solves("Frontier", customers, sites, customers < 16 ? 8 : 2, frontier);
            }
        }
    }

    Options flow{.rho = {0, 0.5, 1}, .slack = SlackMeasure::flow, .scenarios = 0, .threads = 2};
    const double quick = time_solves("Flow by auto", 10, 3, 3, flow);
    if (argc > 1 && std::string_view(argv[1]) == "--mip") {
        flow.method = Method::mip;
        flow.time_limit = 1800;
        const double slow = time_solves("Flow by mip", 10, 3, 3, flow);
        fmt::print("auto is {:.0f} times as fast as mip\n", slow / quick);
    }
}
