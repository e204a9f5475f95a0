#include "io/summary/fleet_lines.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <cmath>
#include <functional>
#include <vector>

#include "io/cells/words.hpp"
#include "io/road_pace.hpp"
#include "io/suggest.hpp"
#include "io/summary/figures.hpp"
#include "io/time_rules.hpp"
#include "io/units/parse.hpp"
#include "io/units/time_of_day.hpp"

namespace depotwise::io {
namespace {

using Phrases = std::vector<std::string>;

std::string in_a_row(const Phrases& phrases, std::string_view last_mark) {
    std::string text;
    for (std::size_t at = 0; at < phrases.size(); ++at) {
        if (at > 0) text += at + 1 == phrases.size() ? last_mark : ", ";
        text += phrases[at];
    }
    return text;
}

std::string line_of(std::string_view title, const Phrases& clauses) {
    std::string line;
    for (const auto& clause : clauses)
        line += (line.empty() ? fmt::format("{:<10}", title) : "; ") + clause;
    return line.empty() ? line : line + '\n';
}

std::string costs_of(const Vehicle& type, const Instance& instance) {
    const auto& units = instance.units;
    const auto cost_at = [&](const Depot& depot) { return depot.vehicle_cost.value_or(type.cost); };
    const auto distance = distance_unit_of(instance);
    Phrases costs{span_of(instance.depots, cost_at, units.currency) + " a day",
                  fmt::format("{} for each {}",
                              figure(type.cost_per_distance.value_or(instance.travel.scale)),
                              distance.empty() ? "unit of distance" : distance)};
    if (type.cost_per_time > 0) {
        costs.push_back(fmt::format("{} for each {}", figure(type.cost_per_time),
                                    units.time.empty() ? "unit of time" : units.time));
    }
    return in_a_row(costs, " and ");
}

Phrases terms_of(const Vehicle& type, const Instance& instance) {
    Phrases limits;
    if (type.max_trips > 1) limits.push_back(number_of(type.max_trips, "trip"));
    if (type.max_duration) limits.push_back(figure(*type.max_duration, instance.units.time));
    if (type.max_distance) limits.push_back(figure(*type.max_distance, distance_unit_of(instance)));
    Phrases terms;
    if (instance.travel.times.empty() && has_time_rules(instance))
        terms.push_back("drives at " + pace_in_words(type.speed, instance));
    if (!limits.empty()) terms.push_back("at most " + in_a_row(limits, " and ") + " a day");
    if (type.count) terms.push_back(fmt::format("{} available", *type.count));
    if (type.hire_cost) {
        terms.push_back(fmt::format("{}more for hire at {} a day",
                                    type.max_hired ? fmt::format("{} ", *type.max_hired) : "",
                                    figure(*type.hire_cost, instance.units.currency)));
    }
    return terms;
}

std::string type_lines(const Instance& instance) {
    std::string lines;
    const auto types = model::types_of(instance);
    for (const Vehicle& type : types) {
        Phrases loads;
        for (int load = 0; load < model::load_count(instance); ++load) {
            const double capacity = model::capacity_of(type, load);
            const auto unit = load_unit_of(instance, load);
            loads.push_back(std::isinf(capacity) ? "any " + unit : figure(capacity, unit));
        }
        const auto* title = types.size() > 1 ? "Vehicles:" : "Vehicle:";
        lines +=
            line_of(lines.empty() ? title : "",
                    {fmt::format("{}carries {}", type.id.empty() ? "" : printable(type.id) + ' ',
                                 in_a_row(loads, " and ")),
                     "costs " + costs_of(type, instance)});
        const Phrases terms = terms_of(type, instance);
        if (!terms.empty()) lines += fmt::format("{:12}{}\n", "", in_a_row(terms, ", "));
    }
    return lines;
}

std::string time_of_day_in_words(double time, const Instance& instance) {
    const Unit unit = parse_unit(instance.units.time).value_or(Unit{});
    return is_time(unit) && time * unit.of->size <= latest_hour_of_a_day
               ? clock_in_words(time * unit.of->size)
               : figure(time, instance.units.time);
}

/// "12 customers between 08:00 and 17:00, for 2 to 4 h each". Empty if none has a window.
template <typename Place>
std::string windows_in_words(const std::vector<Place>& places, std::string_view noun,
                             const Instance& instance) {
    std::size_t count = 0;
    std::vector<double> lengths;
    Window all{model::infinity, 0};
    for (const Place& place : places) {
        const auto [earliest, latest] = place.window;
        if (place.window == Window{}) continue;
        ++count;
        if (earliest > 0) all.earliest = std::min(all.earliest, earliest);
        if (!std::isinf(latest)) all.latest = std::max(all.latest, latest);
        if (earliest > 0 && !std::isinf(latest)) lengths.push_back(latest - earliest);
    }
    if (count == 0) return "";
    auto words = number_of(count, noun);
    if (!std::isinf(all.earliest)) words += " from " + time_of_day_in_words(all.earliest, instance);
    if (all.latest > 0) words += " until " + time_of_day_in_words(all.latest, instance);
    if (lengths.size() > 1 && lengths.size() == count)
        words += ", for " + span_of(lengths, std::identity{}, instance.units.time) + " each";
    return words;
}

std::string windows_line(const Instance& instance) {
    const auto& customers = instance.customers;
    Phrases clauses{windows_in_words(customers, "customer", instance),
                    windows_in_words(instance.depots, "site", instance)};
    std::erase(clauses, "");
    if (const auto late = std::ranges::count_if(customers, &Customer::release_time); late > 0) {
        const double last = std::ranges::max(customers, {}, &Customer::release_time).release_time;
        clauses.push_back(fmt::format("{} released later, the last at {}", number_of(late, "order"),
                                      time_of_day_in_words(last, instance)));
    }
    return line_of("Windows:", clauses);
}

std::string times_line(const Instance& instance) {
    const auto& unit = instance.units.time;
    Phrases clauses;
    if (!instance.travel.times.empty()) {
        const auto pace = pace_of_times(instance);
        clauses.push_back("driving as in the table of times" +
                          (pace ? ", mostly at " + pace_in_words(*pace, instance) : ""));
    }
    if (std::ranges::any_of(instance.customers, &Customer::service_time))
        clauses.push_back("a stop takes " +
                          span_of(instance.customers, std::mem_fn(&Customer::service_time), unit));
    if (std::ranges::any_of(instance.depots, &Depot::loading_time))
        clauses.push_back("loading takes " +
                          span_of(instance.depots, std::mem_fn(&Depot::loading_time), unit));
    if (!clauses.empty() && !has_time_rules(instance))
        clauses.emplace_back("this limits nothing (see `max_duration`)");
    return line_of("Times:", clauses);
}

bool can_outgrow_every_type(const Customer& customer, const Instance& instance) {
    return std::ranges::none_of(model::types_of(instance), [&](const Vehicle& type) {
        bool holds = model::may_visit(type, customer);
        for (int load = 0; load < model::load_count(instance); ++load) {
            holds =
                holds && model::demand_of(customer, load) + model::deviation_of(customer, load) <=
                             model::capacity_of(type, load);
        }
        return holds;
    });
}

}  // namespace

bool has_plain_fleet(const Instance& instance) {
    const Vehicle& vehicle = instance.vehicle;
    const Vehicle plain{vehicle.capacity, vehicle.cost, vehicle.max_duration, vehicle.speed,
                        vehicle.max_distance};
    return instance.vehicles.empty() && vehicle == plain && instance.travel.times.empty() &&
           !has_times_of_day(instance.customers) && !has_times_of_day(instance.depots) &&
           std::ranges::none_of(instance.depots, &Depot::loading_time);
}

std::string fleet_lines(const Instance& instance) {
    return type_lines(instance) + windows_line(instance) + times_line(instance);
}

std::string orders_line(const Instance& instance) {
    Phrases large;
    std::size_t choosy = 0;
    for (const auto& customer : instance.customers) {
        if (can_outgrow_every_type(customer, instance)) large.push_back(shown(customer.id));
        const auto allowed = customer.vehicles.size();
        choosy += allowed > 0 && allowed < instance.vehicles.size() ? 1 : 0;
    }
    Phrases clauses;
    if (choosy > 0) clauses.push_back("only some types may visit " + number_of(choosy, "customer"));
    if (!large.empty()) {
        clauses.push_back(fmt::format(
            "at worst too large for any vehicle{}: {}",
            instance.split_large_orders ? ", and then split" : " (see `split_large_orders`)",
            first_few(large, 3)));
    }
    return line_of("Orders:", clauses);
}

std::string budgets_line(const Instance& instance) {
    const Travel& travel = instance.travel;
    Phrases clauses;
    if (instance.gamma) {
        clauses.push_back(fmt::format("{} of a trip's orders {} largest", figure(*instance.gamma),
                                      instance.gamma == 1 ? "is at its" : "are at their"));
    }
    Phrases changes;
    if (travel.time_deviation > 0)
        changes.push_back(fmt::format("{}% slower", figure(100 * travel.time_deviation)));
    if (travel.cost_deviation > 0)
        changes.push_back(fmt::format("{}% dearer", figure(100 * travel.cost_deviation)));
    if (!changes.empty()) {
        clauses.push_back(fmt::format(
            "{} of a vehicle's legs {} {}", travel.gamma ? std::to_string(*travel.gamma) : "all",
            travel.gamma == 1 ? "is" : "are", in_a_row(changes, " and ")));
    }
    return line_of("At worst:", clauses);
}

}  // namespace depotwise::io
