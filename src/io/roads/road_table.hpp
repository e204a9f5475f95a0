#pragma once

#include <optional>
#include <string>
#include <string_view>
#include <vector>

#include "io/roads/replies.hpp"

namespace depotwise::io {

/// The ways among some points, as far as they are known.
class RoadTable {
public:
    /// Some origins, each of which lacks its way to each of some destinations.
    struct Gap {
        std::vector<RoadPoint> from;
        std::vector<RoadPoint> to;
    };

    /// Equal points become one.
    explicit RoadTable(std::vector<RoadPoint> points);

    std::optional<std::size_t> index_of(RoadPoint point) const;
    /// Takes what the block says of these points.
    void add(const RoadBlock& block);
    /// Together they hold each missing pair once. A new point makes just its row and its column.
    std::vector<Gap> gaps() const;
    std::size_t pairs() const { return ways_.size(); }
    std::size_t known_pairs() const { return known_pairs_; }

    const RoadBlock::Way& way(std::size_t from, std::size_t to) const {
        return ways_[from * points_.size() + to];
    }
    bool has_placed_all() const;
    /// How far the server moved a point that it has placed.
    double metres_moved(std::size_t point) const { return moved_[point] / 10.0; }
    double farthest_move() const;

private:
    static constexpr std::int32_t unknown = -2;

    /// In rising order.
    std::vector<RoadPoint> points_;
    std::vector<std::int32_t> moved_;
    std::vector<RoadBlock::Way> ways_;
    std::size_t known_pairs_ = 0;
};

/// For the cache. Absent if the bytes are no block.
std::string bytes_of(const RoadBlock& block);
std::optional<RoadBlock> block_in(std::string_view bytes);

}  // namespace depotwise::io
