#include "io/roads/blocks.hpp"

#include <algorithm>
#include <atomic>
#include <future>
#include <mutex>
#include <span>

#include "io/roads/server.hpp"

namespace depotwise::io {
namespace {

struct WantedBlock {
    std::span<const RoadPoint> from;
    std::span<const RoadPoint> to;
};

/// Band by band, each block with at most the square of `side` pairs.
std::vector<WantedBlock> blocks_for(const std::vector<RoadTable::Gap>& gaps, std::size_t side) {
    // A longer URL would not pass a usual proxy.
    constexpr std::size_t most_points = 250;
    const auto take = [&](std::span<const RoadPoint>& points, std::size_t across) {
        const auto taken =
            points.first(std::min({points.size(), side * side / across, most_points - across}));
        points = points.subspan(taken.size());
        return taken;
    };
    std::vector<WantedBlock> blocks;
    for (const auto& gap : gaps) {
        for (std::span<const RoadPoint> from = gap.from; !from.empty();) {
            const auto band = take(from, std::min(gap.to.size(), side));
            for (std::span<const RoadPoint> to = gap.to; !to.empty();)
                blocks.push_back({band, take(to, band.size())});
        }
    }
    return blocks;
}

/// Two connections take the blocks in turn, so that the server works on one while we read another.
class BlockQueue {
public:
    BlockQueue(RoadTable& table, RoadCache& cache, const std::function<bool()>& is_in_vain,
               std::size_t side)
        : table_(table),
          cache_(cache),
          is_in_vain_(is_in_vain),
          gaps_(table.gaps()),
          blocks_(blocks_for(gaps_, side)) {}

    /// False if a block was too large. Only the calling thread tells the progress.
    bool fetch(RoadServer& own, RoadServer& second, FetchProgress& progress) {
        // The first block alone shows whether the server is there, and takes this size.
        if (!take_next(own) || blocks_.size() == 1) return !too_large_;
        auto other = std::async(std::launch::async, [&] {
            while (take_next(second)) continue;
        });
        while (take_next(own)) {
            const std::scoped_lock lock(mutex_);
            stopping_on_error([&] { progress.tell(table_.known_pairs(), table_.pairs()); });
        }
        other.get();
        return !too_large_;
    }

private:
    void stopping_on_error(const auto& work) {
        try {
            work();
        } catch (...) {
            stopped_ = true;
            throw;
        }
    }

    /// Whether to go on.
    bool take_next(RoadServer& server) {
        const std::size_t index = next_++;
        if (stopped_ || index >= blocks_.size()) return false;
        stopping_on_error([&] {
            const auto block = server.table(blocks_[index].from, blocks_[index].to);
            const std::scoped_lock lock(mutex_);
            if (block) {
                cache_.keep(RoadCache::Kind::table, bytes_of(*block));
                table_.add(*block);
            }
            if (!block) too_large_ = true;
            if (!block || is_in_vain_()) stopped_ = true;
        });
        return !stopped_;
    }

    RoadTable& table_;
    RoadCache& cache_;
    const std::function<bool()>& is_in_vain_;
    const std::vector<RoadTable::Gap> gaps_;
    const std::vector<WantedBlock> blocks_;
    std::atomic<std::size_t> next_ = 0;
    std::atomic<bool> stopped_ = false;
    std::atomic<bool> too_large_ = false;
    /// For the table and the cache.
    std::mutex mutex_;
};

}  // namespace

int fetch_blocks(RoadTable& table, RoadCache& cache, const RoadOptions& options,
                 FetchProgress& progress, const std::function<bool()>& is_in_vain) {
    constexpr std::size_t usual_limit_of_osrm = 100;
    RoadServer own(options);
    RoadServer second(options);
    for (auto side = usual_limit_of_osrm; side > 0; side /= 2) {
        if (is_in_vain() || BlockQueue(table, cache, is_in_vain, side).fetch(own, second, progress))
            return own.requests() + second.requests();
    }
    throw ServerFailure("it finds even one pair too many");
}

}  // namespace depotwise::io
