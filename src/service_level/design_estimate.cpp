#include "service_level/design_estimate.hpp"

#include <algorithm>
#include <cmath>
#include <numeric>

#include "location/delivery_cost.hpp"
#include "location/depot_set_search.hpp"
#include "recourse/second_stage.hpp"

namespace depotwise::service_level {
namespace {

/// Good routes leave some room in their vehicles. Among a few orders that is chance, not a rule.
constexpr double usual_fill = 0.97;
constexpr int fewest_customers_for_fill = 40;
constexpr int days_in_mean = 15;
constexpr int proposed_sets = 4;
/// The links still suit a design that opens or closes this many other sites.
constexpr int most_flips = 4;
constexpr int pairs_for_dearest = 64;

}  // namespace

DesignEstimate::DesignEstimate(const Instance& instance, const model::Problem& problem,
                               const DaySample& days)
    : problem_(problem),
      estimate_(problem, location::DeliveryCost(problem, false)),
      usual_(location::demand_at(problem, 0)) {
    const auto day_at = [&](int index, int count) {
        return days.day(days.at_quantile((index + 0.5) / count)).demands;
    };
    std::ranges::fill(usual_.loads, 0);
    for (int index = 0; index < days_in_mean; ++index) {
        std::ranges::transform(usual_.loads, day_at(index, days_in_mean), usual_.loads.begin(),
                               [](double sum, double load) { return sum + load / days_in_mean; });
    }
    std::ranges::transform(instance.customers, usual_.penalties.begin(), [](const auto& customer) {
        return customer.penalty.value_or(model::infinity);
    });
    // A design may fail on the busy day, and must not look hopeless for it.
    std::vector<double> penalties = usual_.penalties;
    std::ranges::replace(penalties, model::infinity, 2 * dearest_unit());
    for (int index = 0; index < 3; ++index)
        days_.push_back({day_at(index, 3), penalties, usual_.capacities});
    for (const auto group : estimate_.groups(usual_, estimate_.groups_for(problem.depot_count()))) {
        centres_.push_back(group[group.size() / 2]);
        double& load = busy_loads_.emplace_back();
        for (const int customer : group) load += days_.back().loads[customer];
    }
}

double DesignEstimate::dearest_unit() const {
    double dearest = 0;
    const int sites = problem_.depot_count();
    const int customers = problem_.customer_count();
    for (int site = 0; site < sites; site += 1 + sites / pairs_for_dearest) {
        for (int customer = 0; customer < customers;
             customer += 1 + customers / pairs_for_dearest) {
            const double cost = estimate_.unit_cost(site, customer);
            if (std::isfinite(cost)) dearest = std::max(dearest, cost);
        }
    }
    return dearest;
}

void DesignEstimate::relink(const std::vector<double>& capacities) const {
    const auto depots = std::ranges::count_if(capacities, [](double most) { return most > 0; });
    // Estimates compare only on the same groups.
    if (groups_ == 0) groups_ = estimate_.groups_for(static_cast<int>(depots));
    transports_.clear();
    for (const auto& day : days_)
        transports_.push_back(estimate_.transport(day, capacities, groups_));
    linked_around_ = capacities;
    if (estimate_.links_all(static_cast<int>(depots))) linked_around_.clear();
}

double DesignEstimate::cost(const model::Design& design, const Allowance& allowance) const {
    const double fill = problem_.customer_count() >= fewest_customers_for_fill ? usual_fill : 1;
    std::vector<double> capacities(design.size());
    int flips = 0;
    for (int site = 0; site < problem_.depot_count(); ++site) {
        capacities[site] = model::deliverable(
            {.capacity = problem_.depots[site].capacity, .max_vehicles = std::max(0, design[site])},
            fill * problem_.vehicle.capacity);
        if (!linked_around_.empty() && (linked_around_[site] > 0) != (capacities[site] > 0))
            ++flips;
    }
    const bool stale = transports_.empty() || flips > most_flips;
    if (stale) relink(capacities);
    double travel = 0;
    for (location::Transport& transport : transports_) {
        const double work_before = stale ? 0 : transport.work();
        std::vector<location::Transport::Change> changes;
        for (int site = 0; site < problem_.depot_count(); ++site) {
            if (capacities[site] != transport.capacity(site))
                changes.push_back({site, capacities[site]});
        }
        travel += transport.change(changes);
        transport.keep();
        allowance.charge(
            base::seconds_for(1 + (transport.work() - work_before) / location::work_per_iteration));
    }
    return model::fixed_cost(problem_, design) + travel / static_cast<double>(days_.size());
}

std::vector<model::Design> DesignEstimate::depot_sets(double amount,
                                                      const Allowance& allowance) const {
    location::Demand demand = usual_;
    const double required = demand.required();
    const double total = std::accumulate(demand.loads.begin(), demand.loads.end(), 0.0);
    for (int site = 0; site < problem_.depot_count(); ++site) {
        const double most = model::deliverable(problem_.depots[site], problem_.vehicle.capacity);
        demand.capacities[site] =
            std::min(most * (amount > 0 && required > 0 ? required / amount : 1), 2 * total);
    }
    const double seconds = std::min(allowance.left(), 1.0 + 0.01 * problem_.depot_count());
    allowance.charge(seconds);
    std::vector<model::Design> designs;
    for (const auto& set : location::best_sets(estimate_, demand,
                                               {.count = proposed_sets,
                                               .iterations = base::iterations_in(seconds),
                                               .deadline = allowance.deadline(),
                                               .last_call = allowance.deadline()})) {
        model::Design& design = designs.emplace_back(problem_.depots.size(), model::closed);
        for (const int site : set.depots) design[site] = 0;
    }
    return designs;
}

std::vector<double> DesignEstimate::catchments(const model::Design& design) const {
    std::vector<int> open = location::places_between(0, problem_.depot_count());
    std::erase_if(open, [&](int site) {
        return design[site] == model::closed || problem_.depots[site].max_vehicles == 0;
    });
    std::vector<double> demands(design.size());
    const location::PlaceIndex depots(*problem_.travel, open);
    for (std::size_t group = 0; group < centres_.size() && !open.empty(); ++group) {
        int nearest = 0;
        depots.nearest(problem_.place_of(centres_[group]), {&nearest, 1});
        demands[nearest] += busy_loads_[group];
    }
    return demands;
}

std::vector<int> DesignEstimate::nearest(int site, std::vector<int> sites,
                                         std::size_t count) const {
    std::erase(sites, site);
    if (sites.size() <= count || centres_.empty()) return sites;
    // By way of a customer, since an instance need not give distances between sites.
    const int customer =
        std::ranges::min(centres_, {}, [&](int centre) { return problem_.outbound(site, centre); });
    std::ranges::stable_sort(sites, {},
                             [&](int other) { return problem_.outbound(other, customer); });
    sites.resize(count);
    return sites;
}

}  // namespace depotwise::service_level
