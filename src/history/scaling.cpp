#include "history/scaling.hpp"

#include <algorithm>
#include <cmath>
#include <numeric>

#include "model/fleet.hpp"

namespace depotwise::history {
namespace {

/// What an order can be multiplied by until it fills the vehicle that suits it best.
double room_in_vehicle(const Instance& instance, const Day& day, std::size_t customer) {
    double room = 0;
    for (const Vehicle& type : model::types_of(instance)) {
        if (!model::may_visit(type, instance.customers[customer])) continue;
        double in_type = model::infinity;
        for (int load = 0; load < model::load_count(instance); ++load) {
            const double order = day.demands[load * instance.customers.size() + customer];
            if (order > 0) in_type = std::min(in_type, model::capacity_of(type, load) / order);
        }
        room = std::max(room, in_type);
    }
    return room;
}

/// For each customer, the most that its order is multiplied by.
std::vector<double> rooms_on(const Instance& instance, const Day& day,
                             const std::vector<bool>& outgrown) {
    std::vector<double> rooms(instance.customers.size(), model::infinity);
    for (std::size_t customer = 0; customer < rooms.size(); ++customer) {
        if (instance.split_large_orders || (!outgrown.empty() && outgrown[customer])) continue;
        const double room = room_in_vehicle(instance, day, customer);
        if (model::fits(1, room)) rooms[customer] = std::max(room, 1.0);
    }
    return rooms;
}

/// The factor for the orders with room to grow, such that the first load grows by `factor` in all.
double factor_within(const std::vector<double>& rooms, const Day& day, double factor) {
    std::vector<std::pair<double, double>> orders;
    for (std::size_t customer = 0; customer < rooms.size(); ++customer) {
        if (day.demands[customer] > 0) orders.emplace_back(rooms[customer], day.demands[customer]);
    }
    std::ranges::sort(orders);
    double growing = volume_of(day, 0, rooms.size());
    double wanted = factor * growing;
    // A small order among full loads is not blown up to carry all their growth.
    const double most = factor * factor;
    for (std::size_t full = 0; full + 1 < orders.size() && orders[full].first < factor; ++full) {
        const auto [room, order] = orders[full];
        wanted -= room * order;
        growing -= order;
        factor = growing > 0 ? std::clamp(wanted / growing, factor, most) : most;
    }
    return factor;
}

/// Four digits, so that routes show figures that a planner can read.
double rounded_order(double order) {
    if (!std::isnormal(order)) return order;
    const double unit = std::pow(10.0, std::clamp(3 - std::floor(std::log10(order)), 0.0, 300.0));
    return std::round(order * unit) / unit;
}

}  // namespace

bool orders_on(const Day& day, std::size_t customer, std::size_t customers) {
    for (std::size_t at = customer; at < day.demands.size(); at += customers) {
        if (day.demands[at] > 0) return true;
    }
    return false;
}

double volume_of(const Day& day, std::size_t load, std::size_t customers) {
    const auto orders = std::span(day.demands).subspan(load * customers, customers);
    return std::accumulate(orders.begin(), orders.end(), 0.0);
}

Day grown(Day day, double factor) {
    if (factor == 1) return day;
    for (double& order : day.demands) order = rounded_order(order * factor);
    return day;
}

std::vector<bool> outgrown_vehicles(const Instance& instance, std::span<const Day> days) {
    std::vector<bool> outgrown(instance.customers.size());
    for (const Day& day : days) {
        for (std::size_t customer = 0; customer < outgrown.size(); ++customer) {
            if (!model::fits(1, room_in_vehicle(instance, day, customer)))
                outgrown[customer] = true;
        }
    }
    return outgrown;
}

int held_orders(const Instance& instance, const Day& day, double factor,
                const std::vector<bool>& outgrown) {
    if (factor <= 1) return 0;
    return static_cast<int>(std::ranges::count_if(rooms_on(instance, day, outgrown),
                                                  [&](double room) { return room < factor; }));
}

Day scaled(const Instance& instance, Day day, double factor, const std::vector<bool>& outgrown) {
    if (factor == 1) return day;
    const std::size_t customers = instance.customers.size();
    const std::vector<double> rooms = rooms_on(instance, day, outgrown);
    if (factor > 1) factor = factor_within(rooms, day, factor);
    for (std::size_t at = 0; at < day.demands.size(); ++at) {
        double& order = day.demands[at];
        if (order > 0)
            order = std::min(rounded_order(order * factor), order * rooms[at % customers]);
    }
    return day;
}

void scale(Customer& customer, double factor) {
    customer.demand *= factor;
    customer.deviation *= factor;
    for (double& demand : customer.other_demands) demand *= factor;
    for (double& deviation : customer.other_deviations) deviation *= factor;
}

}  // namespace depotwise::history
