#include "routing/network.hpp"

#include <algorithm>
#include <limits>
#include <numeric>

#include "location/delivery_cost.hpp"
#include "location/locality.hpp"
#include "routing/tuning.hpp"

namespace depotwise::routing {
namespace {

constexpr int most_neighbours = tuning.neighbourhood.neighbours;
constexpr int most_sites_near = 32;
// The typical arc is measured at no more customers than about this.
constexpr int most_measured = 2000;
// A larger table leaves the cache, and a square root is quicker than a miss.
constexpr int most_tabulated_points = 400;
// A subproblem looks for neighbours anew if it inherits fewer.
constexpr int fewest_inherited = most_neighbours / 2;
static_assert(fewest_inherited >= tuning.ruin.pick_up_reach, "no customer may be picked up twice");
// The order of so few places does not matter.
constexpr int most_in_cache = 250;
// The share of detours that count as usual.
constexpr double usual_share = 0.99;
// Rounding moves an arc by less than this share of a typical one: the scan may ignore it.
constexpr double negligible_rounding = 0.004;

/// The mean without the few that are out of all proportion; zero for no values.
double trimmed_mean(std::vector<double> values) {
    std::erase_if(values, [](double value) { return value <= 0 || std::isinf(value); });
    if (values.empty()) return 0;
    std::sort(values.begin(), values.end());
    // Numbers that stand for no road may be most of them.
    const double huge = location::no_road_above(values[values.size() / 32]);
    values.erase(std::upper_bound(values.begin(), values.end(), huge), values.end());
    const auto end =
        std::upper_bound(values.begin(), values.end(), 1000 * values[values.size() / 4]);
    return std::accumulate(values.begin(), end, 0.0) / static_cast<double>(end - values.begin());
}

/// Among many places on one spot, a customer may be anywhere among its nearest, or crowded out.
void put_first(std::span<int> nearest, int place) {
    *std::find(nearest.begin(), nearest.end() - 1, place) = nearest[0];
    nearest[0] = place;
}

/// For each customer, its own place and then those of the nearest others.
std::vector<int> neighbour_table(const model::Problem& problem, int width, int threads) {
    const std::vector<int> places =
        location::places_between(problem.depot_count(), problem.travel->places());
    std::vector<int> table =
        location::PlaceIndex(*problem.travel, places).table(places, width, threads);
    for (std::size_t index = 0; index < places.size(); ++index) {
        put_first(std::span(table).subspan(index * width, width), places[index]);
    }
    return table;
}

}  // namespace

Network::Network(const model::Problem& problem, int threads)
    : Network(problem, nullptr, {}, threads) {}

Network::Network(const model::Problem& part, const Network* whole, std::span<const int> places,
                 int threads)
    : travel_(part.travel),
      places_(travel_->places()),
      depots_(part.depot_count()),
      width_(std::min(most_neighbours, part.customer_count())),
      sites_(*travel_, location::places_between(0, depots_)),
      points_(places_) {
    if (whole != nullptr && whole->metric_ == Metric::matrix) {
        share_matrix(*whole, places);
    } else {
        measure(part, threads);
    }
}

void Network::measure(const model::Problem& problem, int threads) {
    customers_ = location::places_between(depots_, places_);
    if (places_ > most_in_cache)
        location::sort_by_locality(*travel_, customers_, ArcTable::line_length);
    neighbours_ = neighbour_table(problem, width_, threads);
    unit_ = typical_arc();
    per_unit_ = 1 / unit_;
    if (!travel_->points().empty()) place_points();
    if (metric_ == Metric::matrix || places_ <= most_tabulated_points) tabulate();
    if (metric_ == Metric::matrix) shortcut_ = usual_shortcut();
}

void Network::share_matrix(const Network& whole, std::span<const int> places) {
    unit_ = whole.unit_;
    per_unit_ = whole.per_unit_;
    shortcut_ = whole.shortcut_;
    table_ = whole.table_;
    std::vector<int> place_in_part(whole.places_, -1);
    for (const int place : places) {
        place_in_part[place] = static_cast<int>(columns_.size());
        columns_.push_back(whole.columns_[place]);
    }
    find_rows();
    for (const int place : whole.customers_) {
        if (place_in_part[place] >= 0) customers_.push_back(place_in_part[place]);
    }
    inherit_neighbours(whole, place_in_part);
}

/// At the part's border, lists are filled up with the customer itself.
void Network::inherit_neighbours(const Network& whole, std::span<const int> place_in_part) {
    const location::PlaceIndex index(*travel_, customers_);
    neighbours_.resize(customers_.size() * width_);
    for (const int origin : whole.customers_) {
        const int place = place_in_part[origin];
        if (place < 0) continue;
        const std::span<int> row(&neighbours_[static_cast<std::size_t>(place - depots_) * width_],
                                 width_);
        int count = 0;
        for (const int other : whole.neighbours(origin)) {
            if (place_in_part[other] >= 0 && count < width_) row[count++] = place_in_part[other];
        }
        if (count >= std::min(width_, fewest_inherited)) {
            std::fill(row.begin() + count, row.end(), place);
        } else {
            index.nearest(place, row);
            put_first(row, place);
        }
    }
}

float Network::usual_shortcut() const {
    if (places_ - depots_ <= tuning.recreate.few_customers || has_gaps())
        return std::numeric_limits<float>::infinity();
    std::vector<float> savings;
    for (int place = depots_; place < places_; place += 1 + places_ / most_measured) {
        const auto near =
            neighbours(place).subspan(1, tuning.neighbourhood.neighbours_in_typical_arc);
        std::vector<int> ends = sites_near(place, 1);
        ends.insert(ends.end(), near.begin(), near.end());
        for (const int from : ends) {
            for (const int to : ends)
                savings.push_back(arc(from, to) - arc(from, place) - arc(place, to));
        }
    }
    const auto usual = savings.begin() + static_cast<std::ptrdiff_t>(usual_share * savings.size());
    std::nth_element(savings.begin(), usual, savings.end());
    return std::max(0.0F, *usual);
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
    std::vector<int> order = location::places_between(0, depots_);
    order.insert(order.end(), customers_.begin(), customers_.end());
    table_ = std::make_shared<const ArcTable>(*travel_, order, per_unit_);
    columns_.resize(places_);
    for (int column = 0; column < places_; ++column) columns_[order[column]] = column;
    find_rows();
}

void Network::find_rows() {
    for (int place = 0; place < places_; ++place) {
        leaving_.push_back(table_->leaving(columns_[place]));
        if (metric_ == Metric::matrix) points_[place][0] = std::bit_cast<float>(columns_[place]);
    }
}

}  // namespace depotwise::routing
