#include "io/histories/days.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <utility>

#include "history/dates.hpp"
#include "io/cells/words.hpp"
#include "io/histories/orders.hpp"
#include "io/suggest.hpp"
#include "io/tables/source.hpp"
#include "io/units/loads.hpp"

namespace depotwise::io {
namespace {

/// One load of one customer, over its days with an order of any load.
struct OrderPattern {
    int days = 0;
    double total = 0;
    double largest = 0;
    double second = 0;
    const Day* largest_day = nullptr;

    void add(double demand, const Day& day) {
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
        if (days < fewest_days || largest == 0 || largest < 1.5 * second) return false;
        return largest - total / days > 3 * (second - (total - largest) / (days - 1));
    }
};

/// Laid out like a day's demands.
std::vector<OrderPattern> patterns_of(const std::vector<Day>& days, std::size_t customers) {
    std::vector<OrderPattern> patterns(days.front().demands.size());
    for (const auto& day : days) {
        for (std::size_t customer = 0; customer < customers; ++customer) {
            bool ordered = false;
            for (auto at = customer; at < patterns.size(); at += customers)
                ordered = ordered || day.demands[at] > 0;
            for (auto at = customer; ordered && at < patterns.size(); at += customers)
                patterns[at].add(day.demands[at], day);
        }
    }
    return patterns;
}

void follow_pattern(Customer& customer, std::size_t load, const OrderPattern& pattern,
                    std::size_t days) {
    // The mean of equal orders may round to a hair above them.
    const double mean = std::min(pattern.total / std::max(pattern.days, 1), pattern.largest);
    if (load == 0) {
        customer.demand = mean;
        customer.deviation = pattern.largest - mean;
        customer.other_demands.clear();
        customer.other_deviations.clear();
    } else {
        customer.other_demands.push_back(mean);
        customer.other_deviations.push_back(pattern.largest - mean);
    }
    customer.probability = pattern.days / static_cast<double>(days);
    customer.expected = 2 * static_cast<std::size_t>(pattern.days) >= days;
}

bool has_any_demand(const Customer& customer) {
    const auto is_positive = [](double amount) { return amount > 0; };
    return customer.demand + customer.deviation != 0 ||
           std::ranges::any_of(customer.other_demands, is_positive) ||
           std::ranges::any_of(customer.other_deviations, is_positive);
}

void keep_days_since(const std::string& since, const std::string& source, std::vector<Day>& days,
                     Reading& reading) {
    if (since.empty()) return;
    if (history::dates_of(days).empty())
        reading.fail(source + ": its days are no dates, so `since` cannot apply; use `where`");
    if (days.back().name < since) {
        reading.fail(fmt::format("{}: its last day is {}, before `since` {}; give an earlier date",
                                 source, days.back().name, since));
    }
    std::erase_if(days, [&](const Day& day) { return day.name < since; });
}

}  // namespace

std::vector<Day> read_days(const std::filesystem::path& path, const Instance& instance,
                           Reading& reading) {
    const auto table = table_at(path, days_kind, reading);
    return read_orders(table, days_kind, instance.customers, reading).days;
}

std::vector<Day> read_days(const std::filesystem::path& path, const Instance& instance) {
    Reading reading;
    declare_loads(instance.loads, reading);
    return read_days(path, instance, reading);
}

std::vector<Day> read_history(const std::filesystem::path& path, Instance& instance,
                              Reading& reading) {
    const auto table = table_at(path, history_kind, reading);
    auto [days, listed] = read_orders(table, history_kind, instance.customers, reading);
    keep_days_since(reading.options().outlook.since, table.source(), days, reading);
    const auto patterns = patterns_of(days, instance.customers.size());
    std::vector<std::string> absent;
    std::vector<std::string> freaks;
    const auto& loads = reading.stated().loads;
    for (std::size_t index = 0; index < listed.size(); ++index) {
        auto& customer = instance.customers[index];
        if (!listed[index]) absent.push_back(shown(customer.id));
        if (!listed[index] && has_any_demand(customer)) continue;
        for (std::size_t load = 0; load * listed.size() < patterns.size(); ++load) {
            const auto& pattern = patterns[load * listed.size() + index];
            follow_pattern(customer, load, pattern, days.size());
            if (!pattern.has_freak()) continue;
            freaks.push_back(fmt::format("{} ({:g}{} on {}, else at most {:g})", shown(customer.id),
                                         pattern.largest,
                                         loads.empty() ? "" : " " + printable(loads[load].name),
                                         pattern.largest_day->name, pattern.second));
        }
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

void follow_history(const std::vector<Day>& days, const std::vector<bool>& marked,
                    Instance& instance) {
    const std::size_t customers = instance.customers.size();
    const auto patterns = patterns_of(days, customers);
    for (std::size_t at = 0; at < patterns.size(); ++at) {
        if (!marked[at % customers]) continue;
        follow_pattern(instance.customers[at % customers], at / customers, patterns[at],
                       days.size());
    }
}

}  // namespace depotwise::io
