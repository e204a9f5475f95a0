// The `flow` optimum of base instances at rho = 0, 0.5 and 1 on one thread: `auto` against `mip`.
// Usage: bench_flow_speedup [CUSTOMERS=10] [INSTANCES=3] [SECONDS=3600]
// Where `mip` runs out of its seconds, the ratio is a lower bound.

#include <fmt/format.h>

#include <algorithm>
#include <ctime>

#include "depotwise/depotwise.hpp"
#include "model/tolerance.hpp"
#include "thesis/study/generator.hpp"

namespace {

using namespace depotwise;

struct TimedResult {
    Result result;
    double seconds = 0;
};

TimedResult solve_under_flow(const Instance& instance, Method method, int repeats, double seconds) {
    const Options options{.rho = {0, 0.5, 1},
                          .slack = SlackMeasure::flow,
                          .method = method,
                          .scenarios = 0,
                          .time_limit = seconds,
                          .threads = 1};
    TimedResult timed;
    const std::clock_t began = std::clock();
    for (int repeat = 0; repeat < repeats; ++repeat) timed.result = solve(instance, options);
    timed.seconds = static_cast<double>(std::clock() - began) / CLOCKS_PER_SEC / repeats;
    return timed;
}

bool all_proven(const Result& result) {
    return std::ranges::count(result.plans, Status::optimal, &Plan::status) ==
           std::ssize(result.plans);
}

bool same_optimum(const Plan& a, const Plan& b) {
    return a.status == Status::optimal && b.status == Status::optimal &&
           model::nearly_equal(a.cost.value_or(0), b.cost.value_or(0)) &&
           model::nearly_equal(a.slack.value_or(0), b.slack.value_or(0));
}

}  // namespace

int main(int count, char** words) try {
    const int customers = count > 1 ? std::stoi(words[1]) : 10;
    const int instances = count > 2 ? std::stoi(words[2]) : 3;
    const double limit = count > 3 ? std::stod(words[3]) : 3600;
    double auto_seconds = 0;
    double mip_seconds = 0;
    bool all_same = true;
    fmt::print("instance  auto CPU s  mip CPU s     ratio  optima\n");
    for (int number = 0; number < instances; ++number) {
        const Instance instance = study::generate({.customers = customers}, 1, number).instance;
        const TimedResult fast = solve_under_flow(instance, Method::automatic, 10, limit);
        const TimedResult slow = solve_under_flow(instance, Method::mip, 1, limit);
        const bool unfinished = all_proven(fast.result) && !all_proven(slow.result);
        const bool same = std::ranges::equal(fast.result.plans, slow.result.plans, same_optimum);
        fmt::print("{:>8}{:>12.5f}{:>11.2f}{:>10.0f}  {}\n", number, fast.seconds, slow.seconds,
                   slow.seconds / fast.seconds,
                   same         ? "equal and proven"
                   : unfinished ? "mip unfinished"
                                : "DIFFER");
        auto_seconds += fast.seconds;
        mip_seconds += slow.seconds;
        all_same &= same || unfinished;
    }
    fmt::print("{:>8}{:>12.5f}{:>11.2f}{:>10.0f}\n", "all", auto_seconds, mip_seconds,
               mip_seconds / auto_seconds);
    return all_same ? 0 : 1;
} catch (const std::exception& error) {
    fmt::print(stderr, "{}\n", error.what());
    return 2;
}
