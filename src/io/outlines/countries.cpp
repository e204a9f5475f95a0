#include "io/outlines/countries.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <cmath>
#include <limits>
#include <map>
#include <numbers>

#include "io/outlines/outlines.hpp"

namespace depotwise::io {
namespace {

constexpr double km_per_degree = 111.2;
/// In degrees of latitude: how far a border may be off, and where the open sea begins.
constexpr double border_doubt = 5 / km_per_degree;
constexpr double open_sea = 40 / km_per_degree;
constexpr double out_of_sight = std::numeric_limits<double>::infinity();
/// The length of a degree of longitude over one of latitude, near the poles.
constexpr double least_narrowing = 0.1;

/// Measures from one position, on a flat map that is true around it, in degrees of latitude.
class Viewpoint {
public:
    explicit Viewpoint(Position at)
        : at_(at), narrowing_(std::max(std::cos(at.y * std::numbers::pi / 180), least_narrowing)) {}

    Box surroundings(double radius) const {
        return Box{at_.x, at_.y, at_.x, at_.y}.widened(radius / narrowing_, radius);
    }
    /// All that lies due east.
    Box ray() const { return {at_.x, at_.y, out_of_sight, at_.y}; }
    bool ray_crosses(Position a, Position b) const {
        return (a.y > at_.y) != (b.y > at_.y) &&
               at_.x < a.x + (b.x - a.x) * (at_.y - a.y) / (b.y - a.y);
    }
    double squared_distance_to(Position a, Position b) const {
        const Position start{(a.x - at_.x) * narrowing_, a.y - at_.y};
        const Position edge{(b.x - a.x) * narrowing_, b.y - a.y};
        const double length = edge.x * edge.x + edge.y * edge.y;
        const double along =
            length > 0 ? std::clamp(-(start.x * edge.x + start.y * edge.y) / length, 0.0, 1.0) : 0;
        const Position nearest{start.x + along * edge.x, start.y + along * edge.y};
        return nearest.x * nearest.x + nearest.y * nearest.y;
    }

private:
    Position at_;
    double narrowing_;
};

/// An outline cut into stretches, so that a query visits few of its edges.
class IndexedOutline {
public:
    explicit IndexedOutline(Outline outline) : outline_(std::move(outline)) {
        for (std::size_t first = 0; first + 1 < outline_.points.size(); first += stretch_edges) {
            boxes_.push_back(Box::around(stretch(boxes_.size())));
        }
    }

    std::string_view country() const { return outline_.country; }

    /// Zero inside, and infinite beyond `radius`.
    double distance_from(const Viewpoint& view, double radius) const {
        const Box near = view.surroundings(radius);
        if (!outline_.box.meets(near)) return out_of_sight;
        bool inside = false;
        each_edge(view.ray(), [&](Position a, Position b) { inside ^= view.ray_crosses(a, b); });
        if (inside) return 0;
        double least = out_of_sight;
        each_edge(near, [&](Position a, Position b) {
            least = std::min(least, view.squared_distance_to(a, b));
        });
        return least <= radius * radius ? std::sqrt(least) : out_of_sight;
    }

private:
    static constexpr std::size_t stretch_edges = 24;

    std::span<const Position> stretch(std::size_t number) const {
        const auto rest = std::span(outline_.points).subspan(number * stretch_edges);
        return rest.first(std::min(rest.size(), stretch_edges + 1));
    }
    template <typename Visit>
    void each_edge(const Box& within, const Visit& visit) const {
        for (std::size_t number = 0; number < boxes_.size(); ++number) {
            if (!boxes_[number].meets(within)) continue;
            const auto points = stretch(number);
            for (std::size_t end = 1; end < points.size(); ++end) {
                visit(points[end - 1], points[end]);
            }
        }
    }

    Outline outline_;
    std::vector<Box> boxes_;
};

Whereabouts look_around(const std::vector<IndexedOutline>& land, const Viewpoint& view,
                        double radius) {
    Whereabouts found;
    double nearest = out_of_sight;
    for (const auto& outline : land) {
        const double distance = outline.distance_from(view, radius);
        if (distance == out_of_sight) continue;
        found.at_sea = false;
        if (outline.country().empty()) continue;
        found.neighbours.push_back(outline.country());
        // Of two that hold it, the later is an enclave.
        if (distance <= nearest) nearest = distance, found.country = outline.country();
    }
    return found;
}

std::string with_article(std::string_view country) {
    const bool needs_one = country.starts_with("United") || country.ends_with("Islands") ||
                           country.find("Republic") != std::string_view::npos ||
                           std::ranges::count(
                               std::initializer_list<std::string_view>{
                                   "Bahamas", "Comoros", "Gambia", "Isle of Man", "Maldives",
                                   "Netherlands", "Philippines", "Seychelles", "Vatican"},
                               country) > 0;
    return fmt::format("{}{}", needs_one ? "the " : "", country);
}

}  // namespace

std::vector<Whereabouts> whereabouts_of(std::span<const Position> positions) {
    if (positions.empty()) return {};
    std::vector<IndexedOutline> land;
    const Box area = Box::around(positions).widened(open_sea / least_narrowing, open_sea);
    for (auto& outline : outlines_within(area)) land.emplace_back(std::move(outline));
    std::vector<Whereabouts> places;
    places.reserve(positions.size());
    for (const auto& at : positions) {
        const Viewpoint view(at);
        auto found = look_around(land, view, border_doubt);
        places.push_back(found.country.empty() ? look_around(land, view, open_sea)
                                               : std::move(found));
    }
    return places;
}

std::vector<std::string_view> countries_among(std::span<const Whereabouts> places) {
    std::map<std::string_view, std::size_t> counts;
    for (const auto& place : places) {
        if (!place.country.empty()) ++counts[place.country];
    }
    std::vector<std::pair<std::string_view, std::size_t>> ranked(counts.begin(), counts.end());
    std::ranges::stable_sort(ranked, std::greater{}, [](const auto& each) { return each.second; });
    std::vector<std::string_view> countries;
    for (const auto& entry : ranked) {
        const bool needed = std::ranges::any_of(places, [&](const Whereabouts& place) {
            return place.country == entry.first &&
                   std::ranges::find_first_of(place.neighbours, countries) ==
                       place.neighbours.end();
        });
        if (needed) countries.push_back(entry.first);
    }
    return countries;
}

std::string in_words(std::span<const Whereabouts> places) {
    constexpr std::size_t most_named = 6;
    const auto countries = countries_among(places);
    std::vector<std::string> parts;
    parts.reserve(countries.size() + 1);
    for (const auto country : countries) parts.push_back(with_article(country));
    if (parts.size() > most_named) {
        parts.resize(most_named - 1);
        parts.push_back(fmt::format("{} more countries", countries.size() - parts.size()));
    }
    if (std::ranges::any_of(places, &Whereabouts::at_sea)) parts.emplace_back("at sea");
    if (parts.empty()) return "on a remote island";
    std::string words = (countries.empty() ? "" : "in ") + parts.front();
    for (std::size_t part = 1; part < parts.size(); ++part) {
        words += (part + 1 == parts.size() ? " and " : ", ") + parts[part];
    }
    return words;
}

}  // namespace depotwise::io
