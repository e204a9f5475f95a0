#pragma once

#include <array>
#include <cstddef>
#include <span>
#include <vector>

#include "depotwise/instance.hpp"

namespace depotwise::model {

inline constexpr double earth_radius_km = 6371.0088;

/// The scaled and rounded cost of each arc between places: depots first, then customers.
/// A missing arc costs infinity. Large instances with positions keep no matrix.
class TravelCosts {
public:
    /// A place in space, such that a nearer point is never a dearer arc.
    using Point = std::array<double, 3>;

    explicit TravelCosts(const Instance& instance);
    /// The costs among some of `whole`'s places, numbered in the order given.
    TravelCosts(const TravelCosts& whole, std::span<const int> places);

    double operator()(int from, int to) const {
        return matrix_.empty() ? from_points(from, to)
                               : matrix_[static_cast<std::size_t>(from) * places_ + to];
    }

    /// Whether the instance gives driving times. An arc without a time is missing.
    bool has_times() const { return !times_.empty(); }
    double time(int from, int to) const {
        return times_[static_cast<std::size_t>(from) * places_ + to];
    }

    int places() const { return places_; }
    bool symmetric() const { return symmetric_; }
    bool has_missing_arcs() const { return has_missing_arcs_; }
    /// Empty where the instance gave a matrix.
    const std::vector<Point>& points() const { return points_; }
    /// Whether an arc costs `scale()` times the straight line between its points, then rounded.
    bool planar() const { return !points_.empty() && !geographic_; }
    /// True only if it is sure that no way past another place is shorter than the arc.
    bool keeps_triangle_inequality() const {
        return !points_.empty() && (rounding_ == Rounding::none || rounding_ == Rounding::up);
    }
    double scale() const { return scale_; }
    Rounding rounding() const { return rounding_; }

private:
    double from_points(int from, int to) const;
    void tabulate_if_small();
    void tabulate();
    void inspect_matrix();
    void measure(const Instance& instance);
    void take_times(std::vector<double> times);

    int places_ = 0;
    double scale_ = 1;
    Rounding rounding_ = Rounding::none;
    bool geographic_ = false;
    bool symmetric_ = true;
    bool has_missing_arcs_ = false;
    std::vector<Point> points_;
    std::vector<double> matrix_;
    std::vector<double> times_;
};

/// Straight-line distance, or great-circle kilometres.
double distance_between(Position a, Position b, bool geographic);

}  // namespace depotwise::model
