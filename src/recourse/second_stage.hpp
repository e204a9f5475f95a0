#pragma once

#include <cstdint>
#include <functional>
#include <optional>
#include <span>
#include <vector>

#include "base/deadline.hpp"
#include "depotwise/result.hpp"
#include "model/plan.hpp"
#include "recourse/day_solver.hpp"

namespace depotwise::recourse {

struct DesignToTest {
    model::Design design;
    /// Routes that each day starts from. It may be empty.
    model::Plan start;
};

/// What the second stage may spend. Small days are solved exactly, and the others searched.
struct DayRequest {
    /// The days share the time evenly. Those that it does not reach get only a verdict, or are
    /// dropped, for every design alike.
    base::Deadline deadline;
    /// The most search that one day gets.
    std::int64_t iterations = 20'000;
    /// Method::mip solves each day by the thesis' model; no other method makes a difference.
    Method method = Method::automatic;
    Inequalities inequalities = Inequalities::all;
    std::uint64_t seed = 1;
    int threads = 1;
    std::function<void(double)> progress = [](double) {};
    /// False where only the routed days are of use.
    bool verdicts_first = true;
    /// Shown each design's routes on each day, by any thread.
    std::function<void(int day, const RoutedDay&)> on_routed;
};

/// Tests each design on the same days, and equal designs once. `problem` is the first stage's.
/// An evaluation has no days if the deadline left time to route none.
std::vector<Evaluation> test_designs(const Instance& instance, const model::Problem& problem,
                                     std::span<const DesignToTest> designs,
                                     std::span<const Day> days, const DayRequest& request);

/// The design's opening and vehicle costs, and the day's travel, penalties, handling and hire.
double cost_of(const DayResult& day, double fixed_cost);

Verdict verdict_of(const DayResult& day);
Tally tally_of(std::span<const DayResult> days);
/// Of all days that were judged.
Tally tally_of(const Evaluation& evaluation);

/// Sets the shares of failed and undecided days, and the interval that allows for both.
void set_shares(Evaluation& evaluation, const Tally& tally);

/// The means and intervals over some days.
Evaluation summarise(std::vector<DayResult> days, double fixed_cost);

}  // namespace depotwise::recourse
