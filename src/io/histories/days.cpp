#include "io/histories/days.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <utility>

#include "io/cells/words.hpp"
#include "io/histories/orders.hpp"
#include "io/tables/source.hpp"

namespace depotwise::io {
namespace {

/// One customer's days with an order.
struct OrderPattern {
    int days = 0;
    double total = 0;
    double largest = 0;
    double second = 0;
    const Day* largest_day = nullptr;

    void add(double demand, const Day& day) {
        if (demand <= 0) return;
        ++days;
        total += demand;
        second = std::max(second, std::min(demand, largest));
        if (demand <= largest) return;
        largest = demand;
        largest_day = &day;
    }

    /// Without its largest day, the deviation would be under a third of what it is.
    bool has_freak() const {
        constexpr int fewest_days = 5;
        if (days < fewest_days || largest < 1.5 * second) return false;
        return largest - total / days > 3 * (second - (total - largest) / (days - 1));
    }
};

std::vector<OrderPattern> patterns_of(const std::vector<Day>& days, std::size_t customers) {
    std::vector<OrderPattern> patterns(customers);
    for (const auto& day : days) {
        for (std::size_t customer = 0; customer < customers; ++customer) {
            patterns[customer].add(day.demands[customer], day);
        }
    }
    return patterns;
}

void follow_pattern(Customer& customer, const OrderPattern& pattern, std::size_t days) {
    // The mean of equal orders may round to a hair above them.
    customer.demand = std::min(pattern.total / std::max(pattern.days, 1), pattern.largest);
    customer.deviation = pattern.largest - customer.demand;
    customer.probability = pattern.days / static_cast<double>(days);
    customer.expected = 2 * static_cast<std::size_t>(pattern.days) >= days;
}

}  // namespace

std::vector<Day> read_days(const std::filesystem::path& path, const Instance& instance,
                           Reading& reading) {
    const auto table = table_at(path, days_kind, reading);
    return read_orders(table, days_kind, instance.customers, reading).days;
}

std::vector<Day> read_days(const std::filesystem::path& path, const Instance& instance) {
    Reading reading;
    return read_days(path, instance, reading);
}

std::vector<Day> read_history(const std::filesystem::path& path, Instance& instance,
                              Reading& reading) {
    const auto table = table_at(path, history_kind, reading);
    auto [days, listed] = read_orders(table, history_kind, instance.customers, reading);
    const auto patterns = patterns_of(days, instance.customers.size());
    std::vector<std::string> absent;
    std::vector<std::string> freaks;
    for (std::size_t index = 0; index < patterns.size(); ++index) {
        auto& customer = instance.customers[index];
        const auto& pattern = patterns[index];
        if (!listed[index]) absent.push_back(shown(customer.id));
        if (listed[index] || customer.demand + customer.deviation == 0) {
            follow_pattern(customer, pattern, days.size());
        }
        if (!pattern.has_freak()) continue;
        freaks.push_back(fmt::format("{} ({:g} on {}, else at most {:g})", shown(customer.id),
                                     pattern.largest, pattern.largest_day->name, pattern.second));
    }
    reading.note(fmt::format("{}: {} with orders, from {} to {}", table.source(),
                             counted(days.size(), "day"), days.front().name, days.back().name));
    if (!absent.empty()) {
        reading.warn(fmt::format(
            "{}: no orders for {}, which keep any demand given with them but order on no tested "
            "day: {}",
            table.source(), counted(absent.size(), "customer"), first_few(absent)));
    }
    if (!freaks.empty()) {
        reading.warn(fmt::format(
            "{}: one order alone sets the deviation of {}; remove it if it will not recur",
            table.source(), first_few(freaks)));
    }
    return std::move(days);
}

}  // namespace depotwise::io
