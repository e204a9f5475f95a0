#include "report/base_map.hpp"

#include <algorithm>
#include <array>
#include <cmath>
#include <numbers>

#include "io/outlines/outlines.hpp"
#include "io/outlines/towns.hpp"

namespace depotwise::report {
namespace {

using Ring = std::vector<Position>;

/// The map reaches this many times the network's size beyond it, for zooming out.
constexpr double map_margin = 1.5;
/// Enough for the inset that shows where a small network lies.
constexpr double least_margin_degrees = 1.5;
constexpr double least_town_margin_degrees = 1;
/// Points of a coast that are closer than the map's width over this are left out.
constexpr double map_detail = 4000;
constexpr std::size_t most_towns = 400;
constexpr std::array turns_of_the_globe{-360.0, 0.0, 360.0};

/// The middle of the widest empty band of longitudes, so that the date line splits no network.
double western_edge(std::vector<Position> places) {
    std::ranges::sort(places, {}, &Position::x);
    double edge = places.front().x;
    double widest = edge + 360 - places.back().x;
    for (std::size_t next = 1; next < places.size(); ++next) {
        const double gap = places[next].x - places[next - 1].x;
        if (gap <= widest) continue;
        widest = gap;
        edge = places[next].x;
    }
    return edge - widest / 2;
}

io::Box map_around(const io::Box& network) {
    const double narrowing =
        std::max(0.2, std::cos((network.south + network.north) * std::numbers::pi / 360));
    const double size =
        std::max((network.east - network.west) * narrowing, network.north - network.south);
    const double up = std::max(least_margin_degrees, map_margin * size);
    io::Box map =
        network.widened(std::min(up / narrowing, 180 - (network.east - network.west) / 2), up);
    map.south = std::max(map.south, -85.0);
    map.north = std::min(map.north, 85.0);
    return map;
}

/// One side's step of Sutherland and Hodgman's clipping. `inward` is 1 or -1.
Ring clipped_at(const Ring& ring, double Position::*axis, double edge, double inward) {
    Ring kept;
    for (std::size_t index = 0; index < ring.size(); ++index) {
        const Position from = ring[index];
        const Position to = ring[(index + 1) % ring.size()];
        const double depth = inward * (from.*axis - edge);
        const double next_depth = inward * (to.*axis - edge);
        if (depth >= 0) kept.push_back(from);
        if ((depth >= 0) == (next_depth >= 0)) continue;
        const double share = depth / (depth - next_depth);
        kept.push_back({std::lerp(from.x, to.x, share), std::lerp(from.y, to.y, share)});
    }
    return kept;
}

Ring ring_on(const io::Box& map, const Ring& points, double turn) {
    const double least_step = (map.east - map.west) / map_detail;
    Ring ring;
    for (const auto [x, y] : points) {
        if (ring.empty() || std::hypot(x + turn - ring.back().x, y - ring.back().y) >= least_step)
            ring.push_back({x + turn, y});
    }
    ring = clipped_at(clipped_at(ring, &Position::x, map.west, 1), &Position::x, map.east, -1);
    return clipped_at(clipped_at(ring, &Position::y, map.south, 1), &Position::y, map.north, -1);
}

io::Box turned(const io::Box& box, double turn) {
    return {box.west + turn, box.south, box.east + turn, box.north};
}

/// In thousandths of a degree, each point less the one before.
void put_ring(io::JsonWriter& json, const Ring& ring) {
    std::array<long, 2> last{};
    json.begin_list();
    for (const auto [x, y] : ring) {
        const std::array point{std::lround(1000 * x), std::lround(1000 * y)};
        json.value(point[0] - last[0]);
        json.value(point[1] - last[1]);
        last = point;
    }
    json.end();
}

void put_land(io::JsonWriter& json, const io::Box& map) {
    json.key("land").begin_list();
    for (const double turn : turns_of_the_globe) {
        for (const io::Outline& outline : io::outlines_within(turned(map, -turn))) {
            if (const Ring ring = ring_on(map, outline.points, turn); ring.size() >= 3)
                put_ring(json, ring);
        }
    }
    json.end();
}

void put_towns(io::JsonWriter& json, const io::Box& network) {
    const double size = std::max(network.east - network.west, network.north - network.south);
    const double margin = std::max(least_town_margin_degrees, 0.3 * size);
    json.key("towns").begin_list();
    for (const double turn : turns_of_the_globe) {
        std::vector<io::Town> towns =
            io::towns_within(turned(network.widened(margin, margin), -turn));
        towns.resize(std::min(towns.size(), most_towns));
        for (const auto& [name, position] : towns) {
            json.begin_list();
            json.value(name);
            json.value(position.x + turn);
            json.value(position.y);
            json.end();
        }
    }
    json.end();
}

}  // namespace

void put_base_map(io::JsonWriter& json, const Instance& instance) {
    std::vector<Position> places;
    const auto add = [&](const auto& place) {
        if (place.position) places.push_back(*place.position);
    };
    std::ranges::for_each(instance.depots, add);
    std::ranges::for_each(instance.customers, add);
    if (!instance.geographic || places.empty()) return json.null();

    const double west = western_edge(places);
    for (Position& place : places) place.x += place.x < west ? 360 : 0;
    const io::Box network = io::Box::around(places);
    const io::Box map = map_around(network);
    json.begin_object();
    json.field("westernEdge", west);
    put_ring(json.key("corners"), {{map.west, map.south}, {map.east, map.north}});
    put_land(json, map);
    put_towns(json, network);
    json.end();
}

}  // namespace depotwise::report
