#pragma once

#include <map>
#include <span>
#include <string>
#include <utility>
#include <vector>

#include "io/roads/options.hpp"
#include "io/roads/point.hpp"

namespace depotwise::io {

/// The course of the roads between some pairs of places, for drawing them.
struct RoadShapes {
    using Leg = std::pair<RoadPoint, RoadPoint>;

    bool empty() const { return lines.empty(); }
    /// The road's points between the two. None where it is not known.
    std::span<const Position> between(Position from, Position to) const {
        if (empty()) return {};
        const auto found = lines.find({RoadPoint::at(from), RoadPoint::at(to)});
        return found == lines.end() ? std::span<const Position>() : found->second;
    }

    std::map<Leg, std::vector<Position>> lines;
};

/// Of the legs along some paths of degrees, from the cache or else the server. A failure only adds
/// a warning and leaves the rest out, as the plans do not depend on them.
RoadShapes fetch_shapes(const std::vector<std::vector<Position>>& paths, const RoadOptions& options,
                        std::vector<std::string>& warnings);

}  // namespace depotwise::io
