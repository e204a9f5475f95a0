#pragma once

#include <string>
#include <variant>
#include <vector>

#include "depotwise/result.hpp"
#include "results/stop_times.hpp"

// What the fleet model adds to a row of the result tables, and to a feature of the GeoJSON.
namespace depotwise::results {

/// Whether a plan for it has more to show than one of version 1: types, loads, trips or a clock.
bool has_fleet_rules(const Instance& instance);

/// The mean of a figure over the days that were routed.
template <typename Number>
double mean_over_days(const Evaluation& tested, Number DayResult::*figure) {
    double sum = 0;
    for (const DayResult& day : tested.days) sum += day.*figure;
    return tested.days.empty() ? 0 : sum / static_cast<double>(tested.days.size());
}

struct Figure {
    std::string name;
    /// NaN or infinity where there is none.
    std::variant<double, std::string> value;
};
using Figures = std::vector<Figure>;

/// A customer in a plan: one of its stops, or without a `route`, its order left out.
struct Delivery {
    /// Null if the instance lacks it.
    const Customer* customer = nullptr;
    double share = 1;
    const Route* route = nullptr;
    std::size_t stop = 0;
    std::optional<StopTimes> times;
};

/// Each function gives the same names for any record, and none without the fleet model's rules.
class FleetFigures {
public:
    /// The instance must outlive this. If it is empty, the result alone tells the types and loads.
    FleetFigures(const Instance& instance, const Result& result);

    Figures of_plan(const Plan& plan) const;
    Figures of_depot(const Plan& plan, const OpenDepot& depot) const;
    Figures of_route(const Route& route) const;
    Figures of_delivery(const Delivery& delivery) const;
    Figures of_day(const DayResult& day) const;

    /// One for each stop of the route.
    std::vector<Delivery> deliveries_of(const Route& route, double traffic = 0) const;
    /// One for each of the plan's `unvisited`.
    std::vector<Delivery> left_out_by(const Plan& plan) const;

private:
    const Instance& described() const { return outline_ ? *outline_ : instance_; }
    void add_time(Figures& figures, const std::string& name, double time) const;

    const Instance& instance_;
    /// Stands in for an empty instance.
    std::optional<Instance> outline_;
    bool shown_;
    /// Whether legs may take longer, and whether days differ in their traffic.
    bool delayed_;
    bool congested_;
    Ids ids_;
    Timetables timetables_;
};

}  // namespace depotwise::results
