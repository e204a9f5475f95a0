// Speeds, service times and rents that are out by orders of magnitude, as a wrong unit leaves them.
#include <fmt/format.h>

#include <algorithm>
#include <cmath>

#include "io/cells/words.hpp"
#include "io/plausibility/checks.hpp"
#include "io/road_pace.hpp"
#include "io/summary/figures.hpp"
#include "io/time_rules.hpp"
#include "io/units/parse.hpp"

namespace depotwise::io {
namespace {

/// The values above zero that the places from `begin` to `end` have.
template <typename ValueOf>
class Amounts {
public:
    Amounts(std::size_t begin, std::size_t end, ValueOf value_of) : value_of_(value_of) {
        for (auto place = begin; place < end; ++place) {
            if (value_of(place) > 0) places_.push_back(place);
        }
        constexpr std::size_t enough = 1001;
        std::vector<double> sample;
        for (const auto i : evenly_spread(0, places_.size(), enough)) {
            sample.push_back(value_of(places_[i]));
        }
        if (!sample.empty()) median_ = median_of(sample);
    }

    /// Zero if there are none.
    double median() const { return median_; }
    const std::vector<std::size_t>& places() const { return places_; }
    std::vector<std::size_t> outside(double low, double high) const {
        auto found = places_;
        std::erase_if(found, [&](std::size_t place) {
            return value_of_(place) >= low && value_of_(place) <= high;
        });
        return found;
    }
    std::string named(const Findings& findings, const std::vector<std::size_t>& some) const {
        return findings.named(some, [&](std::size_t place) { return figure(value_of_(place)); });
    }

private:
    ValueOf value_of_;
    std::vector<std::size_t> places_;
    double median_ = 0;
};

/// Many proposed sites at one rent would outvote the listed ones, so each group stands alone.
auto rents_of(const Findings& findings, bool proposed) {
    const auto listed = findings.depots - findings.proposed;
    return Amounts(
        proposed ? listed : 0, proposed ? findings.depots : listed,
        [&findings](std::size_t place) { return findings.instance.depots[place].opening_cost; });
}

std::optional<double> km_per_hour(double speed, const Instance& instance) {
    const auto& units = instance.units;
    const auto time = parse_unit(units.time);
    const auto length =
        parse_unit(units.distance.empty() && instance.geographic ? "km" : units.distance);
    if (!time || !time->is(Dimension::time) || !length || !is_length(*length)) return std::nullopt;
    return speed * length->of->size / time->of->size;
}

/// The longest that any type may be out. Absent if one has no limit.
std::optional<double> longest_duration(const Instance& instance) {
    double longest = 0;
    for (const Vehicle& type : model::types_of(instance))
        longest = std::max(longest, type.max_duration.value_or(model::infinity));
    return std::isinf(longest) ? std::nullopt : std::optional(longest);
}

/// A day's vehicles and travel if one type did all the work, and what one of its routes costs.
struct Transport {
    double day = 0;
    double route = 0;
    double vehicle = 0;
};

Transport transport_by(const Vehicle& type, const Instance& instance, double length) {
    const auto customers = static_cast<double>(instance.customers.size());
    double trips = 1;
    for (int load = 0; load < model::load_count(instance); ++load) {
        double demand = 0;
        for (const auto& customer : instance.customers) demand += model::demand_of(customer, load);
        const double capacity = model::capacity_of(type, load);
        if (capacity > 0) trips = std::max(trips, std::ceil(demand / capacity));
    }
    if (!instance.split_large_orders) trips = std::min(trips, customers);
    const double vehicle = instance.depots.front().vehicle_cost.value_or(type.cost);
    const double pace = pace_of_times(instance).value_or(type.speed);
    const double way =
        (type.cost_per_distance.value_or(instance.travel.scale) + type.cost_per_time / pace) *
        length;
    const double vehicles = std::ceil(trips / type.max_trips);
    // Each trip drives out and back, and a tour through n places grows with the root of n.
    return {vehicles * vehicle + trips * 2 * way + std::sqrt(customers) * way, vehicle + 2 * way,
            vehicle};
}

/// Whether it gave no warning.
bool check_speed_of(const Vehicle& type, Findings& findings) {
    const auto& instance = findings.instance;
    const auto warnings = findings.warnings.size();
    const auto by_table = pace_of_times(instance);
    if (!by_table && !instance.travel.times.empty()) return true;
    const double speed = by_table.value_or(type.speed);
    const auto whose = instance.vehicles.size() > 1 && !by_table ? " for " + shown(type.id) : "";
    constexpr double walking_pace = 3;
    constexpr double beyond_any_road = 200;
    constexpr double longest_route_km = 4000;
    const double range = speed * type.max_duration.value_or(0);
    const auto pace = km_per_hour(speed, instance);
    const auto ways = typical_ways(findings);
    constexpr std::string_view unit_of_times = "put their unit in the header, as in \"time (min)\"";
    const auto warn_of_range = [&](const std::string& verdict) {
        findings.warn(fmt::format(
            "{} for a max_duration of {}{} lets a route cover {}, {}; {}",
            by_table ? "the matrix of times" : "a speed of " + figure(speed),
            figure(type.max_duration.value_or(0)), whose,
            figure(range, instance.geographic ? "km" : ""), verdict,
            by_table ? "give both with their units, as in \"time (min)\" and `max_duration` 8h"
                     : "give both with their units, as in `speed` 50km/h `max_duration` 8h"));
    };
    if (pace && (*pace < walking_pace || *pace > beyond_any_road)) {
        findings.warn(
            by_table ? fmt::format("the driving times mostly give a speed of {}; {}",
                                   figure(*pace, "km/h"), unit_of_times)
                     : fmt::format("the speed{} is {}; give it with its unit, as in `speed` 50km/h",
                                   whose, figure(*pace, "km/h")));
    } else if (!type.max_duration) {
        return true;
    } else if (ways && range < 2 * ways->from_nearest_site) {
        warn_of_range("too little to reach most customers and return");
    } else if (!pace && instance.geographic && range > longest_route_km &&
               !(ways && range < 10 * ways->from_any_site)) {
        warn_of_range("so the limit means nothing");
    }
    return findings.warnings.size() == warnings;
}

}  // namespace

bool check_speeds(Findings& findings) {
    if (!has_time_rules(findings.instance)) return true;
    // One slip mostly affects all types alike.
    return std::ranges::all_of(model::types_of(findings.instance),
                               [&](const Vehicle& type) { return check_speed_of(type, findings); });
}

void check_loading_times(Findings& findings) {
    const auto& instance = findings.instance;
    const Amounts times(0, findings.depots,
                        [&](std::size_t place) { return instance.depots[place].loading_time; });
    const auto limit = longest_duration(instance);
    const auto odd = times.outside(0, limit.value_or(model::infinity) / 2);
    if (odd.empty()) return;
    findings.warn(
        fmt::format("a vehicle is out for at most {}; check the unit of the loading time of {}",
                    figure(limit.value_or(0), instance.units.time), times.named(findings, odd)));
}

void check_service_times(Findings& findings) {
    const auto& instance = findings.instance;
    const Amounts times(findings.depots, findings.places, [&](std::size_t place) {
        return instance.customers[place - findings.depots].service_time;
    });
    if (times.median() == 0) return;
    // Minutes among hours are 60 times too large, and hours among minutes as much too small.
    constexpr double outlier_factor = 40;
    constexpr double most_stops = 1500;
    const auto limit = longest_duration(instance);
    if (limit && (times.median() > *limit / 2 || times.median() < *limit / most_stops)) {
        findings.warn(fmt::format(
            "a stop takes about {} and a route at most {}; check that both have one unit for {}",
            figure(times.median(), instance.units.time), figure(*limit, instance.units.time),
            times.named(findings, times.places())));
        return;
    }
    const double longest = times.median() * outlier_factor;
    const auto odd =
        times.outside(times.median() / outlier_factor, std::min(longest, limit.value_or(longest)));
    if (odd.empty()) return;
    findings.warn(fmt::format("most stops take about {}; check the service time of {}",
                              figure(times.median(), instance.units.time),
                              times.named(findings, odd)));
}

void check_rents_against_each_other(Findings& findings) {
    constexpr double outlier_factor = 100;
    const auto rents = rents_of(findings, false);
    const double low = rents.median() / outlier_factor;
    const double high = rents.median() * outlier_factor;
    if (const auto proposed = rents_of(findings, true);
        high > 0 && !proposed.outside(low, high).empty()) {
        const auto& currency = findings.instance.units.currency;
        findings.warn(fmt::format(
            "a listed site costs about {} a day, and a proposed one {}; give both with their "
            "period, as in `opening_cost` 250000/year",
            figure(rents.median(), currency), figure(proposed.median(), currency)));
    }
    const auto odd = rents.outside(low, high);
    if (odd.empty()) return;
    if (rents.places().size() == 2) {
        findings.warn(
            "the rents are orders of magnitude apart; check their periods and units, for " +
            rents.named(findings, rents.places()));
        return;
    }
    findings.warn(fmt::format(
        "other sites cost about {} a day; check the period and the unit of the rent of {}",
        figure(rents.median(), findings.instance.units.currency), rents.named(findings, odd)));
}

void check_rents_against_transport(Findings& findings, bool proposed) {
    const auto& instance = findings.instance;
    const auto rents = rents_of(findings, proposed);
    if (rents.median() == 0) return;
    const auto ways = typical_ways(findings);
    if (!ways || ways->from_any_site == 0) return;
    std::vector<Transport> by_type;
    for (const Vehicle& type : model::types_of(instance))
        by_type.push_back(transport_by(type, instance, ways->from_any_site));
    const auto [transport, route, vehicle] = std::ranges::min(by_type, {}, &Transport::day);

    constexpr double most_days_of_transport = 50;
    constexpr double least_share_of_a_vehicle = 0.01;
    // A large network's transport hides a year's rent, but one route's cost does not.
    constexpr double most_routes = 150;
    const bool beyond_routes = instance.geographic && vehicle > 0 && rents.median() > transport &&
                               rents.median() > most_routes * route;
    const bool too_dear = rents.median() > most_days_of_transport * transport || beyond_routes;
    // A trial with a few customers has next to no transport.
    constexpr double least_yearly_rent = 2000;
    if (too_dear && rents.median() >= least_yearly_rent) {
        findings.warn(fmt::format(
            "a day's rent is about {:.0f} times a day's vehicles and travel; if it is "
            "for a year or a month, say so in {} or divide it by the delivery days, for {}",
            rents.median() / transport, proposed ? "`opening_cost`" : "its header",
            rents.named(findings, rents.places())));
    } else if (instance.geographic && rents.median() < least_share_of_a_vehicle * vehicle) {
        findings.warn(fmt::format(
            "a vehicle costs {} a day, and a site next to nothing; check that both "
            "have one period and unit, for {}",
            figure(vehicle, instance.units.currency), rents.named(findings, rents.places())));
    }
}

}  // namespace depotwise::io
