#include "location/nearest.hpp"

#include <algorithm>
#include <cstdint>
#include <nanoflann.hpp>
#include <numeric>

#include "base/parallel.hpp"

namespace depotwise::location {
namespace {

constexpr int rows_per_task = 256;
constexpr int leaf_size = 16;

/// Collects all that nanoflann meets within a squared radius.
struct Disc {
    using DistanceType = double;
    double squared_radius;
    std::vector<int> found;

    double worstDist() const { return squared_radius; }
    static bool full() { return true; }
    void sort() {}
    bool addPoint(double /*square*/, std::uint32_t index) {
        found.push_back(static_cast<int>(index));
        return true;
    }
};

}  // namespace

struct PlaceIndex::Tree {
    /// The view of some places that nanoflann asks for.
    struct Cloud {
        std::vector<model::TravelCosts::Point> points;
        std::size_t kdtree_get_point_count() const { return points.size(); }
        double kdtree_get_pt(std::size_t index, std::size_t axis) const {
            return points[index][axis];
        }
        template <typename Box>
        bool kdtree_get_bbox(Box& /*box*/) const {
            return false;
        }
    };

    explicit Tree(Cloud places) : cloud(std::move(places)) {}

    Cloud cloud;
    nanoflann::KDTreeSingleIndexAdaptor<nanoflann::L2_Simple_Adaptor<double, Cloud>, Cloud, 3,
                                        std::uint32_t>
        index{3, cloud, nanoflann::KDTreeSingleIndexAdaptorParams(leaf_size)};
};

PlaceIndex::PlaceIndex(const model::TravelCosts& travel, std::vector<int> places)
    : travel_(travel), places_(std::move(places)) {
    if (travel.points().empty() || size() <= leaf_size) return;
    Tree::Cloud cloud;
    cloud.points.reserve(places_.size());
    for (const int place : places_) cloud.points.push_back(travel.points()[place]);
    tree_ = std::make_unique<const Tree>(std::move(cloud));
}

PlaceIndex::~PlaceIndex() = default;

double PlaceIndex::separation(int a, int b) const {
    return travel_.symmetric() ? travel_(a, b) : std::min(travel_(a, b), travel_(b, a));
}

void PlaceIndex::nearest(int origin, std::span<int> found) const {
    if (found.empty()) return;
    if (tree_) {
        std::vector<std::uint32_t> indices(found.size());
        std::vector<double> squares(found.size());
        tree_->index.knnSearch(travel_.points()[origin].data(), found.size(), indices.data(),
                               squares.data());
        std::ranges::transform(indices, found.begin(), [&](auto index) { return places_[index]; });
        return;
    }
    std::vector<std::pair<double, int>> ranked;
    ranked.reserve(places_.size());
    for (const int place : places_) ranked.emplace_back(separation(origin, place), place);
    std::partial_sort(ranked.begin(), ranked.begin() + std::ssize(found), ranked.end());
    for (std::size_t rank = 0; rank < found.size(); ++rank) found[rank] = ranked[rank].second;
}

std::vector<int> PlaceIndex::within(int origin, int farthest) const {
    if (!tree_) {
        std::vector<int> found = places_;
        const double radius = separation(origin, farthest);
        std::erase_if(found, [&](int place) { return separation(origin, place) > radius; });
        return found;
    }
    const auto& from = travel_.points()[origin];
    const auto& to = travel_.points()[farthest];
    double square = std::numeric_limits<double>::min();
    for (int axis = 0; axis < 3; ++axis)
        square += (from[axis] - to[axis]) * (from[axis] - to[axis]);
    Disc disc{square * (1 + 1e-9), {}};
    tree_->index.findNeighbors(disc, from.data(), {});
    for (int& index : disc.found) index = places_[index];
    return std::move(disc.found);
}

std::vector<int> PlaceIndex::table(std::span<const int> origins, int width, int threads) const {
    const int rows = static_cast<int>(origins.size());
    std::vector<int> table(origins.size() * width);
    base::parallel_for((rows + rows_per_task - 1) / rows_per_task, threads, [&](int task, int) {
        for (int row = task * rows_per_task; row < std::min(rows, (task + 1) * rows_per_task);
             ++row)
            nearest(origins[row], std::span(table).subspan(std::size_t{1} * row * width, width));
    });
    return table;
}

std::vector<int> places_between(int first, int last) {
    std::vector<int> places(last - first);
    std::iota(places.begin(), places.end(), first);
    return places;
}

}  // namespace depotwise::location
