#include "exact/branch_price/ng_paths.hpp"

#include <algorithm>
#include <array>
#include <bit>
#include <utility>

#include "exact/branch_price/tuning.hpp"

namespace depotwise::branch_price {
namespace {

using model::infinity;

/// Both keep the order: what is no dearer, or a subset, still is.
float coarse(double cost) {
    return static_cast<float>(std::clamp(cost, -1e38, 1e38));
}

std::uint32_t coarse(const CustomerSet& memory) {
    return static_cast<std::uint32_t>(memory.folded() | memory.folded() >> 32);
}

bool uses_no_more(const Resources& a, const Resources& b) {
    return a.load.nominal <= b.load.nominal && a.load.worst <= b.load.worst &&
           a.travel <= b.travel && a.service <= b.service;
}

}  // namespace

NgPaths::NgPaths(const Network& network, const Scope& scope)
    : network_(network), scope_(scope), limited_(scope.problem.vehicle.limited()) {
    // Where one load's limit implies the other's, the other would only hinder dominance.
    const bool nominal =
        !scope.limits_slack() || scope.route_limit.worst > scope.route_limit.nominal;
    for (const model::Order& order : scope.problem.customers) {
        demands_.push_back(
            {{nominal ? order.demand.nominal : 0, scope.limits_slack() ? order.demand.worst : 0},
             0,
             limited_ ? order.service_time : 0});
    }
}

void NgPaths::start(const ReducedArcs& arcs, const std::vector<CustomerSet>& neighbours,
                    Side side) {
    arcs_ = &arcs;
    neighbours_ = &neighbours;
    side_ = side;
    keys_.resize(network_.size);
    labels_.resize(network_.size);
    for (auto& keys : keys_) keys.clear();
    for (auto& labels : labels_) labels.clear();
    ends_.assign(cell(scope_.weights.limit + 1, 0), 0);
    cheapest_.resize(ends_.size());
    fill_with(cheapest_, infinity);
    blocks_.resize(network_.size);
    for (auto& blocks : blocks_) blocks.clear();
    count_ = 0;
}

bool NgPaths::grow(Half half, const Ceiling& ceiling, bool quick, Meter& meter) {
    const int limit = scope_.weights.limit;
    for (int weight = half == Half::near ? 1 : limit / 2 + 1; weight <= limit; ++weight) {
        for (int customer = 0; customer < network_.size; ++customer) {
            const bool near = in_near_half(weight, customer);
            if (near && half == Half::far) continue;
            if (near == (half == Half::near) && weight >= scope_.weights.of[customer] &&
                arcs_->entry[customer] < infinity) {
                fill_cell(weight, customer, ceiling(weight, customer), quick);
            }
            ends_[cell(weight, customer)] = count_at(customer);
        }
        meter.add(std::exchange(work_, 0) + 4 * network_.size);
        if (meter.spent() || count_ > tuning.most_paths) return false;
    }
    return true;
}

/// All lighter paths are known, so a cell draws its paths from one row of them.
void NgPaths::fill_cell(int weight, int customer, double ceiling, bool quick) {
    if (ceiling == -infinity) return;
    const int lighter = count_at(customer);
    if (quick && lighter > 0) ceiling = std::min(ceiling, keys_[customer].back().least_cost);
    offers_.clear();
    const int rest = weight - scope_.weights.of[customer];
    if (rest == 0) {
        offer({}, {}, customer, arcs_->at_depot(side_)[customer], ceiling, quick);
    } else {
        const double* arcs = arcs_->towards_depot(side_, customer);
        std::array<int, most_customers + 1> places;
        const int count =
            sums_below(arcs, &cheapest_[cell(rest, 0)], ceiling, network_.stride, places.data());
        work_ += 15 + network_.stride / 4 + 4 * count;
        for (const int from : std::span(places).first(count)) {
            const int end = ends_[cell(rest, from)];
            for (int index = ends_[cell(rest - 1, from)];
                 index < end && keys_[from][index].cost + arcs[from] < ceiling; ++index) {
                offer(labels_[from][index].path, {from, index}, customer, arcs[from], ceiling,
                      quick);
            }
        }
    }
    if (offers_.empty()) return;
    ranked_.clear();
    for (const Label& label : offers_) ranked_.emplace_back(label.path.cost, ranked_.size());
    std::sort(ranked_.begin(), ranked_.end());
    for (const auto& [cost, index] : ranked_) {
        if (!dominated(offers_[index].path, customer, lighter)) keep(offers_[index], customer);
    }
    cheapest_[cell(weight, customer)] = ranked_.front().first;
    work_ += 40 * std::ssize(offers_);
}

inline void NgPaths::offer(const Path& from, Place place, int customer, double arc, double& ceiling,
                           bool quick) {
    work_ += 8;
    if (from.memory.contains(customer)) return;
    const Tolls& tolls = arcs_->tolls;
    const double cost = from.cost + arc + tolls.price_of(from.open & tolls.containing(customer));
    if (!(cost < ceiling)) return;
    Path path{cost, from.weight + scope_.weights.of[customer],
              from.memory & (*neighbours_)[customer], tolls.open_after(from.open, customer),
              from.used};
    path.memory.insert(customer);
    path.used.load += demands_[customer].load;
    if (limited_) {
        const model::Problem& problem = scope_.problem;
        const int before = place.customer;
        if (side_ == Side::head) {
            path.used.travel += before < 0 ? problem.outbound(arcs_->site, customer)
                                           : problem.between(before, customer);
        } else {
            path.used.travel += before < 0 ? problem.inbound(customer, arcs_->site)
                                           : problem.between(customer, before);
        }
        path.used.service += demands_[customer].service;
    }
    if (!feasible(path.used)) return;
    if (quick) {
        ceiling = cost;
        offers_.clear();
    } else if (dominated(path, customer, 0)) {
        return;
    }
    offers_.push_back({path, place});
}

inline bool NgPaths::dominates(int index, const Path& path, int customer) {
    const Key& key = keys_[customer][index];
    work_ += 8;
    if (key.cost > path.cost ||
        !arcs_->tolls.cost_at_most(key.open.without(path.open), path.cost - key.cost)) {
        return false;
    }
    const Path& other = labels_[customer][index].path;
    return (other.memory & path.memory) == other.memory && uses_no_more(other.used, path.used);
}

/// By one of the paths from `first` on. The heavy ones tend to be the cheap ones, and come first.
inline bool NgPaths::dominated(const Path& path, int customer, int first) {
    const float cost = coarse(path.cost);
    const std::uint32_t forgotten = ~coarse(path.memory);
    work_ += 20;
    for (int end = count_at(customer);
         end > first && keys_[customer][end - 1].least_cost <= path.cost;) {
        const int block = (end - 1) / PathBlock::size;
        const int begin = block * PathBlock::size;
        std::uint32_t rivals = rivals_in(blocks_[customer][block], cost, forgotten);
        rivals &= ~0U >> (begin + PathBlock::size - end) & ~0U << std::max(first - begin, 0);
        work_ += 5;
        while (rivals != 0) {
            const int place = std::bit_width(rivals) - 1;
            if (dominates(begin + place, path, customer)) return true;
            rivals ^= 1U << place;
        }
        end = begin;
    }
    return false;
}

void NgPaths::keep(const Label& label, int customer) {
    const Path& path = label.path;
    auto& keys = keys_[customer];
    const double least = keys.empty() ? path.cost : std::min(path.cost, keys.back().least_cost);
    const std::size_t place = keys.size() % PathBlock::size;
    PathBlock& block = place == 0 ? blocks_[customer].emplace_back() : blocks_[customer].back();
    block.costs[place] = coarse(path.cost);
    block.memories[place] = coarse(path.memory);
    keys.push_back({path.cost, least, path.memory.folded(), path.open});
    labels_[customer].push_back(label);
    ++count_;
}

void NgPaths::trace(Place place, std::u8string& order) const {
    for (; place.customer >= 0; place = labels_[place.customer][place.index].before) {
        order.push_back(static_cast<char8_t>(place.customer));
    }
}

}  // namespace depotwise::branch_price
