// Windows, driving times and a type's costs that are out of scale, as a wrong unit leaves them.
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

const Window& window_at(const Findings& findings, std::size_t place) {
    return place < findings.depots ? findings.instance.depots[place].window
                                   : findings.instance.customers[place - findings.depots].window;
}

/// The end of its window, or the start of one that has none. Zero without a window.
double last_time_at(const Findings& findings, std::size_t place) {
    const Window& window = window_at(findings, place);
    return std::isinf(window.latest) ? window.earliest : window.latest;
}

double fastest_pace(const Instance& instance) {
    return pace_of_times(instance).value_or(
        std::ranges::max(model::types_of(instance), {}, &Vehicle::speed).speed);
}

/// What speaks against windows that mostly end at `usual`. Empty if nothing does.
std::string doubt_about_windows(const Findings& findings, double usual) {
    constexpr double latest_hour = 72;
    constexpr double earliest_hour = 0.5;
    constexpr double longest_drive_km = 6000;
    const auto& instance = findings.instance;
    const Unit unit = parse_unit(instance.units.time).value_or(Unit{});
    if (is_time(unit) && usual * unit.of->size > latest_hour) return "which is days after midnight";
    if (is_time(unit) && usual * unit.of->size < earliest_hour)
        return "which is just after midnight";
    const double reach = usual * fastest_pace(instance);
    const auto ways = typical_ways(findings);
    if (ways && reach < ways->from_nearest_site) return "before a vehicle can reach most customers";
    if (is_time(unit)) return "";
    if (instance.geographic && reach > longest_drive_km)
        return fmt::format("by when a vehicle could drive {}", figure(reach, "km"));
    const auto outlasts = [&](const Customer& customer) { return customer.service_time > usual; };
    const auto long_stops = std::ranges::count_if(instance.customers, outlasts);
    return 2 * long_stops > std::ssize(instance.customers) ? "which is less than a stop takes" : "";
}

std::string type_in_words(const Vehicle& type) {
    return type.id.empty() ? "the vehicle" : "the type " + shown(type.id);
}

bool looks_like_cents(const Vehicle& type, const Instance& instance) {
    constexpr double dearest_km = 8;
    constexpr double fewest_km_for_a_day = 15;
    const Unit length = parse_unit(distance_unit_of(instance)).value_or(Unit{});
    if (!is_length(length)) return false;
    const double per_km = type.cost_per_distance.value_or(0) / length.of->size;
    if (per_km < dearest_km) return false;
    // In other currencies, only the day's cost gives a scale.
    return rank_among(instance.units.currency, "EUR GBP USD CHF CAD AUD NZD") ||
           (type.cost > 0 && type.cost < fewest_km_for_a_day * per_km);
}

}  // namespace

void check_windows(Findings& findings) {
    std::vector<std::size_t> places;
    std::vector<double> times;
    for (std::size_t place = 0; place < findings.places; ++place) {
        if (last_time_at(findings, place) == 0) continue;
        places.push_back(place);
        times.push_back(last_time_at(findings, place));
    }
    if (places.empty()) return;
    const double usual = median_of(times);
    const auto& unit = findings.instance.units.time;
    if (const auto doubt = doubt_about_windows(findings, usual); !doubt.empty()) {
        return findings.warn(
            fmt::format("most windows end at about {}, {}; give all times their unit, as in 08:30, "
                        "\"latest (min)\" and `speed` 50km/h",
                        figure(usual, unit), doubt));
    }
    // On a plane, a site may well stay open for ever by a large number.
    if (unit.empty() && !findings.instance.geographic) return;
    constexpr double outlier_factor = 20;
    std::erase_if(places, [&](std::size_t place) {
        const double time = last_time_at(findings, place);
        return time < usual * outlier_factor && time > usual / outlier_factor;
    });
    if (places.empty()) return;
    findings.warn(fmt::format(
        "most windows end at about {}; check the unit of the window of {}", figure(usual, unit),
        findings.named(places, [&](auto place) { return figure(last_time_at(findings, place)); })));
}

void check_single_times(Findings& findings) {
    constexpr std::size_t most_places = 500;
    constexpr double outlier_factor = 20;
    const auto pace = pace_of_times(findings.instance);
    const auto ways = typical_ways(findings);
    if (!pace || !ways) return;
    std::vector<std::string> odd;
    const auto sample = evenly_spread(0, findings.places, most_places);
    for (const auto from : sample) {
        for (const auto to : sample) {
            const double time = findings.instance.travel.times[from * findings.places + to];
            const double length = findings.distance(from, to);
            if (from == to || std::max(from, to) < findings.depots || std::isinf(time + length))
                continue;
            // A short hop may round to nothing, or take long for its length.
            const bool too_quick =
                length > ways->from_any_site / 2 && time * *pace * outlier_factor < length;
            const bool too_slow =
                time * *pace > outlier_factor * std::max(length, ways->from_any_site);
            if (!too_quick && !too_slow) continue;
            odd.push_back(fmt::format("{} to {} ({})", shown(findings.id(from)),
                                      shown(findings.id(to)),
                                      figure(time, findings.instance.units.time)));
        }
    }
    if (odd.empty()) return;
    findings.warn(
        "some driving times do not suit their distances; look them up again, or leave them empty "
        "(null in JSON) where there is no road: " +
        first_few(odd, 3));
}

void check_costs_of_types(Findings& findings) {
    const auto& instance = findings.instance;
    const auto& currency = instance.units.currency;
    for (const Vehicle& type : model::types_of(instance)) {
        if (looks_like_cents(type, instance)) {
            const double rate = type.cost_per_distance.value_or(0);
            findings.warn(fmt::format("{} costs {} for each {}; if those are cents, give {}",
                                      type_in_words(type), figure(rate, currency),
                                      distance_unit_of(instance), figure(rate / 100)));
        }
        constexpr double least_share_for_hire = 0.25;
        if (type.hire_cost && *type.hire_cost < least_share_for_hire * type.cost) {
            findings.warn(fmt::format(
                "{} costs {} a day to own and {} to hire; check that both are for a day, and "
                "leave hire_cost empty if none can be hired",
                type_in_words(type), figure(type.cost, currency), figure(*type.hire_cost)));
        }
    }
}

}  // namespace depotwise::io
