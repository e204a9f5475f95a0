#include "packing/loading.hpp"

namespace depotwise::packing {
namespace {

/// Half the tolerance, which leaves the other half for sums that are made in another order.
double limit_for(double capacity) {
    return capacity * (1 + model::tolerance / 2);
}

}  // namespace

Loading::Loading(std::span<const double> sizes, double vehicle_capacity,
                 std::span<const double> depot_capacities, std::span<const int> depot_of)
    : sizes_(sizes), vehicle_capacity_(vehicle_capacity), at_depot_(depot_capacities.size()) {
    for (const double capacity : depot_capacities) depot_over_.push_back(-limit_for(capacity));
    vehicles_.reserve(depot_of.size());
    for (const int depot : depot_of) {
        at_depot_[depot].push_back(vehicles());
        vehicles_.push_back({{depot, {}}, -limit_for(vehicle_capacity)});
    }
}

double Loading::overload() const {
    double total = 0;
    for (const auto& one : vehicles_) total += std::max(0.0, one.over);
    for (const double over : depot_over_) total += std::max(0.0, over);
    return total;
}

std::vector<int> Loading::strained() const {
    std::vector<int> found;
    for (int index = 0; index < vehicles(); ++index) {
        if (is_strained(index)) found.push_back(index);
    }
    return found;
}

Relief Loading::relief(int from, int to) const {
    const int source = vehicle(from).depot;
    const int target = vehicle(to).depot;
    const auto over = [&](int depot) {
        return source == target ? -model::infinity : depot_over_[depot];
    };
    return {vehicles_[from].over, vehicles_[to].over, over(source), over(target)};
}

Offers Loading::offers(int index, bool with_pairs, base::Random& random) const {
    const std::vector<int>& orders = vehicle(index).customers;
    const int count = static_cast<int>(orders.size());
    const int offered = std::min(count, Offers::most_orders);
    Offers offers;
    offers.add({0, -1, -1});
    const int shift = count > Offers::most_paired ? random.below(count) : 0;
    for (int single = 0; single < offered; ++single) {
        const int position = count > offered          ? (shift + single * count / offered) % count
                             : shift + single < count ? shift + single
                                                      : shift + single - count;
        offers.add({sizes_[orders[position]], position, -1});
    }
    const int paired = with_pairs ? std::min(count, Offers::most_paired) : 0;
    const Bundle* const singles = offers.begin() + 1;
    for (int a = 0; a < paired; ++a) {
        for (int b = 0; b < a; ++b) {
            const auto [low, high] = std::minmax(singles[a].first, singles[b].first);
            offers.add({singles[a].load + singles[b].load, high, low});
        }
    }
    return offers;
}

void Loading::add_load(int index, double load) {
    vehicles_[index].over += load;
    depot_over_[vehicle(index).depot] += load;
}

void Loading::insert(int index, int position, int order) {
    constexpr std::size_t usual_orders = 6;
    std::vector<int>& orders = vehicles_[index].route.customers;
    orders.reserve(usual_orders);
    orders.insert(orders.begin() + position, order);
    add_load(index, sizes_[order]);
}

std::array<int, 2> Loading::remove(int index, const Bundle& bundle) {
    std::vector<int>& orders = vehicles_[index].route.customers;
    // The later position comes first, so that the earlier one still holds.
    const auto take = [&](int position) {
        if (position < 0) return -1;
        const int order = orders[position];
        orders.erase(orders.begin() + position);
        return order;
    };
    add_load(index, -bundle.load);
    return {take(bundle.first), take(bundle.second)};
}

void Loading::assign(int index, const std::vector<int>& orders) {
    std::vector<int>& own = vehicles_[index].route.customers;
    double change = 0;
    for (const int order : own) change -= sizes_[order];
    for (const int order : orders) change += sizes_[order];
    own = orders;
    add_load(index, change);
}

model::Plan Loading::plan() && {
    model::Plan plan;
    plan.routes.reserve(vehicles_.size());
    for (auto& one : vehicles_) {
        if (!one.route.customers.empty()) plan.routes.push_back(std::move(one.route));
    }
    return plan;
}

}  // namespace depotwise::packing
