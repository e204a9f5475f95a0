#pragma once

#include <cstdint>
#include <optional>
#include <vector>

#include "io/json/json.hpp"
#include "io/roads/point.hpp"

// What OSRM's table and route services answer.
namespace depotwise::io {

/// The ways from some points to some others. Numbers are in tenths of a metre or a second, as
/// finely as the server gives them.
struct RoadBlock {
    static constexpr std::int32_t no_road = -1;
    /// In place of a number below zero, until the route service has given that way.
    static constexpr std::int32_t negative = -3;

    struct Stop {
        RoadPoint point;
        /// How far the server moved it to reach a road.
        std::int32_t moved = 0;
    };
    struct Way {
        std::int32_t length = no_road;
        std::int32_t time = no_road;
        bool is_negative() const { return length == negative || time == negative; }
    };

    std::vector<Stop> from;
    std::vector<Stop> to;
    /// Row by row.
    std::vector<Way> ways;
};

/// Fills in a block that has its points. False unless the reply holds all of it.
bool read_table_reply(const Json& reply, RoadBlock& block);

/// A route's length and time. Absent unless the reply has both, and neither is below zero.
std::optional<RoadBlock::Way> read_way_reply(const Json& reply);

/// The line of each leg. Absent unless the reply has that many.
std::optional<std::vector<std::vector<Position>>> read_route_reply(const Json& reply,
                                                                   std::size_t legs);

}  // namespace depotwise::io
