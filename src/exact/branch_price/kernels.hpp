#pragma once

#include <array>
#include <cstdint>
#include <span>

// The inner loops of pricing, in vector code. Counts are multiples of lp::lane_count.
namespace depotwise::branch_price {

/// The two cheapest walks to a customer that arrive from different places.
struct WalkEnd {
    double best = 0;
    double second = 0;
    /// Where the best one came from, and the customer itself: numbers, to compare in lanes.
    double previous = 0;
    double customer = 0;
    const double* arcs = nullptr;
};

/// For each next customer, the two cheapest ways to extend a walk without turning straight back.
void extend_walks(std::span<const WalkEnd> ends, int count, double* best, double* second,
                  double* previous);

void fill_with(std::span<double> table, double value);

/// The least of a + b.
double least_sum(const double* a, const double* b, int count);

/// The first place of the least value, or -1 if that is infinite.
int place_of_least(std::span<const double> values);

/// to = min(to, from + offset), in rising order: `from` may lie further on in the same table.
void lower_to(double* to, const double* from, double offset, int count);

/// Lists each place where cost + arcs + rest < limits, and returns how many there are.
int places_below(double cost, const double* arcs, const double* rest, const double* limits,
                 int count, int* places);

/// Lists each place where a + b < limit, and returns how many there are.
int sums_below(const double* a, const double* b, double limit, int count, int* places);

/// The costs and memories of some paths, coarsened so that many can be compared at once.
struct PathBlock {
    static constexpr int size = 32;
    std::array<float, size> costs = {};
    std::array<std::uint32_t, size> memories = {};
};

/// A bit for each of a block's paths that costs at most `cost` and remembers none of `forgotten`.
std::uint32_t rivals_in(const PathBlock& block, float cost, std::uint32_t forgotten);

}  // namespace depotwise::branch_price
