#pragma once

#include <atomic>
#include <cstdint>
#include <functional>
#include <memory>
#include <optional>
#include <string>
#include <string_view>
#include <vector>

#include "depotwise/instance.hpp"

namespace depotwise {

enum class Method { automatic, subsets, search, branch_price, mip };
enum class SlackMeasure { shortfall, flow };
/// Which valid inequalities Method::mip adds to the flow model. `printed` is `all` with
/// those that can cut off an optimum of the light robust model, and then proves nothing of it.
enum class Inequalities { none, known, all, printed };

struct Result;

struct Options {
    /// Where each budget lies between the nominal cost (0) and the strict cost (1).
    std::vector<double> rho = {0, 0.1, 0.2, 0.3, 0.4, 0.5, 0.6, 0.7, 0.8, 0.9, 1};
    /// Asks for every plan of the frontier in place of `rho`.
    bool whole_frontier = false;
    /// Absent: `flow` for Method::mip, else `shortfall`.
    std::optional<SlackMeasure> slack;
    Method method = Method::automatic;
    Inequalities inequalities = Inequalities::all;

    /// Days to sample; 0 skips the second stage.
    int scenarios = 20;
    /// Given days, which replace the sampled ones.
    std::vector<Day> days;
    /// Past days, from which whole days are drawn in place of sampling each customer.
    std::vector<Day> history;
    /// How far the demands of a sampled day move together, from 0 to 1.
    double correlation = 0;

    /// Asks for the cheapest design that serves every order on this percentage of days.
    std::optional<double> service_level;
    /// Ids of sites that must be open, and of sites that must stay closed.
    std::vector<std::string> open;
    std::vector<std::string> closed;
    /// An earlier result or today's design, to go on from and to compare the recommendation with.
    std::shared_ptr<const Result> start;

    /// Seconds of wall time. With neither limit, a time that grows with the instance applies.
    std::optional<double> time_limit;
    /// A limit on the search's work, which makes a run repeatable for a seed and thread count.
    std::optional<std::int64_t> iterations;
    std::uint64_t seed = 1;
    /// 0 means all cores.
    int threads = 0;

    /// Set it from any thread to end the run with the best found so far.
    const std::atomic<bool>* stop = nullptr;
    /// Told now and then, by one thread at a time, what is being done and the share done.
    std::function<void(std::string_view stage, double share)> progress;
};

}  // namespace depotwise
