#pragma once

#include <algorithm>

#include "model/problem.hpp"

namespace depotwise::enumeration {

/// Whether any order has a window or a release time, so that the order of trips matters.
bool has_timed_orders(const model::Problem& problem);

/// Builds and joins the drives of one type from one site. A drive is some driving and stopping that
/// keeps its windows, as the amounts of a label: its travel, a layer of three times for each number
/// of slow legs, and the travel of its 1, 2, ... longest legs.
///
/// Begun at a time t up to a layer's latest start, a drive ends by max(t + duration, finish). So
/// one that is no worse in all amounts can replace another anywhere in a vehicle's day, whatever is
/// paid for time and however it is limited.
class Drives {
public:
    Drives(const model::Problem& problem, int depot, int type);

    int width() const { return first_layer + layer_width * layers_ + dear_legs_; }

    /// A stop whose work must begin within a window.
    void write_stop(double work, const Window& window, double* drive) const;
    /// False if there is no road between these places.
    bool write_leg(int from, int to, double* drive) const;

    /// False if `next` would be late after `first`, or the two pass the vehicle's limits.
    bool join(const double* first, const double* next, double* both) const {
        if (layers_ == 1 ? !join_times<true>(first, next, both)
                         : !join_times<false>(first, next, both))
            return false;
        both[0] = first[0] + next[0];
        if (dear_legs_ > 0) join_longest_legs(first, next, both);
        return type_.limit_passed_by({worst_duration(both), type_.usage(both[0], 0).distance}) ==
               nullptr;
    }

    /// The distance and time cost of a vehicle's whole day.
    double cost_of(const double* drive) const {
        const double dear = dear_legs_ > 0 ? drive[width() - 1] : drive[0];
        return type_.cost_factor * (drive[0] + surcharge_ * dear) +
               type_.cost_per_time * drive[duration(0)];
    }

    /// For a drive that nothing comes before, drops what only the vehicle's duration would need.
    void forget_start(double* drive) const;

private:
    /// Finite, so that labels can be subtracted.
    static constexpr double no_limit = 1e300;
    static constexpr int first_layer = 1;
    static constexpr int layer_width = 3;

    // The least duration, the earliest finish, and the latest start, which is negated.
    static constexpr int duration(int layer) { return first_layer + layer_width * layer; }
    static constexpr int finish(int layer) { return duration(layer) + 1; }
    static constexpr int haste(int layer) { return duration(layer) + 2; }

    /// From the latest start that is safe under delays.
    double worst_duration(const double* drive) const {
        const int last = layers_ - 1;
        return std::max(drive[duration(last)], drive[finish(last)] + drive[haste(last)]);
    }

    template <bool OneLayer>
    bool join_times(const double* first, const double* next, double* both) const {
        const int layers = OneLayer ? 1 : layers_;
        for (int layer = 0; layer < layers; ++layer) {
            double length = 0;
            double end = next[finish(layer)];
            double hurry = first[haste(layer)];
            for (int before = all_slow_ && !OneLayer ? layer : 0; before <= layer; ++before) {
                const int after = all_slow_ ? layer : layer - before;
                const double rest = next[duration(after)];
                // Compared at the end, where the tolerance is no less than at any window.
                if (!model::fits(first[finish(before)] + rest, rest - next[haste(after)]))
                    return false;
                length = std::max(length, first[duration(before)] + rest);
                end = std::max(end, first[finish(before)] + rest);
                hurry = std::max(hurry, first[duration(before)] + next[haste(after)]);
            }
            both[finish(layer)] = end;
            both[haste(layer)] = hurry;
            // With the waiting that no start avoids.
            both[duration(layer)] = std::max(length, end + both[haste(0)]);
        }
        return true;
    }

    void join_longest_legs(const double* first, const double* next, double* both) const;

    const model::Problem& problem_;
    int type_index_;
    const model::VehicleType& type_;
    bool duration_counts_;
    /// Times that nothing depends on would only keep more labels apart.
    bool timed_;
    int layers_ = 1;
    /// The two layers are then those with no leg slow, and with every leg.
    bool all_slow_ = false;
    /// Zero if none or all are dear.
    int dear_legs_ = 0;
    double surcharge_ = 0;
};

}  // namespace depotwise::enumeration
