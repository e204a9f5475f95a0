#include "recourse/days.hpp"

#include <algorithm>
#include <cmath>
#include <numeric>
#include <string>

#include "base/random.hpp"
#include "model/fleet.hpp"

namespace depotwise::recourse {
namespace {

// Keeps the days' random numbers apart from those of the generator and the search.
constexpr std::uint64_t day_streams = 0xDA7ULL << 40;

double normal_share_below(double value) {
    return std::erfc(-value / std::numbers::sqrt2) / 2;
}

/// No day comes twice, since the intervals would count it as new evidence.
std::vector<Day> drawn_days(const std::vector<Day>& history, int count, std::uint64_t seed) {
    base::Random random(seed, day_streams - 1);
    std::vector<int> order(history.size());
    std::iota(order.begin(), order.end(), 0);
    random.shuffle(order);
    order.resize(std::min<std::size_t>(order.size(), count));
    std::vector<Day> days;
    days.reserve(order.size());
    for (const int index : order) days.push_back(history[index]);
    return days;
}

}  // namespace

double order_probability(const Customer& customer) {
    return customer.probability.value_or(customer.expected ? 1 : 0.5);
}

Day nominal_day(const Instance& instance) {
    Day day{"nominal", {}};
    for (int load = 0; load < model::load_count(instance); ++load) {
        for (const auto& customer : instance.customers)
            day.demands.push_back(customer.expected ? model::demand_of(customer, load) : 0);
    }
    return day;
}

Day sampled_day(const Instance& instance, double correlation, std::uint64_t seed, int index) {
    base::Random random(seed, day_streams + index);
    const double shared = std::sqrt(correlation) * random.normal();
    const double own_weight = std::sqrt(1 - correlation);
    const std::size_t customers = instance.customers.size();
    const int loads = model::load_count(instance);
    Day day{std::to_string(index + 1), std::vector<double>(customers * loads)};
    for (std::size_t place = 0; place < customers; ++place) {
        const Customer& customer = instance.customers[place];
        const bool orders = random.chance(order_probability(customer));
        const double rank = correlation > 0
                                ? normal_share_below(shared + own_weight * random.normal())
                                : random.unit();
        for (int load = 0; orders && load < loads; ++load) {
            const double demand = model::demand_of(customer, load);
            const double deviation = model::deviation_of(customer, load);
            const double low = std::max(0.0, demand - deviation);
            const double high = demand + deviation;
            day.demands[load * customers + place] = std::min(high, low + rank * (high - low));
        }
    }
    return day;
}

std::vector<Day> days_for(const Instance& instance, const Options& options) {
    if (!options.days.empty()) return options.days;
    if (!options.history.empty()) {
        return drawn_days(options.history, options.scenarios, options.seed);
    }
    std::vector<Day> days;
    days.reserve(options.scenarios);
    for (int index = 0; index < options.scenarios; ++index) {
        days.push_back(sampled_day(instance, options.correlation, options.seed, index));
    }
    return days;
}

}  // namespace depotwise::recourse
