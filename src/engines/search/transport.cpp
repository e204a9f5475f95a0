#include "engines/search/transport.hpp"

#include <algorithm>
#include <limits>

#include "model/tolerance.hpp"

namespace depotwise::search {
namespace {

constexpr double negligible_amount = 1e-7;

}  // namespace

double Transport::serve_from_nearest() {
    double total = 0;
    for (int point = 0; point < std::ssize(data_.amounts); ++point) {
        if (data_.amounts[point] <= 0) continue;
        int nearest = 0;
        float least = costs_[0][point];
        for (int column = 1; column < columns_; ++column) {
            nearest = costs_[column][point] < least ? column : nearest;
            least = std::min(least, costs_[column][point]);
        }
        shares_[nearest].push_back({point, data_.amounts[point]});
        room_[nearest] -= data_.amounts[point];
        total += data_.amounts[point] * least;
    }
    work_ += static_cast<double>(data_.amounts.size()) * (columns_ + 4);
    return total;
}

void Transport::price_shifts(int from) {
    const std::vector<Share>& shares = shares_[from];
    for (int to = 0; to < columns_; ++to) {
        Shift best{std::numeric_limits<float>::infinity(), -1};
        for (int share = 0; share < std::ssize(shares); ++share) {
            const float cost = costs_[to][shares[share].point] - costs_[from][shares[share].point];
            best.share = cost < best.cost ? share : best.share;
            best.cost = std::min(best.cost, cost);
        }
        shifts_[from * columns_ + to] = best;
    }
    priced_[from] = 1;
    work_ += static_cast<double>(shares.size() + 4) * columns_;
}

int Transport::nearest_with_room(int source) {
    distance_.assign(columns_, model::infinity);
    settled_.assign(columns_, 0);
    distance_[source] = 0;
    int at = source;
    while (room_[at] <= negligible_amount) {
        settled_[at] = 1;
        if (priced_[at] == 0) price_shifts(at);
        int next = columns_ - 1;
        for (int to = columns_ - 1; to >= 0; --to) {
            if (settled_[to] != 0) continue;
            const double via =
                distance_[at] + shifts_[at * columns_ + to].cost + potential_[to] - potential_[at];
            if (via < distance_[to]) {
                distance_[to] = via;
                previous_[to] = at;
            }
            if (distance_[to] < distance_[next]) next = to;
        }
        at = next;
        work_ += 3 * columns_;
    }
    for (int column = 0; column < columns_; ++column) {
        if (settled_[column] != 0) potential_[column] += distance_[at] - distance_[column];
    }
    return at;
}

double Transport::push(int source, int sink) {
    double amount = std::min(-room_[source], room_[sink]);
    for (int to = sink; to != source; to = previous_[to]) {
        const int from = previous_[to];
        amount = std::min(amount, shares_[from][shifts_[from * columns_ + to].share].amount);
    }
    double cost = 0;
    // From the sink backwards, so that a column gives before it receives and its indices hold.
    for (int to = sink; to != source; to = previous_[to]) {
        const int from = previous_[to];
        const Shift shift = shifts_[from * columns_ + to];
        Share& given = shares_[from][shift.share];
        const auto held =
            std::find_if(shares_[to].begin(), shares_[to].end(),
                         [&](const Share& share) { return share.point == given.point; });
        if (held != shares_[to].end()) {
            held->amount += amount;
        } else {
            shares_[to].push_back({given.point, amount});
            priced_[to] = 0;
        }
        if ((given.amount -= amount) <= 0) {
            given = shares_[from].back();
            shares_[from].pop_back();
            priced_[from] = 0;
        }
        cost += amount * shift.cost;
    }
    room_[source] += amount;
    room_[sink] -= amount;
    return cost;
}

double Transport::solve(std::span<const int> sites, double cutoff) {
    columns_ = static_cast<int>(sites.size()) + 1;
    costs_.clear();
    room_.clear();
    for (const int site : sites) {
        costs_.push_back(data_.costs.data() + site * data_.amounts.size());
        room_.push_back(data_.capacities[site]);
    }
    costs_.push_back(data_.unserved_costs.data());
    room_.push_back(model::infinity);
    shares_.resize(std::max<std::size_t>(shares_.size(), columns_));
    for (auto& shares : shares_) shares.clear();
    shifts_.resize(static_cast<std::size_t>(columns_) * columns_);
    priced_.assign(columns_, 0);
    potential_.assign(columns_, 0);
    previous_.resize(columns_);

    double total = serve_from_nearest();
    // Rounding could make the paths cycle; an estimate may stop short.
    int pushes_left = 8 * (columns_ + static_cast<int>(data_.amounts.size()));
    for (int source = 0; source < columns_; ++source) {
        while (room_[source] < -negligible_amount && !shares_[source].empty()) {
            if (total > cutoff || --pushes_left < 0) return total;
            total += push(source, nearest_with_room(source));
        }
    }
    return total;
}

}  // namespace depotwise::search
