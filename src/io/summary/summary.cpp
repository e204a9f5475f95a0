#include "io/summary/summary.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <array>
#include <functional>

#include "io/outlines/countries.hpp"
#include "io/place_list.hpp"
#include "io/summary/figures.hpp"
#include "io/summary/fleet_lines.hpp"
#include "model/fleet.hpp"
#include "recourse/days.hpp"

namespace depotwise::io {
namespace {

std::string region_of(const Instance& instance) {
    const PlaceList list(instance);
    const auto sample = list.sample_with_positions();
    if (sample.empty()) return "without positions";
    if (!instance.geographic) return "on a plane of x and y";
    return in_words(whereabouts_of(list.positions_of(sample)));
}

std::string places_line(const Instance& instance) {
    const auto open = std::ranges::count_if(instance.depots, &Depot::open);
    return fmt::format("{} and {}{}{}, {}", number_of(instance.customers.size(), "customer"),
                       number_of(instance.depots.size(), "site"),
                       open > 0 ? fmt::format(" ({} already open)", open) : "",
                       instance.max_depots
                           ? fmt::format(", of which at most {} may be open", *instance.max_depots)
                           : "",
                       region_of(instance));
}

std::string demand_line(const Instance& instance, int load) {
    double mean = 0;
    double all = 0;
    double worst = 0;
    for (const auto& customer : instance.customers) {
        const double demand = model::demand_of(customer, load);
        mean += demand * recourse::order_probability(customer);
        all += demand;
        worst += demand + model::deviation_of(customer, load);
    }
    auto line = figure(mean, load_unit_of(instance, load)) + " a day";
    if (mean < all) line += fmt::format(" on average, {} if every customer orders", figure(all));
    if (worst > all) line += fmt::format(", {} at worst", figure(worst));
    return line;
}

std::string vehicle_line(const Instance& instance) {
    const auto cost_at = [&](const Depot& depot) {
        return depot.vehicle_cost.value_or(instance.vehicle.cost);
    };
    const auto& range = instance.vehicle.max_distance;
    return fmt::format(
        "carries {}{} and costs {} a day",
        figure(instance.vehicle.capacity, load_unit_of(instance, 0)),
        range ? ", drives at most " + figure(*range, distance_unit_of(instance)) : "",
        span_of(instance.depots, cost_at, instance.units.currency));
}

std::string routes_line(const Instance& instance, double max_duration) {
    const auto& time = instance.units.time;
    const auto distance = distance_unit_of(instance);
    const double speed = instance.vehicle.speed;
    const auto pace = pace_in_words(speed, instance);
    const auto stop_of = [](const Customer& customer) { return customer.service_time; };
    const bool stops = std::ranges::any_of(instance.customers, stop_of);
    return fmt::format("last at most {}, which is {} at {}{}", figure(max_duration, time),
                       figure(max_duration * speed, distance), pace,
                       stops ? "; a stop takes " + span_of(instance.customers, stop_of, time) : "");
}

/// Empty where the instance says nothing about time.
std::string time_lines(const Instance& instance) {
    if (const auto& limit = instance.vehicle.max_duration) {
        return fmt::format("Routes:   {}\n", routes_line(instance, *limit));
    }
    if (std::ranges::none_of(instance.customers, &Customer::service_time)) return "";
    return "Routes:   may last any time, so service times limit nothing (see `max_duration`)\n";
}

/// Empty where no site has a capacity.
std::string capacity_line(const Instance& instance, int load) {
    std::vector<double> capacities;
    for (const auto& depot : instance.depots) capacities.push_back(model::capacity_of(depot, load));
    const auto unlimited = std::erase(capacities, model::infinity);
    if (capacities.empty()) return "";
    return fmt::format("{} a day for a site{}",
                       span_of(capacities, std::identity{}, load_unit_of(instance, load)),
                       unlimited > 0 ? fmt::format(" ({} unlimited)", unlimited) : "");
}

/// A line for each load that has one, under one title.
std::string lines_for_each_load(std::string_view title, const Instance& instance,
                                std::string (*line_for)(const Instance&, int)) {
    std::string lines;
    for (int load = 0; load < model::load_count(instance); ++load) {
        const auto line = line_for(instance, load);
        if (!line.empty()) lines += fmt::format("{:<10}{}\n", lines.empty() ? title : "", line);
    }
    return lines;
}

/// Empty where no site has such a cost.
std::string handling_line(const Instance& instance) {
    if (std::ranges::none_of(instance.depots, &Depot::handling_cost)) return "";
    const auto unit = load_unit_of(instance, 0);
    return fmt::format(
        "Handling: {} for each unit{} that leaves a site\n",
        span_of(instance.depots, std::mem_fn(&Depot::handling_cost), instance.units.currency),
        unit.empty() ? "" : " (" + unit + ")");
}

std::string rent_line(const Instance& instance) {
    const auto rent_of = [](const Depot& depot) { return depot.opening_cost; };
    const auto free = std::ranges::count(instance.depots, 0.0, rent_of);
    if (free == std::ssize(instance.depots)) return "none, so every site is free";
    return span_of(instance.depots, rent_of, instance.units.currency) + " a day for a site" +
           (free > 0 ? fmt::format(" ({} free)", free) : "");
}

std::string travel_line(const Instance& instance) {
    const auto& travel = instance.travel;
    const auto distance = distance_unit_of(instance);
    std::string_view way = "in the table of distances";
    if (travel.matrix.empty()) {
        way = instance.geographic && has_plain_fleet(instance)
                  ? "in a straight line (see `cost_per_km`, `distances`)"
                  : "in a straight line";
    }
    constexpr std::array<std::string_view, 4> roundings{"", ", rounded up", ", rounded down",
                                                        ", rounded to whole numbers"};
    if (!has_plain_fleet(instance)) {
        return fmt::format("{}{}{}", way, travel.matrix.empty() ? " (see `distances`)" : "",
                           roundings.at(static_cast<std::size_t>(travel.rounding)));
    }
    return fmt::format("{} for each {} {}{}", figure(travel.scale, instance.units.currency),
                       distance.empty() ? "unit of distance" : distance, way,
                       roundings.at(static_cast<std::size_t>(travel.rounding)));
}

}  // namespace

std::string summary_of(const Instance& instance) {
    const auto fleet =
        has_plain_fleet(instance)
            ? fmt::format("Vehicle:  {}\n{}", vehicle_line(instance), time_lines(instance))
            : fleet_lines(instance);
    return fmt::format(
        "Places:   {}\n{}{}{}{}Rent:     {}\n{}{}Travel:   {}", places_line(instance),
        lines_for_each_load("Demand:", instance, demand_line), orders_line(instance), fleet,
        budgets_line(instance), rent_line(instance), handling_line(instance),
        lines_for_each_load("Capacity:", instance, capacity_line), travel_line(instance));
}

}  // namespace depotwise::io
