#pragma once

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

/// to = min(to, from + offset), in rising order: `from` may lie further on in the same table.
void lower_to(double* to, const double* from, double offset, int count);

/// Lists each place where cost + arcs + rest < limits, and returns how many there are.
int places_below(double cost, const double* arcs, const double* rest, const double* limits,
                 int count, int* places);

/// Lists each place where a + b < limit, and returns how many there are.
int sums_below(const double* a, const double* b, double limit, int count, int* places);

}  // namespace depotwise::branch_price
