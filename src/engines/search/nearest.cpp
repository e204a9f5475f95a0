#include "engines/search/nearest.hpp"

#include <algorithm>
#include <cstdint>
#include <nanoflann.hpp>
#include <span>

#include "base/parallel.hpp"

namespace depotwise::search {
namespace {

constexpr int rows_per_task = 256;

/// The view of some places that nanoflann asks for.
struct Cloud {
    std::span<const model::TravelCosts::Point> points;
    std::size_t kdtree_get_point_count() const { return points.size(); }
    double kdtree_get_pt(std::size_t index, std::size_t axis) const { return points[index][axis]; }
    template <typename Box>
    bool kdtree_get_bbox(Box& /*box*/) const {
        return false;
    }
};
using Tree = nanoflann::KDTreeSingleIndexAdaptor<nanoflann::L2_Simple_Adaptor<double, Cloud>, Cloud,
                                                 3, std::uint32_t>;

void rows_by_tree(const model::TravelCosts& travel, const Tree& tree, PlaceRange origins,
                  int first_target, int width, int* row) {
    std::vector<std::uint32_t> found(width);
    std::vector<double> squares(width);
    for (int origin = origins.first; origin < origins.last; ++origin) {
        tree.knnSearch(travel.points()[origin].data(), width, found.data(), squares.data());
        for (const std::uint32_t target : found) *row++ = first_target + static_cast<int>(target);
    }
}

void rows_by_sorting(const model::TravelCosts& travel, PlaceRange origins, PlaceRange targets,
                     int width, int* row) {
    std::vector<std::pair<double, int>> ranked;
    for (int origin = origins.first; origin < origins.last; ++origin) {
        ranked.clear();
        for (int target = targets.first; target < targets.last; ++target) {
            const double out = travel(origin, target);
            ranked.emplace_back(travel.symmetric() ? out : std::min(out, travel(target, origin)),
                                target);
        }
        std::partial_sort(ranked.begin(), ranked.begin() + width, ranked.end());
        for (int rank = 0; rank < width; ++rank) *row++ = ranked[rank].second;
    }
}

}  // namespace

std::vector<int> nearest_places(const model::TravelCosts& travel, PlaceRange origins,
                                PlaceRange targets, int width, int threads) {
    const int rows = origins.last - origins.first;
    std::vector<int> table(static_cast<std::size_t>(rows) * width);
    if (table.empty()) return table;
    const auto row_of = [&](int origin) {
        return table.data() + static_cast<std::size_t>(origin - origins.first) * width;
    };
    const auto in_parallel = [&](const auto& fill) {
        base::parallel_for((rows + rows_per_task - 1) / rows_per_task, threads, [&](int task, int) {
            const int first = origins.first + task * rows_per_task;
            fill(PlaceRange{first, std::min(origins.last, first + rows_per_task)}, row_of(first));
        });
    };
    if (travel.points().empty()) {
        in_parallel(
            [&](PlaceRange part, int* row) { rows_by_sorting(travel, part, targets, width, row); });
    } else {
        const Cloud cloud{
            std::span(travel.points()).subspan(targets.first, targets.last - targets.first)};
        const Tree tree(3, cloud, nanoflann::KDTreeSingleIndexAdaptorParams(16));
        in_parallel([&](PlaceRange part, int* row) {
            rows_by_tree(travel, tree, part, targets.first, width, row);
        });
    }
    for (int origin = std::max(origins.first, targets.first);
         origin < std::min(origins.last, targets.last); ++origin) {
        int* row = row_of(origin);
        // Among many places on one spot it may be anywhere in its row, or crowded out.
        *std::find(row, row + width - 1, origin) = row[0];
        row[0] = origin;
    }
    return table;
}

}  // namespace depotwise::search
