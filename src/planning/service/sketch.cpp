#include "planning/service/sketch.hpp"

#include <algorithm>
#include <cmath>
#include <map>
#include <numeric>

#include "engines/search/transport.hpp"
#include "model/problem.hpp"
#include "planning/second_stage.hpp"

namespace depotwise::planning::service {
namespace {

constexpr int most_centres = 150;
/// Good routes leave some room in their vehicles. Among a few orders that is chance, not a rule.
constexpr double usual_fill = 0.97;
constexpr int fewest_customers_for_fill = 40;
constexpr double transport_step_seconds = 2e-9;
/// Keeps sums of the transport problem's single-precision costs finite.
constexpr double dearest_unit = 1e30;

/// For each customer, the nearest of some centres that are picked far apart.
std::vector<int> centres_of(const model::Problem& problem) {
    const int count = problem.customer_count();
    std::vector<int> centres(count);
    std::iota(centres.begin(), centres.end(), 0);
    if (count <= most_centres) return centres;
    std::ranges::fill(centres, 0);
    std::vector<double> distances(count, model::infinity);
    for (int picked = 0; picked < most_centres; ++picked) {
        const int centre =
            static_cast<int>(std::ranges::max_element(distances) - distances.begin());
        for (int customer = 0; customer < count; ++customer) {
            const double distance = customer == centre ? 0 : problem.between(centre, customer);
            if (distance >= distances[customer]) continue;
            distances[customer] = distance;
            centres[customer] = centre;
        }
    }
    return centres;
}

struct Group {
    int centre = 0;
    std::vector<int> customers;
};

/// Customers with a penalty and those without never share a group.
std::vector<Group> groups_of(const Instance& instance, const model::Problem& problem) {
    const std::vector<int> centres = centres_of(problem);
    std::map<std::pair<int, bool>, std::vector<int>> members;
    for (int customer = 0; customer < problem.customer_count(); ++customer) {
        members[{centres[customer], instance.customers[customer].penalty.has_value()}].push_back(
            customer);
    }
    std::vector<Group> groups;
    groups.reserve(members.size());
    for (auto& [key, customers] : members) groups.push_back({key.first, std::move(customers)});
    return groups;
}

}  // namespace

Sketch::Sketch(const Instance& instance, const model::Problem& problem, const DaySample& days)
    : problem_(problem) {
    const std::vector<Group> groups = groups_of(instance, problem);
    groups_ = groups.size();
    float dearest = 0;
    for (int site = 0; site < problem.depot_count(); ++site) {
        for (const auto& group : groups) {
            const double trip =
                problem.outbound(site, group.centre) + problem.inbound(group.centre, site);
            unit_costs_.push_back(
                static_cast<float>(std::min(trip / problem.vehicle_capacity, dearest_unit)));
            if (std::isfinite(trip)) dearest = std::max(dearest, unit_costs_.back());
        }
    }
    // Without a direct road there may be a way past other customers.
    for (float& cost : unit_costs_) cost = std::min(cost, dearest);
    for (const auto& group : groups) {
        double sum = 0;
        for (const int customer : group.customers) {
            sum += instance.customers[customer].penalty.value_or(2.0 * dearest);
        }
        unserved_costs_.push_back(
            static_cast<float>(std::min(sum / group.customers.size(), dearest_unit)));
    }
    for (const double place : {1.0 / 6, 3.0 / 6, 5.0 / 6}) {
        const Day day = days.day(days.at_quantile(place));
        std::vector<double>& amounts = amounts_.emplace_back();
        for (const auto& group : groups) {
            double& amount = amounts.emplace_back();
            for (const int customer : group.customers) amount += day.demands[customer];
        }
    }
}

double Sketch::cost(const model::Design& design, const Allowance& allowance) const {
    search::Transport::Data data{.unserved_costs = unserved_costs_};
    std::vector<int> columns;
    const double fill = problem_.customer_count() >= fewest_customers_for_fill ? usual_fill : 1;
    for (int site = 0; site < problem_.depot_count(); ++site) {
        if (design[site] <= 0) continue;
        columns.push_back(static_cast<int>(columns.size()));
        const auto costs = std::span(unit_costs_).subspan(site * groups_, groups_);
        data.costs.insert(data.costs.end(), costs.begin(), costs.end());
        data.capacities.push_back(model::deliverable(
            {.capacity = problem_.depots[site].capacity, .max_vehicles = design[site]},
            fill * problem_.vehicle_capacity));
    }
    double travel = 0;
    for (const auto& amounts : amounts_) {
        data.amounts = amounts;
        search::Transport transport(data);
        travel += transport.solve(columns, model::infinity);
        allowance.charge(1e-6 + transport.work() * transport_step_seconds);
    }
    return fixed_cost(problem_, design) + travel / static_cast<double>(amounts_.size());
}

std::vector<double> Sketch::catchments(const model::Design& design) const {
    std::vector<double> demands(design.size());
    for (std::size_t group = 0; group < groups_; ++group) {
        int best = -1;
        for (int site = 0; site < problem_.depot_count(); ++site) {
            if (design[site] == model::closed || problem_.depots[site].max_vehicles == 0) continue;
            if (best < 0 || unit_cost(site, group) < unit_cost(best, group)) best = site;
        }
        if (best >= 0) demands[best] += amounts_.back()[group];
    }
    return demands;
}

std::vector<int> Sketch::nearest(int site, std::vector<int> sites, std::size_t count) const {
    std::erase(sites, site);
    if (sites.size() <= count) return sites;
    // By way of a customer, since an instance need not give distances between sites.
    std::vector<double> distances(problem_.depots.size(), model::infinity);
    for (const int other : sites) {
        for (std::size_t group = 0; group < groups_; ++group) {
            distances[other] =
                std::min(distances[other], unit_cost(site, group) + unit_cost(other, group));
        }
    }
    std::ranges::stable_sort(sites, {}, [&](int other) { return distances[other]; });
    sites.resize(count);
    return sites;
}

}  // namespace depotwise::planning::service
