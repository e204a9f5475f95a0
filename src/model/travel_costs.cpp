#include "model/travel_costs.hpp"

#include <algorithm>
#include <cmath>
#include <numbers>

#include "model/arc_cost.hpp"

namespace depotwise::model {
namespace {

constexpr int most_tabulated_places = 700;

TravelCosts::Point point_of(Position position, bool geographic) {
    if (!geographic) return {position.x, position.y, 0};
    const double lon = position.x * std::numbers::pi / 180;
    const double lat = position.y * std::numbers::pi / 180;
    return {std::cos(lat) * std::cos(lon), std::cos(lat) * std::sin(lon), std::sin(lat)};
}

bool any_missing(const std::vector<double>& arcs) {
    return std::ranges::any_of(arcs, [](double length) { return std::isinf(length); });
}

bool is_symmetric(const TravelCosts& travel) {
    for (int from = 0; from < travel.places(); ++from) {
        for (int to = 0; to < from; ++to) {
            if (travel(from, to) != travel(to, from)) return false;
        }
    }
    return true;
}

}  // namespace

double distance_between(Position a, Position b, bool geographic) {
    return distance(point_of(a, geographic), point_of(b, geographic), geographic);
}

TravelCosts::TravelCosts(const Instance& instance)
    : places_(static_cast<int>(instance.depots.size() + instance.customers.size())),
      scale_(instance.travel.scale),
      rounding_(instance.travel.rounding),
      geographic_(instance.geographic) {
    measure(instance);
    if (!instance.travel.times.empty()) take_times(instance.travel.times);
}

void TravelCosts::take_times(std::vector<double> times) {
    times_ = std::move(times);
    for (int place = 0; place < places_; ++place)
        times_[static_cast<std::size_t>(place) * places_ + place] = 0;
    if (!any_missing(times_)) return;
    if (matrix_.empty()) tabulate();
    points_.clear();
    for (std::size_t arc = 0; arc < times_.size(); ++arc) {
        if (std::isinf(times_[arc])) matrix_[arc] = times_[arc];
    }
    inspect_matrix();
}

void TravelCosts::measure(const Instance& instance) {
    if (!instance.travel.matrix.empty()) {
        matrix_.reserve(instance.travel.matrix.size());
        for (const double length : instance.travel.matrix) {
            matrix_.push_back(std::isinf(length) ? length : rounded(scale_ * length, rounding_));
        }
        inspect_matrix();
        return;
    }
    for (const auto& depot : instance.depots) {
        points_.push_back(point_of(*depot.position, geographic_));
    }
    for (const auto& customer : instance.customers) {
        points_.push_back(point_of(*customer.position, geographic_));
    }
    tabulate_if_small();
}

TravelCosts::TravelCosts(const TravelCosts& whole, std::span<const int> places)
    : places_(static_cast<int>(places.size())),
      scale_(whole.scale_),
      rounding_(whole.rounding_),
      geographic_(whole.geographic_) {
    const auto among = [&](const std::vector<double>& arcs) {
        std::vector<double> part;
        part.reserve(places.size() * places.size());
        for (const int from : places) {
            const double* const row = &arcs[static_cast<std::size_t>(from) * whole.places_];
            for (const int to : places) part.push_back(row[to]);
        }
        return part;
    };
    if (whole.has_times()) times_ = among(whole.times_);
    if (!whole.points_.empty()) {
        for (const int place : places) points_.push_back(whole.points_[place]);
        tabulate_if_small();
        return;
    }
    matrix_ = among(whole.matrix_);
    has_missing_arcs_ = whole.has_missing_arcs_ && any_missing(matrix_);
    symmetric_ = whole.symmetric_ || is_symmetric(*this);
}

double TravelCosts::from_points(int from, int to) const {
    return cost_by_points(*this, from, to);
}

void TravelCosts::tabulate_if_small() {
    if (places_ <= most_tabulated_places) tabulate();
}

void TravelCosts::tabulate() {
    matrix_.reserve(static_cast<std::size_t>(places_) * places_);
    for (int from = 0; from < places_; ++from) {
        for (int to = 0; to < places_; ++to) matrix_.push_back(from_points(from, to));
    }
}

void TravelCosts::inspect_matrix() {
    for (int place = 0; place < places_; ++place) {
        matrix_[static_cast<std::size_t>(place) * places_ + place] = 0;
    }
    has_missing_arcs_ = any_missing(matrix_);
    symmetric_ = is_symmetric(*this);
}

}  // namespace depotwise::model
