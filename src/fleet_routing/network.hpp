#pragma once

#include <memory>
#include <span>
#include <vector>

#include "model/problem.hpp"

namespace depotwise::fleet_routing {

/// The arcs and neighbours of an instance's places. Arcs are in the unit of `model::TravelCosts`,
/// and in full precision, since a plan may meet a window to the last digit.
class Network {
public:
    /// The arcs out of one place and into it, by the other place. A type's driving time is its
    /// `time_factor` times the time here.
    struct Rows {
        const double* out;
        const double* in;
        const double* time_out;
        const double* time_in;
    };

    Network(const model::Problem& problem, int threads);

    int places() const { return places_; }
    /// The number here of one of the model's places. Depots keep theirs, and customers that lie
    /// together get numbers that do, so that a step finds its arcs in few cache lines.
    int number_of(int place) const { return numbers_.empty() ? place : numbers_[place]; }
    /// The typical arc and its time, both above zero.
    double typical_arc() const { return typical_arc_; }
    double typical_time() const { return typical_time_; }
    /// An arc that does not exist is a little longer than the longest road, and has a price of its
    /// own. At a prohibitive length, no search could get from one set of real roads to another.
    bool has_missing_arcs() const { return has_missing_arcs_; }
    int is_missing(double arc) const { return arc == missing_arc_ ? 1 : 0; }
    double time_factor(const model::Problem& problem, int type) const {
        return travel_->has_times() ? problem.slowdown : problem.type(type).time_per_cost;
    }

    double arc(int from, int to) const {
        return tabulated() ? out_[offset_of(from) + to] : capped((*travel_)(from, to));
    }
    double time(int from, int to) const {
        if (!travel_->has_times()) return arc(from, to);
        return tabulated() ? time_out_[offset_of(from) + to] : capped_time(travel_->time(from, to));
    }
    /// False where the places are too many, and each arc must be asked for.
    bool tabulated() const { return !out_.empty(); }
    Rows rows(int place) const;

    /// For one of the instance's customers: itself, and then the nearest others.
    std::span<const int> neighbours(int customer) const { return row_of(neighbours_, customer); }
    /// The same, where the waiting or lateness between two windows counts as distance.
    std::span<const int> timely_neighbours(int customer) const {
        return row_of(timely_.empty() ? neighbours_ : timely_, customer);
    }
    bool has_timely_neighbours() const { return !timely_.empty(); }

private:
    std::size_t offset_of(int place) const { return static_cast<std::size_t>(place) * places_; }
    std::span<const int> row_of(const std::vector<int>& table, int customer) const {
        return std::span(table).subspan(static_cast<std::size_t>(customer) * width_, width_);
    }
    double capped(double arc) const;
    static double capped_time(double time);
    void measure_typical_arc(int depots);
    void tabulate(int depots);
    void list_neighbours(const model::Problem& problem, int threads);

    std::shared_ptr<const model::TravelCosts> travel_;
    int places_;
    int width_;
    double typical_arc_ = 1;
    double typical_time_ = 1;
    bool has_missing_arcs_ = false;
    double missing_arc_ = model::infinity;
    std::vector<int> numbers_;
    std::vector<int> neighbours_;
    std::vector<int> timely_;
    /// Those into a place are empty where they equal those out of it.
    std::vector<double> out_;
    std::vector<double> in_;
    std::vector<double> time_out_;
    std::vector<double> time_in_;
};

}  // namespace depotwise::fleet_routing
