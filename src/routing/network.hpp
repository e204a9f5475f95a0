#pragma once

#include <algorithm>
#include <array>
#include <bit>
#include <cmath>
#include <cstddef>
#include <memory>
#include <span>
#include <vector>

#include "location/nearest.hpp"
#include "model/arc_cost.hpp"
#include "model/problem.hpp"
#include "routing/arc_table.hpp"

namespace depotwise::routing {

/// The geometry that all searches of one instance share. Costs are in typical arcs, so that no
/// parameter of the search depends on the user's units.
class Network {
public:
    enum class Metric { plane, sphere, matrix };

    /// How the scan turns a straight line between two points into a cost.
    struct Ruler {
        float scale = 1;
        /// Rounds down after adding `offset`, then multiplies by `step`. Zero: no rounding.
        float step = 0;
        float offset = 0;
    };

    Network(const model::Problem& problem, int threads);
    /// For the part of a problem that has these places of the whole's network. Where that has only
    /// a matrix, the two share it.
    Network(const model::Problem& part, const Network* whole, std::span<const int> places,
            int threads);

    int depots() const { return depots_; }
    int places() const { return places_; }
    bool symmetric() const { return travel_->symmetric(); }
    /// The cost of a typical arc, in the user's units.
    double unit() const { return unit_; }

    [[gnu::always_inline]] float arc(int from, int to) const {
        return table_ ? leaving_[from][columns_[to]] : arc_by_points(from, to);
    }
    float round_trip(int a, int b) const { return arc(a, b) + arc(b, a); }

    bool has_gaps() const { return metric_ == Metric::matrix && table_->has_gaps(); }
    /// What a detour saves at most, but for rare ones: zero under the triangle inequality.
    float shortcut() const { return shortcut_; }

    /// The customers' places, in an order of locality.
    const std::vector<int>& customers() const { return customers_; }
    /// A customer's place, then the nearest other customers' places.
    std::span<const int> neighbours(int place) const {
        return {neighbours_.data() + static_cast<std::size_t>(place - depots_) * width_,
                static_cast<std::size_t>(width_)};
    }
    /// At most `count` sites, open or not, the nearest first.
    std::vector<int> sites_near(int place, int count) const;

    Metric metric() const { return metric_; }
    const Ruler& ruler() const { return ruler_; }
    /// For Metric::matrix, its first coordinate stands for the place's column.
    const std::array<float, 3>& point(int place) const { return points_[place]; }
    static int column_in(float coordinate) { return std::bit_cast<int>(coordinate); }
    /// For Metric::matrix: the arcs that leave and that enter a place, by column.
    const float* arcs_from(int place) const { return leaving_[place]; }
    const float* arcs_into(int place) const { return table_->entering(columns_[place]); }

private:
    [[gnu::always_inline]] float arc_by_points(int from, int to) const {
        const double cost = model::cost_by_points(*travel_, from, to) * per_unit_;
        return static_cast<float>(std::min<double>(cost, dearest_arc));
    }
    double typical_arc() const;
    float usual_shortcut() const;
    void measure(const model::Problem& problem, int threads);
    void share_matrix(const Network& whole, std::span<const int> places);
    void inherit_neighbours(const Network& whole, std::span<const int> place_in_part);
    void place_points();
    void tabulate();
    void find_rows();

    std::shared_ptr<const model::TravelCosts> travel_;
    int places_;
    int depots_;
    int width_;
    std::vector<int> customers_;
    std::vector<int> neighbours_;
    location::PlaceIndex sites_;
    double unit_ = 1;
    double per_unit_ = 1;
    Metric metric_ = Metric::matrix;
    Ruler ruler_;
    std::vector<std::array<float, 3>> points_;
    float shortcut_ = 0;
    /// Null where arcs are worked out from points.
    std::shared_ptr<const ArcTable> table_;
    std::vector<int> columns_;
    std::vector<const float*> leaving_;
};

}  // namespace depotwise::routing
