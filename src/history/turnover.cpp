#include "history/turnover.hpp"

#include <algorithm>
#include <cmath>
#include <utility>

#include "history/scaling.hpp"

namespace depotwise::history {
namespace {

/// Longer than a summer holiday, in days of the calendar and in days with orders.
constexpr int shortest_silence = 35;
constexpr int fewest_silent_days = 20;
constexpr double silence_over_pause = 1.5;
constexpr double chance_of_silence = 1e-4;
/// The most by which a borrowed order follows the other customers.
constexpr double widest_step = 1.5;

std::vector<int> order_days(std::span<const Day> days, int customer, std::size_t customers) {
    std::vector<int> places;
    for (int place = 0; place < std::ssize(days); ++place) {
        if (orders_on(days[place], customer, customers)) places.push_back(place);
    }
    return places;
}

/// Whether the silence between the order on day `nearest` and the history's day `end` is for good.
bool is_lasting(std::span<const int> orders, int nearest, int end, std::span<const Date> dates) {
    const int silent_days = std::abs(end - nearest);
    const int silence = std::abs(dates[end].number - dates[nearest].number);
    if (silent_days < fewest_silent_days || silence < shortest_silence) return false;
    for (std::size_t next = 1; next < orders.size(); ++next) {
        const int pause = dates[orders[next]].number - dates[orders[next - 1]].number;
        if (silence < silence_over_pause * pause) return false;
    }
    // The chance that orders which could fall on any day all miss the silent ones.
    const double active = orders.back() - orders.front() + 1;
    return std::pow(active / (active + silent_days), orders.size() - 1) < chance_of_silence;
}

/// For each day, the first load of all but the newcomers.
std::vector<double> established_volumes(const Turnover& turnover, std::span<const Day> days,
                                        std::size_t customers) {
    std::vector<double> volumes;
    for (const Day& day : days) {
        double volume = volume_of(day, 0, customers);
        for (const int customer : turnover.started) volume -= day.demands[customer];
        volumes.push_back(volume);
    }
    return volumes;
}

void fill_in_before_start(int customer, const Instance& instance, std::span<const Date> dates,
                          std::span<const double> others, std::span<Day> days) {
    const std::size_t customers = instance.customers.size();
    const int start = order_days(days, customer, customers).front();
    std::vector<std::vector<int>> later(7);
    std::vector<double> largest(days.front().demands.size() / customers);
    for (int place = start; place < std::ssize(days); ++place) {
        later[dates[place].weekday].push_back(place);
        for (std::size_t load = 0; load < largest.size(); ++load)
            largest[load] =
                std::max(largest[load], days[place].demands[load * customers + customer]);
    }
    std::vector<std::size_t> used(later.size());
    for (int place = start - 1; place >= 0; --place) {
        const int weekday = dates[place].weekday;
        const std::vector<int>& lenders = later[weekday];
        if (lenders.empty()) continue;
        const int lender = lenders[lenders.size() - 1 - used[weekday]++ % lenders.size()];
        const double step =
            others[place] > 0 && others[lender] > 0
                ? std::clamp(others[place] / others[lender], 1 / widest_step, widest_step)
                : 1;
        for (std::size_t load = 0; load < largest.size(); ++load) {
            const std::size_t at = load * customers + customer;
            days[place].demands[at] = std::min(step * days[lender].demands[at], largest[load]);
        }
    }
}

}  // namespace

Turnover turnover_of(std::span<const Day> days, std::span<const Date> dates,
                     std::size_t customers) {
    Turnover turnover;
    for (int customer = 0; std::cmp_less(customer, customers); ++customer) {
        const std::vector<int> orders = order_days(days, customer, customers);
        if (orders.empty()) continue;
        if (is_lasting(orders, orders.back(), static_cast<int>(days.size()) - 1, dates)) {
            turnover.stopped.push_back(customer);
        } else if (is_lasting(orders, orders.front(), 0, dates)) {
            turnover.started.push_back(customer);
        }
    }
    double total = 0;
    double stopped = 0;
    for (const Day& day : days) {
        total += volume_of(day, 0, customers);
        for (const int customer : turnover.stopped) stopped += day.demands[customer];
    }
    if (total > 0) turnover.stopped_share = stopped / total;
    return turnover;
}

void follow_turnover(const Turnover& turnover, const Instance& instance,
                     std::span<const Date> dates, std::span<Day> days) {
    const std::size_t customers = instance.customers.size();
    for (Day& day : days) {
        for (const int customer : turnover.stopped) {
            for (std::size_t at = customer; at < day.demands.size(); at += customers)
                day.demands[at] = 0;
        }
    }
    const std::vector<double> others = established_volumes(turnover, days, customers);
    for (const int customer : turnover.started)
        fill_in_before_start(customer, instance, dates, others, days);
}

}  // namespace depotwise::history
