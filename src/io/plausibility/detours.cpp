// Compares a matrix with the straight lines between degrees.
#include <fmt/format.h>

#include <algorithm>
#include <cmath>

#include "io/plausibility/checks.hpp"
#include "model/travel_costs.hpp"

namespace depotwise::io {
namespace {

/// The ratios of the matrix to the straight line, in a sample of pairs.
struct Detours {
    double median = 0;
    /// The range of the middle four fifths, over the median.
    double spread = 0;
    std::size_t pairs = 0;

    Detours(const Findings& findings, bool swap) {
        constexpr std::size_t most_places = 40;
        const auto sample = evenly_spread(0, findings.places, most_places);
        std::vector<double> ratios;
        for (const auto from : sample) {
            for (const auto to : sample) {
                const auto& a = findings.position(from);
                const auto& b = findings.position(to);
                const double length = findings.entry(from, to);
                if (!a || !b || length == 0 || std::isinf(length) || to < findings.depots) continue;
                const double line = swap ? model::distance_between(swapped(*a), swapped(*b), true)
                                         : model::distance_between(*a, *b, true);
                if (line > 0) ratios.push_back(length / line);
            }
        }
        pairs = ratios.size();
        if (pairs == 0) return;
        constexpr double tail = 0.1;
        median = median_of(ratios);
        spread = (quantile_of(ratios, 1 - tail) - quantile_of(ratios, tail)) / median;
    }

    /// No road is shorter than the straight line, and few are many times as long.
    bool are_kilometres() const {
        constexpr double shortest = 0.9;
        constexpr double longest = 5;
        return median > shortest && median < longest;
    }
};

/// The median ratio of a place's distances, out or in, to the straight lines. Absent if it has few.
std::optional<double> detour_of(const Findings& findings, std::size_t place,
                                const std::vector<std::size_t>& partners, bool outward) {
    // Nearer than this, one-way streets and rough positions make any ratio possible.
    constexpr double shortest_km = 5;
    constexpr std::size_t fewest = 3;
    std::vector<double> ratios;
    for (const auto partner : partners) {
        const auto& here = findings.position(place);
        const auto& there = findings.position(partner);
        const double length =
            outward ? findings.entry(place, partner) : findings.entry(partner, place);
        if (!here || !there || length == 0 || std::isinf(length)) continue;
        const double line = model::distance_between(*here, *there, true);
        if (line > shortest_km) ratios.push_back(length / line);
    }
    if (ratios.size() < fewest) return std::nullopt;
    return median_of(std::move(ratios));
}

}  // namespace

void check_distances_of_each_place(Findings& findings) {
    constexpr std::size_t most_partners = 7;
    constexpr double least_share = 0.4;
    constexpr double most_times = 8;
    const double usual = Detours(findings, false).median;
    const auto partners = evenly_spread(findings.depots, findings.places, most_partners);
    std::vector<std::size_t> misfits;
    for (std::size_t place = 0; place < findings.places; ++place) {
        const auto is_odd = [&](bool outward) {
            const double own = detour_of(findings, place, partners, outward).value_or(usual);
            return own < least_share * usual || own > most_times * usual;
        };
        if (is_odd(true) || is_odd(false)) misfits.push_back(place);
    }
    if (misfits.empty()) return;
    findings.warn(
        "the distances do not fit the position, so check both and the distances' unit, for " +
        findings.named(misfits));
}

bool distances_suggest_swap(const Findings& findings) {
    constexpr std::size_t fewest_pairs = 12;
    // Real roads scatter by this much, so a closer fit than that cannot be improved on.
    constexpr double good_fit = 0.15;
    const Detours given(findings, false);
    if (given.pairs < fewest_pairs || given.spread < good_fit) return false;
    const Detours other(findings, true);
    const double gain = other.are_kilometres() && !given.are_kilometres() ? 1 : 2;
    return gain * other.spread < given.spread;
}

void check_distance_unit(Findings& findings) {
    if (const auto& unit = findings.instance.units.distance; !unit.empty() && unit != "km") return;
    const Detours detours(findings, false);
    if (detours.pairs == 0 || detours.are_kilometres()) return;
    constexpr double least_for_miles = 0.55;
    constexpr double least_for_metres = 500;
    std::string_view remedy = "check their unit, and that they are not travel times";
    if (detours.median >= least_for_metres) {
        remedy = "if they are in metres, give `distance_unit` m";
    } else if (detours.median >= least_for_miles && detours.median < 1) {
        remedy = "if they are in miles, give `distance_unit` mi";
    }
    findings.warn(
        fmt::format("the distances are {:.4g} times the kilometres in a straight line, and each "
                    "unit is costed as a kilometre; {}",
                    detours.median, remedy));
}

}  // namespace depotwise::io
