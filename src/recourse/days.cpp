#include "recourse/days.hpp"

#include <algorithm>
#include <cmath>
#include <numeric>
#include <string>
#include <tuple>

#include "base/random.hpp"
#include "model/fleet.hpp"

namespace depotwise::recourse {
namespace {

// Keeps the days' random numbers apart from those of the generator and the search.
constexpr std::uint64_t day_streams = 0xDA7ULL << 40;

double normal_share_below(double value) {
    return std::erfc(-value / std::numbers::sqrt2) / 2;
}

/// The inverse, by bisection.
double normal_value_at(double share) {
    double low = -10;
    double high = 10;
    for (int step = 0; step < 50; ++step) {
        const double middle = (low + high) / 2;
        (normal_share_below(middle) < share ? low : high) = middle;
    }
    return low;
}

/// Uniform from 0 to 1. `factor` is the standard normal number that a day's draws share.
double draw(base::Random& random, double correlation, double factor) {
    if (correlation == 0) return random.unit();
    return normal_share_below(std::sqrt(correlation) * factor +
                              std::sqrt(1 - correlation) * random.normal());
}

bool has_traffic(const Instance& instance) {
    return instance.travel.time_deviation > 0 || instance.travel.cost_deviation > 0;
}

std::vector<Day> drawn_days(const Instance& instance, const Options& options) {
    const std::vector<Day>& history = options.history;
    const std::vector<double> traffic = traffic_of_history(instance, options);
    const std::vector<int> order = drawn_places(options);
    std::vector<Day> days;
    days.reserve(order.size());
    for (const int index : order) days.emplace_back(history[index]).traffic = traffic[index];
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
    const double factor = random.normal();
    const std::size_t customers = instance.customers.size();
    const int loads = model::load_count(instance);
    Day day{std::to_string(index + 1), std::vector<double>(customers * loads)};
    for (std::size_t place = 0; place < customers; ++place) {
        const Customer& customer = instance.customers[place];
        const bool orders = random.chance(order_probability(customer));
        const double rank = draw(random, correlation, factor);
        for (int load = 0; orders && load < loads; ++load) {
            const double demand = model::demand_of(customer, load);
            const double deviation = model::deviation_of(customer, load);
            const double low = std::max(0.0, demand - deviation);
            const double high = demand + deviation;
            day.demands[load * customers + place] = std::min(high, low + rank * (high - low));
        }
    }
    // Last, so that the demands are the same with and without it.
    if (has_traffic(instance)) day.traffic = draw(random, correlation, factor);
    return day;
}

std::vector<double> traffic_of_history(const Instance& instance, const Options& options) {
    std::vector<double> traffic(options.history.size());
    if (!has_traffic(instance)) return traffic;
    base::Random random(options.seed, day_streams - 2);
    // By the first load, and equal days at random.
    std::vector<std::tuple<double, double, std::size_t>> ranked;
    for (const Day& day : options.history) {
        const auto first = day.demands.begin();
        ranked.emplace_back(std::accumulate(first, first + std::ssize(instance.customers), 0.0),
                            random.unit(), ranked.size());
    }
    std::ranges::sort(ranked);
    for (std::size_t rank = 0; rank < ranked.size(); ++rank) {
        const double share =
            (static_cast<double>(rank) + random.unit()) / static_cast<double>(ranked.size());
        traffic[std::get<2>(ranked[rank])] =
            draw(random, options.correlation, normal_value_at(share));
    }
    return traffic;
}

std::vector<int> drawn_places(const Options& options) {
    // No day comes twice, since the intervals would count it as new evidence.
    std::vector<int> order(options.history.size());
    std::iota(order.begin(), order.end(), 0);
    base::Random(options.seed, day_streams - 1).shuffle(order);
    order.resize(std::min<std::size_t>(order.size(), options.scenarios));
    return order;
}

std::vector<Day> days_for(const Instance& instance, const Options& options) {
    if (!options.days.empty()) return options.days;
    if (!options.history.empty()) return drawn_days(instance, options);
    std::vector<Day> days;
    days.reserve(options.scenarios);
    for (int index = 0; index < options.scenarios; ++index) {
        days.push_back(sampled_day(instance, options.correlation, options.seed, index));
    }
    return days;
}

}  // namespace depotwise::recourse
