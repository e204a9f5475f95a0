#include "routing/network.hpp"

#include <algorithm>
#include <numeric>

#include "routing/tuning.hpp"

namespace depotwise::routing {
namespace {

constexpr int most_neighbours = tuning.neighbourhood.neighbours;
constexpr int most_sites_near = 32;
// The typical arc is measured at no more customers than about this.
constexpr int most_measured = 2000;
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

/// For each customer, its own place and then those of the nearest others.
std::vector<int> neighbour_table(const model::Problem& problem, int width, int threads) {
    const std::vector<int> places =
        location::places_between(problem.depot_count(), problem.travel->places());
    std::vector<int> table =
        location::PlaceIndex(*problem.travel, places).table(places, width, threads);
    for (std::size_t index = 0; index < places.size(); ++index) {
        int* const row = &table[index * width];
        // Among many places on one spot it may be anywhere in its row, or crowded out.
        *std::find(row, row + width - 1, places[index]) = row[0];
        row[0] = places[index];
    }
    return table;
}

}  // namespace

Network::Network(const model::Problem& problem, int threads)
    : travel_(problem.travel),
      places_(travel_->places()),
      depots_(problem.depot_count()),
      width_(std::min(most_neighbours, problem.customer_count())),
      neighbours_(neighbour_table(problem, width_, threads)),
      sites_(*travel_, location::places_between(0, depots_)),
      unit_(typical_arc()),
      per_unit_(1 / unit_),
      points_(places()) {
    if (travel_->points().empty() || places_ <= most_tabulated_points) tabulate();
    if (!travel_->points().empty()) place_points();
}

std::vector<int> Network::sites_near(int place, int count) const {
    std::vector<int> sites(std::min(count, depots_));
    sites_.nearest(place, sites);
    return sites;
}

double Network::typical_arc() const {
    for (const int reach : {tuning.neighbourhood.neighbours_in_typical_arc, most_neighbours}) {
        std::vector<double> arcs;
        for (int place = depots_; place < places(); place += 1 + places() / most_measured) {
            for (const int other : neighbours(place).first(std::min(reach, width_))) {
                arcs.push_back((*travel_)(place, other));
            }
            if (reach == most_neighbours && depots_ > 0) {
                arcs.push_back((*travel_)(sites_near(place, most_sites_near).back(), place));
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

}  // namespace depotwise::routing
