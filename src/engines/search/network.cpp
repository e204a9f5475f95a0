#include "engines/search/network.hpp"

#include <algorithm>
#include <numeric>

#include "engines/search/nearest.hpp"

namespace depotwise::search {
namespace {

constexpr int most_neighbours = 48;
constexpr int most_sites_near = 32;
// A larger table leaves the cache, and a square root is quicker than a miss.
constexpr int most_tabulated_points = 400;
// Rounding moves an arc by less than this share of a typical one: the scan may ignore it.
constexpr double negligible_rounding = 0.004;

/// The mean without the few that are out of all proportion; zero for no values.
double trimmed_mean(std::vector<double> values) {
    std::erase_if(values, [](double value) { return value <= 0 || std::isinf(value); });
    if (values.empty()) return 0;
    std::sort(values.begin(), values.end());
    const auto end =
        std::upper_bound(values.begin(), values.end(), 1000 * values[values.size() / 4]);
    return std::accumulate(values.begin(), end, 0.0) / static_cast<double>(end - values.begin());
}

}  // namespace

Network::Network(const model::Problem& problem, int threads)
    : travel_(problem.travel),
      places_(travel_->places()),
      depots_(problem.depot_count()),
      width_(std::min(most_neighbours, problem.customer_count())),
      site_width_(std::min(most_sites_near, depots_)),
      neighbours_(
          nearest_places(*travel_, {depots_, places()}, {depots_, places()}, width_, threads)),
      sites_(nearest_places(*travel_, {depots_, places()}, {0, depots_}, site_width_, threads)),
      unit_(typical_arc()),
      per_unit_(1 / unit_),
      points_(places()) {
    if (travel_->points().empty() || places_ <= most_tabulated_points) tabulate();
    if (!travel_->points().empty()) place_points();
}

double Network::typical_arc() const {
    for (const int reach : {6, most_neighbours}) {
        std::vector<double> arcs;
        for (int place = depots_; place < places(); ++place) {
            for (const int other : neighbours(place).first(std::min(reach, width_))) {
                arcs.push_back((*travel_)(place, other));
            }
            if (reach == most_neighbours && depots_ > 0) {
                arcs.push_back((*travel_)(sites_near(place).back(), place));
            }
        }
        if (const double mean = trimmed_mean(std::move(arcs)); mean > 0) return mean;
    }
    return travel_->scale();
}

void Network::place_points() {
    metric_ = travel_->planar() ? Metric::plane : Metric::sphere;
    const auto& points = travel_->points();
    if (points.empty()) return;
    // Floats are most exact near the origin. On a sphere the unit of length is the radius.
    const model::TravelCosts::Point origin = points.back();
    const double length = metric_ == Metric::plane ? unit_ / travel_->scale() : 1;
    for (int place = 0; place < places(); ++place) {
        for (int axis = 0; axis < 3; ++axis) {
            const double offset = (points[place][axis] - origin[axis]) / length;
            points_[place][axis] =
                static_cast<float>(std::clamp<double>(offset, -dearest_arc, dearest_arc));
        }
    }
    const double radius =
        metric_ == Metric::plane ? 1 : model::earth_radius_km * travel_->scale() / unit_;
    ruler_.scale = static_cast<float>(std::min(radius, 1e15));
    if (travel_->rounding() == Rounding::none || per_unit_ < negligible_rounding) return;
    ruler_.scale = static_cast<float>(radius * unit_);
    ruler_.step = static_cast<float>(per_unit_);
    const Rounding rounding = travel_->rounding();
    ruler_.offset = rounding == Rounding::up ? 0.999F : rounding == Rounding::down ? 0.001F : 0.5F;
}

void Network::tabulate() {
    leaving_.resize(offset_of(places()));
    for (int from = 0; from < places(); ++from) {
        for (int to = 0; to < places(); ++to) {
            const double cost = (*travel_)(from, to) * per_unit_;
            leaving_[offset_of(from) + to] =
                std::isinf(cost) ? missing_arc
                                 : static_cast<float>(std::min<double>(cost, dearest_arc));
        }
    }
    if (symmetric()) return;
    entering_.resize(leaving_.size());
    for (int from = 0; from < places(); ++from) {
        for (int to = 0; to < places(); ++to) {
            entering_[offset_of(to) + from] = leaving_[offset_of(from) + to];
        }
    }
}

}  // namespace depotwise::search
