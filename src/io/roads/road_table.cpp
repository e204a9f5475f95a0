#include "io/roads/road_table.hpp"

#include <algorithm>
#include <cstring>
#include <map>

namespace depotwise::io {
namespace {

template <typename Item>
void append_items(std::string& bytes, const std::vector<Item>& items) {
    bytes.append(reinterpret_cast<const char*>(items.data()), items.size() * sizeof(Item));
}

template <typename Item>
bool take_items(std::string_view& bytes, std::size_t count, std::vector<Item>& items) {
    if (count == 0 || count > bytes.size() / sizeof(Item)) return false;
    items.resize(count);
    std::memcpy(static_cast<void*>(items.data()), bytes.data(), count * sizeof(Item));
    bytes.remove_prefix(count * sizeof(Item));
    return true;
}

}  // namespace

RoadTable::RoadTable(std::vector<RoadPoint> points) : points_(std::move(points)) {
    std::ranges::sort(points_);
    points_.erase(std::unique(points_.begin(), points_.end()), points_.end());
    moved_.resize(points_.size(), unknown);
    ways_.resize(points_.size() * points_.size(), {unknown, unknown});
}

std::optional<std::size_t> RoadTable::index_of(RoadPoint point) const {
    const auto found = std::ranges::lower_bound(points_, point);
    if (found == points_.end() || *found != point) return std::nullopt;
    return found - points_.begin();
}

void RoadTable::add(const RoadBlock& block) {
    const auto place = [&](const RoadBlock::Stop& stop) {
        const auto index = index_of(stop.point);
        if (index) moved_[*index] = std::max(moved_[*index], stop.moved);
        return index;
    };
    std::vector<std::optional<std::size_t>> columns(block.to.size());
    std::ranges::transform(block.to, columns.begin(), place);
    for (std::size_t line = 0; line < block.from.size(); ++line) {
        const auto row = place(block.from[line]);
        for (std::size_t at = 0; row && at < columns.size(); ++at) {
            const auto column = columns[at];
            if (!column) continue;
            auto& way = ways_[*row * points_.size() + *column];
            const auto& given = block.ways[line * columns.size() + at];
            if (way.length != unknown || given.length < RoadBlock::no_road) continue;
            way = given;
            ++known_pairs_;
        }
    }
}

std::vector<RoadTable::Gap> RoadTable::gaps() const {
    std::map<std::string, std::size_t> by_pattern;
    std::vector<Gap> gaps;
    std::string missing(points_.size(), 0);
    for (std::size_t from = 0; from < points_.size(); ++from) {
        for (std::size_t to = 0; to < points_.size(); ++to)
            missing[to] = way(from, to).length == unknown ? 1 : 0;
        if (missing.find(1) == std::string::npos) continue;
        const auto [entry, fresh] = by_pattern.try_emplace(missing, gaps.size());
        if (fresh) gaps.emplace_back();
        Gap& gap = gaps[entry->second];
        gap.from.push_back(points_[from]);
        for (std::size_t to = 0; fresh && to < points_.size(); ++to) {
            if (missing[to] != 0) gap.to.push_back(points_[to]);
        }
    }
    return gaps;
}

bool RoadTable::has_placed_all() const {
    return std::ranges::count(moved_, unknown) == 0;
}

double RoadTable::farthest_move() const {
    return moved_.empty() ? 0 : metres_moved(std::ranges::max_element(moved_) - moved_.begin());
}

std::string bytes_of(const RoadBlock& block) {
    std::string bytes;
    append_items(bytes, std::vector{static_cast<std::uint32_t>(block.from.size()),
                                    static_cast<std::uint32_t>(block.to.size())});
    append_items(bytes, block.from);
    append_items(bytes, block.to);
    append_items(bytes, block.ways);
    return bytes;
}

std::optional<RoadBlock> block_in(std::string_view bytes) {
    std::vector<std::uint32_t> sizes;
    RoadBlock block;
    const bool whole = take_items(bytes, 2, sizes) && take_items(bytes, sizes[0], block.from) &&
                       take_items(bytes, sizes[1], block.to) &&
                       take_items(bytes, block.from.size() * block.to.size(), block.ways);
    return whole && bytes.empty() ? std::optional(std::move(block)) : std::nullopt;
}

}  // namespace depotwise::io
