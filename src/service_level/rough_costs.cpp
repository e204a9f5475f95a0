#include "service_level/rough_costs.hpp"

#include <algorithm>
#include <cmath>

namespace depotwise::service_level {
namespace {

constexpr double seconds_per_rough_order = 1e-8;

}  // namespace

RoughCosts::RoughCosts(const Instance& instance, const model::Problem& problem,
                       const DaySample& sample, const std::vector<int>& days)
    : instance_(instance), problem_(problem) {
    for (int type = 0; type < problem.type_count(); ++type) {
        const model::VehicleType& vehicle = problem.type(type);
        if (vehicle.capacity > 0)
            share_of_trip_ = std::min(share_of_trip_, vehicle.cost_factor / vehicle.capacity);
    }
    for (const int index : days) {
        const Day day = sample.day(index);
        std::vector<float>& orders = orders_.emplace_back(instance.customers.size());
        // An absurd order only makes the estimate useless, but must not make it infinite.
        for (std::size_t customer = 0; customer < orders.size(); ++customer)
            orders[customer] = static_cast<float>(std::min(day.demands[customer], 1e30));
    }
}

double RoughCosts::seconds() const {
    return seconds_per_rough_order * static_cast<double>(instance_.customers.size()) *
           static_cast<double>(orders_.size() + problem_.depots.size());
}

double RoughCosts::room_at(const model::Design& design, int site) const {
    if (model::vehicles_at(problem_, design, site) == model::closed) return 0;
    double fleet = problem_.may_hire ? model::infinity : 0;
    for (int type = 0; type < problem_.type_count(); ++type) {
        const int vehicles = design[model::entry_of(problem_, site, type)];
        const model::VehicleType& vehicle = problem_.type(type);
        if (vehicles > 0) fleet += vehicle.capacity * vehicles * vehicle.max_trips;
    }
    return std::min(fleet, problem_.depots[site].capacity);
}

double RoughCosts::room_of(const model::Design& design) const {
    double room = 0;
    for (int site = 0; site < problem_.depot_count(); ++site) room += room_at(design, site);
    return room;
}

RoughCosts::Sources RoughCosts::sources_of(int customer, const std::vector<int>& open) const {
    Sources sources{.customer = customer};
    const double penalty = instance_.customers[customer].penalty.value_or(model::infinity);
    for (const int site : open) {
        const double trip = problem_.outbound(site, customer) + problem_.inbound(customer, site);
        const double unit = share_of_trip_ * trip + problem_.terms_of_site(site).handling_cost;
        if (std::isfinite(unit)) sources.depots.emplace_back(std::min(unit, penalty), site);
    }
    std::ranges::sort(sources.depots);
    sources.regret = sources.depots.size() < 2 ? model::infinity
                                               : sources.depots[1].first - sources.depots[0].first;
    return sources;
}

std::vector<double> RoughCosts::of(const model::Design& design) const {
    std::vector<double> full(problem_.depots.size());
    std::vector<int> open;
    for (int site = 0; site < problem_.depot_count(); ++site) {
        full[site] = room_at(design, site);
        if (full[site] > 0) open.push_back(site);
    }
    std::vector<Sources> customers;
    for (int customer = 0; customer < std::ssize(instance_.customers); ++customer) {
        Sources sources = sources_of(customer, open);
        if (!sources.depots.empty()) customers.push_back(std::move(sources));
    }
    std::ranges::stable_sort(customers, std::greater(), &Sources::regret);

    std::vector<double> costs;
    std::vector<double> room;
    for (const std::vector<float>& orders : orders_) {
        room = full;
        double& cost = costs.emplace_back();
        for (const Sources& sources : customers) {
            double left = orders[sources.customer];
            for (const auto& [unit, site] : sources.depots) {
                if (left <= 0) break;
                const double taken = std::min(left, room[site]);
                room[site] -= taken;
                left -= taken;
                cost += unit * taken;
            }
            cost += sources.depots.front().first * left;
        }
    }
    return costs;
}

}  // namespace depotwise::service_level
