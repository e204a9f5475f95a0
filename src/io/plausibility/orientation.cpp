// Whether the coordinates as a whole mean what their headers say.
#include <fmt/format.h>

#include <algorithm>
#include <cmath>

#include "io/outlines/countries.hpp"
#include "io/outlines/outlines.hpp"
#include "io/plausibility/checks.hpp"

namespace depotwise::io {
namespace {

/// One way of putting positions on the globe.
struct Placement {
    explicit Placement(const std::vector<Position>& positions) {
        if (std::ranges::any_of(positions, [](Position at) {
                return std::abs(at.x) > 180 || std::abs(at.y) > 90;
            })) {
            return;
        }
        places = whereabouts_of(positions);
        constexpr double antarctic = -60;
        constexpr double high_arctic = 72;
        double deserted = 0;
        for (std::size_t i = 0; i < places.size(); ++i) {
            if (places[i].at_sea || positions[i].y < antarctic || positions[i].y > high_arctic) {
                ++deserted;
            }
        }
        deserted_share = deserted / static_cast<double>(places.size());
    }

    bool is_inhabited() const {
        constexpr double few_strays = 0.1;
        return deserted_share <= few_strays;
    }

    /// It has nobody at sea, where `other` has, and spreads over fewer countries or just one.
    bool is_neater_than(const Placement& other) const {
        if (deserted_share > 0 || other.deserted_share == 0) return false;
        const auto countries = countries_among(places).size();
        return countries == 1 || countries < countries_among(other.places).size();
    }

    std::vector<Whereabouts> places;
    /// At sea or on polar ice. It is 1 for what cannot be degrees.
    double deserted_share = 1;
};

/// Of the places from `first` on. Failed look-ups at 0, 0 say nothing about the rest.
std::vector<Position> telling_positions(const Findings& findings, std::size_t first = 0) {
    auto sample = findings.sample_with_positions();
    std::erase_if(sample, [&](std::size_t place) { return place < first; });
    auto positions = findings.positions_of(sample);
    std::erase(positions, Position{});
    return positions;
}

std::vector<Position> all_swapped(std::vector<Position> positions) {
    std::ranges::transform(positions, positions.begin(), swapped);
    return positions;
}

/// Points made up on a plane are whole numbers, or fill a square that starts near the origin.
bool has_shape_of_degrees(const std::vector<Position>& positions) {
    const auto is_round = [](double value) { return 2 * value == std::round(2 * value); };
    const auto round = std::ranges::count_if(
        positions, [&](Position at) { return is_round(at.x) && is_round(at.y); });
    if (2 * round >= std::ssize(positions)) return false;
    const Box box = Box::around(positions);
    const double width = std::max(box.east - box.west, box.north - box.south);
    const double from_origin =
        std::hypot(std::clamp(0.0, box.west, box.east), std::clamp(0.0, box.south, box.north));
    constexpr double regional_width = 12;
    if (width <= regional_width) return 2 * from_origin > width;
    // A few points that are far apart may all be on land by chance.
    constexpr std::size_t enough_for_a_continent = 12;
    const bool unlike_a_square = box.east < 0 || box.north < 0 || from_origin > 3 * width;
    return (unlike_a_square || positions.size() >= enough_for_a_continent) &&
           4 * from_origin > 3 * width;
}

}  // namespace

bool check_orientation(Findings& findings) {
    // The sites come from another table, so they may be right where the customers are not.
    const auto positions = telling_positions(findings, findings.depots);
    if (positions.empty()) return true;
    const Placement given(positions);
    const bool by_distances =
        !findings.instance.travel.matrix.empty() && distances_suggest_swap(findings);
    if (!by_distances && given.deserted_share == 0) return true;

    constexpr double more_than_strays = 0.25;
    const Placement other(all_swapped(positions));
    const bool suspect = by_distances || given.deserted_share >= more_than_strays;
    // Near the diagonal, or between Italy and Somalia, either way round is mostly land.
    if (suspect ? other.is_inhabited() : other.is_neater_than(given)) {
        const bool sites_too = Placement(all_swapped(telling_positions(findings))).is_inhabited();
        findings.warn(fmt::format(
            "lat and lon look swapped: the customers lie {}, but swapped they lie {}{}; if so, "
            "exchange the two headers{}",
            in_words(given.places), in_words(other.places),
            by_distances ? " and agree with the distances" : "",
            sites_too ? ", or give `coordinates` swapped" : " in the customers' table"));
        return false;
    }
    if (2 * std::ranges::count_if(given.places, &Whereabouts::at_sea) <= std::ssize(positions)) {
        return true;
    }
    const auto at = positions[static_cast<std::size_t>(
        std::ranges::find_if(given.places, &Whereabouts::at_sea) - given.places.begin())];
    findings.warn(fmt::format(
        "most customers lie at sea, as at lat {:g}, lon {:g}; check the signs of lat and "
        "lon, or give `coordinates` plane if they are not degrees",
        at.y, at.x));
    return false;
}

bool check_for_degrees(Findings& findings) {
    const auto positions = telling_positions(findings);
    constexpr std::size_t fewest_to_judge = 3;
    if (positions.size() < fewest_to_judge || !has_shape_of_degrees(positions)) return true;
    std::string remedies;
    const auto offer = [&](const Placement& placement, std::string_view kind, std::string_view x) {
        if (!placement.is_inhabited()) return;
        remedies += fmt::format("`coordinates` {} if x is the {} (the places then lie {}), ", kind,
                                x, in_words(placement.places));
    };
    offer(Placement(positions), "degrees", "longitude");
    offer(Placement(all_swapped(positions)), "swapped", "latitude");
    if (remedies.empty()) return true;
    findings.warn(fmt::format(
        "x and y look like degrees, but are taken as a plane, where a degree costs as much as a "
        "kilometre; give {}or `coordinates` plane if they are no degrees",
        remedies));
    return false;
}

}  // namespace depotwise::io
