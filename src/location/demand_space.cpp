#include "location/demand_space.hpp"

#include <algorithm>
#include <array>
#include <cmath>
#include <cstdint>
#include <limits>
#include <nanoflann.hpp>
#include <numeric>
#include <utility>

#include "model/arc_cost.hpp"
#include "model/travel_costs.hpp"

namespace depotwise::location {
namespace {

using SpacePoint = model::TravelCosts::Point;

/// Straight lines. On the globe those are chords, which rank places as great circles do.
class PointSpace : public DemandSpace {
public:
    PointSpace(const Instance& instance, std::vector<double> weights)
        : DemandSpace(std::move(weights)) {
        const Instance customers{.customers = instance.customers,
                                 .geographic = instance.geographic};
        points_ = model::TravelCosts(customers).points();
    }

    double distance(int a, int b) const override { return line(points_[a], points_[b]); }

    /// The member nearest to the geometric median, by Weiszfeld's steps from the centroid.
    int median(std::span<const int> members) const override {
        constexpr int steps = 6;
        SpacePoint centre = points_[members.front()];
        const auto away = [&](int member) { return line(points_[member], centre); };
        for (int step = 0; step <= steps; ++step) {
            SpacePoint sum{};
            double total = 0;
            for (const int member : members) {
                const double length = step == 0 ? 1 : away(member);
                const double pull = length > 0 ? weight(member) / length : 0;
                for (std::size_t axis = 0; axis < sum.size(); ++axis)
                    sum[axis] += pull * points_[member][axis];
                total += pull;
            }
            if (total == 0) break;
            for (std::size_t axis = 0; axis < sum.size(); ++axis) centre[axis] = sum[axis] / total;
        }
        return *std::ranges::min_element(members, {}, away);
    }

    std::vector<NearestCentre> nearest(const std::vector<int>& centres) const override {
        const Centres cloud{points_, centres};
        const nanoflann::KDTreeSingleIndexAdaptor<nanoflann::L2_Simple_Adaptor<double, Centres>,
                                                  Centres, 3, std::uint32_t>
            tree(3, cloud);
        std::vector<NearestCentre> all;
        all.reserve(customers().size());
        for (const int customer : customers()) {
            std::array<std::uint32_t, 2> found{};
            std::array<double, 2> squares{};
            tree.knnSearch(points_[customer].data(), found.size(), found.data(), squares.data());
            all.push_back(
                {static_cast<int>(found[0]), std::sqrt(squares[0]), std::sqrt(squares[1])});
        }
        return all;
    }

private:
    /// The view that nanoflann asks for.
    struct Centres {
        const std::vector<SpacePoint>& points;
        const std::vector<int>& centres;
        std::size_t kdtree_get_point_count() const { return centres.size(); }
        double kdtree_get_pt(std::size_t index, std::size_t axis) const {
            return points[centres[index]][axis];
        }
        static bool kdtree_get_bbox(auto& /*box*/) { return false; }
    };

    static double line(const SpacePoint& a, const SpacePoint& b) {
        return model::distance(a, b, false);
    }

    std::vector<SpacePoint> points_;
};

/// The mean of the way there and the way back.
class MatrixSpace : public DemandSpace {
public:
    MatrixSpace(const Instance& instance, std::vector<double> weights)
        : DemandSpace(std::move(weights)),
          matrix_(instance.travel.matrix),
          depots_(instance.depots.size()),
          places_(depots_ + instance.customers.size()) {
        constexpr double no_road_factor = 10;
        for (const double length : matrix_) {
            if (std::isfinite(length)) no_road_ = std::max(no_road_, no_road_factor * length);
        }
    }

    double distance(int a, int b) const override {
        return a == b ? 0 : (way(a, b) + way(b, a)) / 2;
    }

    /// Ranks all members on a sample of the demand, and tries the best of them on all of it.
    int median(std::span<const int> members) const override {
        constexpr std::size_t sample_size = 48;
        constexpr std::size_t finalists = 16;
        std::vector<double> weights;
        std::vector<std::pair<double, int>> ranked;
        for (const int member : members) {
            weights.push_back(weight(member));
            ranked.emplace_back(0, member);
        }
        for (const int drawn : sample(members, weights, sample_size)) {
            for (auto& [sum, member] : ranked) sum += distance(drawn, member);
        }
        std::ranges::sort(ranked);
        ranked.resize(std::min(ranked.size(), finalists));
        for (auto& [sum, member] : ranked) sum = cost(members, member);
        return std::ranges::min(ranked).second;
    }

    std::vector<NearestCentre> nearest(const std::vector<int>& centres) const override {
        constexpr double far = std::numeric_limits<double>::infinity();
        std::vector<NearestCentre> all(customers().size(), {0, far, far});
        for (int centre = 0; centre < std::ssize(centres); ++centre) {
            for (std::size_t index = 0; index < all.size(); ++index) {
                auto& best = all[index];
                const double length = distance(centres[centre], customers()[index]);
                if (length < best.distance) {
                    best = {centre, length, best.distance};
                } else {
                    best.second_distance = std::min(best.second_distance, length);
                }
            }
        }
        return all;
    }

private:
    double way(int from, int to) const {
        return std::min(no_road_, matrix_[(depots_ + from) * places_ + depots_ + to]);
    }

    const std::vector<double>& matrix_;
    std::size_t depots_;
    std::size_t places_;
    double no_road_ = 1;
};

}  // namespace

DemandSpace::DemandSpace(std::vector<double> weights) : weights_(std::move(weights)) {
    // Customers without amounts must still be visited.
    if (std::ranges::count(weights_, 0.0) == std::ssize(weights_)) std::ranges::fill(weights_, 1);
    for (int customer = 0; customer < std::ssize(weights_); ++customer) {
        if (weights_[customer] > 0) customers_.push_back(customer);
    }
}

double DemandSpace::cost(std::span<const int> members, int centre) const {
    double sum = 0;
    for (const int member : members) sum += weight(member) * distance(centre, member);
    return sum;
}

std::vector<int> DemandSpace::sample(std::span<const int> members, std::span<const double> shares,
                                     std::size_t count) {
    const double step =
        std::accumulate(shares.begin(), shares.end(), 0.0) / static_cast<double>(count);
    std::vector<int> drawn;
    double ahead = step / 2;
    for (std::size_t index = 0; index < members.size(); ++index) {
        for (ahead -= shares[index]; ahead < 0 && drawn.size() < count; ahead += step) {
            drawn.push_back(members[index]);
        }
    }
    return drawn;
}

std::unique_ptr<DemandSpace> demand_space(const Instance& instance,
                                          const std::vector<double>& weights) {
    if (instance.travel.matrix.empty()) return std::make_unique<PointSpace>(instance, weights);
    return std::make_unique<MatrixSpace>(instance, weights);
}

}  // namespace depotwise::location
