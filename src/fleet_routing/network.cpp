#include "fleet_routing/network.hpp"

#include <algorithm>
#include <cmath>

#include "base/parallel.hpp"
#include "fleet_routing/search.hpp"
#include "fleet_routing/tuning.hpp"
#include "location/locality.hpp"
#include "location/nearest.hpp"

namespace depotwise::fleet_routing {
namespace {

constexpr int most_tabulated_places = 2600;
constexpr std::size_t places_per_cache_line = 8;
/// In typical arcs. Beyond the first an arc is no ordinary road, and beyond the second shortened.
constexpr double longest_road = 1e3;
constexpr double longest_arc = 1e6;
/// From here on a length can only stand for a missing road, and the search takes it for one.
constexpr double no_road = 1e12;
/// Timely neighbours are chosen among so many times as many of the nearest.
constexpr int candidates_per_neighbour = 4;

/// The mean, in which no arc that stands for "no road" counts.
double typical_of(std::vector<double> values, double fallback) {
    std::erase_if(values, [](double value) { return value <= 0 || std::isinf(value); });
    if (values.empty()) return fallback;
    std::ranges::sort(values);
    const double most = 1e3 * values[values.size() / 8];
    double sum = 0;
    double count = 0;
    for (const double value : values) {
        if (value > most) break;
        sum += value;
        ++count;
    }
    return sum / count;
}

std::vector<double> transposed(const std::vector<double>& matrix, std::size_t size) {
    std::vector<double> turned(matrix.size());
    for (std::size_t row = 0; row < size; ++row) {
        for (std::size_t column = 0; column < size; ++column)
            turned[column * size + row] = matrix[row * size + column];
    }
    return turned;
}

}  // namespace

std::shared_ptr<const Network> network_of(const model::Problem& first_stage, int threads) {
    return std::make_shared<const Network>(first_stage, threads);
}

Network::Network(const model::Problem& problem, int threads)
    : travel_(problem.travel),
      places_(travel_->places()),
      width_(std::min(tuning.neighbourhood.neighbours, places_ - problem.depot_count())) {
    list_neighbours(problem, threads);
    if (places_ <= most_tabulated_places) tabulate(problem.depot_count());
}

double Network::capped(double arc) const {
    return has_missing_arcs_ && arc >= no_road * typical_arc_
               ? missing_arc_
               : std::min(arc, longest_arc * typical_arc_);
}

double Network::capped_time(double time) {
    return std::isinf(time) ? 0 : time;
}

void Network::measure_typical_arc(int depots) {
    std::vector<double> arcs;
    std::vector<double> times;
    const auto take = [&](int from, int to) {
        arcs.push_back((*travel_)(from, to));
        times.push_back(travel_->has_times() ? travel_->time(from, to) : arcs.back());
    };
    const int ranks = std::min(width_, tuning.neighbourhood.neighbours_in_typical_arc + 1);
    for (int customer = 0; customer < places_ - depots; ++customer) {
        for (const int other : neighbours(customer).first(ranks))
            take(depots + customer, depots + other);
    }
    // A few customers, or many at one address, say little of the instance's scale.
    if (std::ranges::count_if(arcs, [](double arc) { return arc > 0 && std::isfinite(arc); }) < 4) {
        for (int place = 1; place < places_; ++place) take(0, place);
    }
    typical_arc_ = typical_of(std::move(arcs), travel_->scale());
    typical_time_ = typical_of(std::move(times), typical_arc_);
    if (!travel_->points().empty()) return;
    double longest = typical_arc_;
    for (int from = 0; from < places_; ++from) {
        for (int to = 0; to < places_; ++to) {
            const double length = (*travel_)(from, to);
            if (length <= longest_road * typical_arc_) longest = std::max(longest, length);
            has_missing_arcs_ |= length >= no_road * typical_arc_;
        }
    }
    if (has_missing_arcs_) missing_arc_ = std::nextafter(longest, model::infinity);
}

void Network::list_neighbours(const model::Problem& problem, int threads) {
    const int depots = problem.depot_count();
    const std::vector<int> customers = location::places_between(depots, places_);
    const bool has_windows = std::ranges::any_of(
        problem.order_terms, [](const auto& terms) { return terms.window != Window{}; });
    const int wide =
        has_windows ? std::min<int>(candidates_per_neighbour * width_, customers.size()) : width_;
    std::vector<int> nearest =
        location::PlaceIndex(*travel_, customers).table(customers, wide, threads);
    const auto near = [&](int customer) {
        return std::span(nearest).subspan(static_cast<std::size_t>(customer) * wide, wide);
    };
    for (int& place : nearest) place -= depots;
    for (int customer = 0; customer < std::ssize(customers); ++customer) {
        const std::span<int> row = near(customer);
        const auto own = std::ranges::find(row, customer);
        (own != row.end() ? *own : row.back()) = row.front();
        row.front() = customer;
        neighbours_.insert(neighbours_.end(), row.begin(), row.begin() + width_);
    }
    measure_typical_arc(depots);
    if (!has_windows) return;

    const double factor = time_factor(problem, 0);
    // After Vidal, Crainic, Gendreau and Prins (2013).
    const auto separation = [&](int from, int to) {
        const Window& first = problem.order_terms[from].window;
        const Window& second = problem.order_terms[to].window;
        const double drive = factor * time(depots + from, depots + to);
        const double busy = problem.customers[from].service_time + drive;
        return drive +
               tuning.neighbourhood.weight_of_waiting *
                   std::max(0.0, second.earliest - busy - first.latest) +
               tuning.neighbourhood.weight_of_lateness *
                   std::max(0.0, first.earliest + busy - second.latest);
    };
    timely_.resize(neighbours_.size());
    base::parallel_for(static_cast<int>(customers.size()), threads, [&](int customer, int) {
        std::vector<std::pair<double, int>> ranked{{-1, customer}};
        for (const int other : near(customer).subspan(1)) {
            ranked.emplace_back(std::min(separation(customer, other), separation(other, customer)),
                                other);
        }
        std::ranges::sort(ranked);
        for (int rank = 0; rank < width_; ++rank)
            timely_[static_cast<std::size_t>(customer) * width_ + rank] = ranked[rank].second;
    });
}

void Network::tabulate(int depots) {
    std::vector<int> places = location::places_between(0, places_);
    location::sort_by_locality(*travel_, std::span(places).subspan(depots), places_per_cache_line);
    std::vector<double> arcs;
    arcs.reserve(offset_of(places_));
    numbers_.resize(places_);
    for (int number = 0; number < places_; ++number) {
        const int from = places[number];
        numbers_[from] = number;
        for (const int to : places) {
            arcs.push_back(arc(from, to));
            if (travel_->has_times()) time_out_.push_back(time(from, to));
        }
    }
    out_ = std::move(arcs);
    if (!travel_->symmetric()) in_ = transposed(out_, places_);
    if (travel_->has_times()) time_in_ = transposed(time_out_, places_);
}

Network::Rows Network::rows(int place) const {
    const double* const out = &out_[offset_of(place)];
    const double* const in = in_.empty() ? out : &in_[offset_of(place)];
    if (time_out_.empty()) return {out, in, out, in};
    return {out, in, &time_out_[offset_of(place)], &time_in_[offset_of(place)]};
}

}  // namespace depotwise::fleet_routing
