#include "io/roads/replies.hpp"

#include <algorithm>
#include <cmath>
#include <limits>
#include <span>

#include "io/roads/polyline.hpp"
#include "model/travel_costs.hpp"

namespace depotwise::io {
namespace {

/// None unless it is a list.
std::span<const Json> items_of(const Json* list) {
    if (list == nullptr || list->kind != Json::Kind::list || !list->parts) return {};
    return list->parts->items;
}

std::optional<std::int32_t> in_tenths(double value) {
    // Between two points at one spot of a road, OSRM's rounding can fall a hair below zero.
    constexpr double least = -1;
    if (value < least) return RoadBlock::negative;
    const double tenths = std::round(10 * value);
    if (!(tenths <= std::numeric_limits<std::int32_t>::max())) return {};
    return static_cast<std::int32_t>(std::max(tenths, 0.0));
}

bool read_entries(const Json* rows, std::int32_t RoadBlock::Way::*member, RoadBlock& block) {
    if (items_of(rows).size() != block.from.size()) return false;
    auto way = block.ways.begin();
    for (const Json& row : items_of(rows)) {
        if (items_of(&row).size() != block.to.size()) return false;
        for (const Json& entry : items_of(&row)) {
            std::optional<std::int32_t> value;
            if (entry.kind == Json::Kind::null) value = RoadBlock::no_road;
            if (entry.kind == Json::Kind::number) value = in_tenths(entry.number);
            if (!value) return false;
            (*way++).*member = *value;
        }
    }
    return true;
}

/// Older servers give only where the point came to lie.
std::optional<double> metres_moved(const Json& waypoint, RoadPoint point) {
    const Json* distance = waypoint.find("distance");
    if (distance != nullptr && distance->kind == Json::Kind::number) return distance->number;
    const auto location = items_of(waypoint.find("location"));
    if (location.size() != 2) return std::nullopt;
    return 1000 * model::distance_between(point.position(),
                                          {location[0].number, location[1].number}, true);
}

bool read_stops(const Json* waypoints, std::vector<RoadBlock::Stop>& stops) {
    if (items_of(waypoints).size() != stops.size()) return false;
    for (std::size_t at = 0; at < stops.size(); ++at) {
        const auto metres = metres_moved(items_of(waypoints)[at], stops[at].point);
        const auto tenths = metres ? in_tenths(*metres) : std::nullopt;
        if (!tenths || *tenths < 0) return false;
        stops[at].moved = *tenths;
    }
    return true;
}

}  // namespace

bool read_table_reply(const Json& reply, RoadBlock& block) {
    block.ways.resize(block.from.size() * block.to.size());
    return read_entries(reply.find("distances"), &RoadBlock::Way::length, block) &&
           read_entries(reply.find("durations"), &RoadBlock::Way::time, block) &&
           read_stops(reply.find("sources"), block.from) &&
           read_stops(reply.find("destinations"), block.to);
}

std::optional<RoadBlock::Way> read_way_reply(const Json& reply) {
    const auto routes = items_of(reply.find("routes"));
    if (routes.empty()) return std::nullopt;
    const auto tenths_of = [&](std::string_view key) {
        const Json* value = routes[0].find(key);
        if (value == nullptr || value->kind != Json::Kind::number) return RoadBlock::negative;
        return in_tenths(value->number).value_or(RoadBlock::negative);
    };
    const RoadBlock::Way way{tenths_of("distance"), tenths_of("duration")};
    return way.is_negative() ? std::nullopt : std::optional(way);
}

std::optional<std::vector<std::vector<Position>>> read_route_reply(const Json& reply,
                                                                   std::size_t legs) {
    const auto routes = items_of(reply.find("routes"));
    if (routes.empty() || items_of(routes[0].find("legs")).size() != legs) return std::nullopt;
    std::vector<std::vector<Position>> lines;
    for (const Json& leg : items_of(routes[0].find("legs"))) {
        std::vector<Position> line;
        for (const Json& step : items_of(leg.find("steps"))) {
            const Json* text = step.find("geometry");
            if (text == nullptr || text->kind != Json::Kind::text || !text->parts) return {};
            const auto points = decoded_polyline(text->parts->text);
            if (!points) return std::nullopt;
            line.insert(line.end(), points->begin(), points->end());
        }
        line.erase(std::unique(line.begin(), line.end()), line.end());
        lines.push_back(simplified(line));
    }
    return lines;
}

}  // namespace depotwise::io
