#include "io/summary/summary.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <array>
#include <functional>

#include "io/outlines/countries.hpp"
#include "io/place_list.hpp"
#include "io/summary/figures.hpp"
#include "recourse/days.hpp"

namespace depotwise::io {
namespace {

/// "5", or "5 to 8", of a value that each of some places has.
template <typename Places, typename ValueOf>
std::string span_of(const Places& places, const ValueOf& value_of, std::string_view unit) {
    if (places.empty()) return figure(0, unit);
    double least = value_of(places.front());
    double most = least;
    for (const auto& place : places) {
        least = std::min(least, value_of(place));
        most = std::max(most, value_of(place));
    }
    return (least == most ? "" : figure(least) + " to ") + figure(most, unit);
}

std::string number_of(std::size_t count, std::string_view noun) {
    return figure(static_cast<double>(count), noun) + (count == 1 ? "" : "s");
}

std::string_view distance_unit_of(const Instance& instance) {
    if (!instance.units.distance.empty()) return instance.units.distance;
    return instance.geographic ? "km" : "";
}

std::string region_of(const Instance& instance) {
    const PlaceList list(instance);
    const auto sample = list.sample_with_positions();
    if (sample.empty()) return "without positions";
    if (!instance.geographic) return "on a plane of x and y";
    return in_words(whereabouts_of(list.positions_of(sample)));
}

std::string places_line(const Instance& instance) {
    const auto open = std::ranges::count_if(instance.depots, &Depot::open);
    return fmt::format("{} and {}{}, {}", number_of(instance.customers.size(), "customer"),
                       number_of(instance.depots.size(), "site"),
                       open > 0 ? fmt::format(" ({} already open)", open) : "",
                       region_of(instance));
}

std::string demand_line(const Instance& instance) {
    double mean = 0;
    double all = 0;
    double worst = 0;
    for (const auto& customer : instance.customers) {
        mean += customer.demand * recourse::order_probability(customer);
        all += customer.demand;
        worst += customer.demand + customer.deviation;
    }
    auto line = figure(mean, instance.units.load) + " a day";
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
        "carries {}{} and costs {} a day", figure(instance.vehicle.capacity, instance.units.load),
        range ? ", drives at most " + figure(*range, distance_unit_of(instance)) : "",
        span_of(instance.depots, cost_at, instance.units.currency));
}

std::string routes_line(const Instance& instance, double max_duration) {
    const auto& time = instance.units.time;
    const auto distance = distance_unit_of(instance);
    const double speed = instance.vehicle.speed;
    const auto pace = time.empty() || distance.empty()
                          ? "a speed of " + figure(speed)
                          : figure(speed, fmt::format("{}/{}", distance, time));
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
std::string capacity_line(const Instance& instance) {
    std::vector<double> capacities;
    for (const auto& depot : instance.depots) {
        if (depot.capacity) capacities.push_back(*depot.capacity);
    }
    if (capacities.empty()) return "";
    const auto unlimited = instance.depots.size() - capacities.size();
    return fmt::format("Capacity: {} a day for a site{}\n",
                       span_of(capacities, std::identity{}, instance.units.load),
                       unlimited > 0 ? fmt::format(" ({} unlimited)", unlimited) : "");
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
        way = instance.geographic ? "in a straight line (see `cost_per_km`, `distances`)"
                                  : "in a straight line";
    }
    constexpr std::array<std::string_view, 4> roundings{"", ", rounded up", ", rounded down",
                                                        ", rounded to whole numbers"};
    return fmt::format("{} for each {} {}{}", figure(travel.scale, instance.units.currency),
                       distance.empty() ? "unit of distance" : distance, way,
                       roundings.at(static_cast<std::size_t>(travel.rounding)));
}

}  // namespace

std::string summary_of(const Instance& instance) {
    return fmt::format("Places:   {}\nDemand:   {}\nVehicle:  {}\n{}Rent:     {}\n{}Travel:   {}",
                       places_line(instance), demand_line(instance), vehicle_line(instance),
                       time_lines(instance), rent_line(instance), capacity_line(instance),
                       travel_line(instance));
}

}  // namespace depotwise::io
