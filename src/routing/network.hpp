#pragma once

#include <algorithm>
#include <array>
#include <cmath>
#include <cstddef>
#include <memory>
#include <span>
#include <vector>

#include "location/nearest.hpp"
#include "model/arc_cost.hpp"
#include "model/problem.hpp"

namespace depotwise::routing {

// Stand-ins for what cannot be a float or a cost, in typical arcs. Each outweighs those before it.
// They only steer: every plan is audited and scored by the model before it leaves the search.
inline constexpr float dearest_arc = 1e7F;
inline constexpr double dearest_choice = 1e9;
inline constexpr float missing_arc = 1e10F;
inline constexpr double missing_customer = 4e10;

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

    int depots() const { return depots_; }
    int places() const { return places_; }
    bool symmetric() const { return travel_->symmetric(); }
    /// The cost of a typical arc, in the user's units.
    double unit() const { return unit_; }

    [[gnu::always_inline]] float arc(int from, int to) const {
        return leaving_.empty() ? arc_by_points(from, to) : leaving_[offset_of(from) + to];
    }
    float round_trip(int a, int b) const { return arc(a, b) + arc(b, a); }

    /// A customer's place, then the nearest other customers' places.
    std::span<const int> neighbours(int place) const {
        return {neighbours_.data() + static_cast<std::size_t>(place - depots_) * width_,
                static_cast<std::size_t>(width_)};
    }
    /// At most `count` sites, open or not, the nearest first.
    std::vector<int> sites_near(int place, int count) const;

    Metric metric() const { return metric_; }
    const Ruler& ruler() const { return ruler_; }
    const std::array<float, 3>& point(int place) const { return points_[place]; }
    /// For Metric::matrix: the arcs that leave and that enter a place.
    const float* arcs_from(int place) const { return &leaving_[offset_of(place)]; }
    const float* arcs_into(int place) const {
        return entering_.empty() ? arcs_from(place) : &entering_[offset_of(place)];
    }

private:
    std::size_t offset_of(int place) const { return static_cast<std::size_t>(place) * places(); }
    float arc_by_points(int from, int to) const {
        const double cost = model::cost_by_points(*travel_, from, to) * per_unit_;
        return static_cast<float>(std::min<double>(cost, dearest_arc));
    }
    double typical_arc() const;
    void place_points();
    void tabulate();

    std::shared_ptr<const model::TravelCosts> travel_;
    int places_;
    int depots_;
    int width_;
    std::vector<int> neighbours_;
    location::PlaceIndex sites_;
    double unit_ = 1;
    double per_unit_ = 1;
    Metric metric_ = Metric::matrix;
    Ruler ruler_;
    std::vector<std::array<float, 3>> points_;
    std::vector<float> leaving_;
    std::vector<float> entering_;
};

}  // namespace depotwise::routing
