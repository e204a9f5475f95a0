// The part of Moves that gives depots their vehicles.
#include <algorithm>
#include <cmath>

#include "model/problem.hpp"
#include "service_level/moves.hpp"

namespace depotwise::service_level {
namespace {

constexpr int most_balancing_rounds = 30;
/// At first one vehicle moves at a time for each so many at a depot.
constexpr int vehicles_per_step = 12;
constexpr std::size_t balancing_shortlist = 3;

}  // namespace

int Moves::most_vehicles(int site) const {
    return std::min(problem_.depots[site].max_vehicles, problem_.customer_count());
}

double Moves::deliverable(int site, int vehicles) const {
    if (vehicles <= 0) return 0;
    return model::deliverable(
        {.capacity = problem_.depots[site].capacity, .max_vehicles = vehicles},
        problem_.vehicle.capacity);
}

double Moves::deliverable(const model::Design& design) const {
    double total = 0;
    for (int site = 0; site < problem_.depot_count(); ++site)
        total += deliverable(site, design[site]);
    return total;
}

model::Design Moves::allowed(model::Design design) const {
    for (int site = 0; site < problem_.depot_count(); ++site) {
        design[site] = std::min(design[site], most_vehicles(site));
        if (design[site] <= 0) design[site] = problem_.depots[site].forced_open ? 0 : model::closed;
    }
    return design;
}

model::Design Moves::saturated(model::Design design) const {
    for (int site = 0; site < problem_.depot_count(); ++site) {
        if (design[site] != model::closed) design[site] = most_vehicles(site);
    }
    return allowed(std::move(design));
}

model::Design Moves::fullest() const {
    return saturated(model::Design(problem_.depots.size(), 0));
}

int Moves::neediest(const model::Design& design, const std::vector<double>& catchments,
                    bool to_deliver_more) const {
    int best = -1;
    std::pair<double, double> greatest;
    for (int site = 0; site < problem_.depot_count(); ++site) {
        if (design[site] == model::closed || design[site] >= most_vehicles(site)) continue;
        const double gain = deliverable(site, design[site] + 1) - deliverable(site, design[site]);
        if (to_deliver_more && gain <= 0) continue;
        // In quarters of a load, so that a vehicle that is nearly filled counts as a full one.
        const double use = to_deliver_more ? std::round(4 * gain / problem_.vehicle.capacity) : 0;
        const double demand = catchments[site] + 0.01 * problem_.vehicle.capacity;
        const std::pair need(use, demand / (design[site] + 0.5));
        if (best >= 0 && need <= greatest) continue;
        best = site;
        greatest = need;
    }
    return best;
}

model::Design Moves::with_more_vehicles(model::Design design, int count) const {
    const std::vector<double> catchments = estimate_.catchments(design);
    // Where routes are limited, a vehicle helps though its depot has nothing more to give.
    const bool loads_bind = !problem_.vehicle.limited();
    for (; count > 0; --count) {
        int site = neediest(design, catchments, loads_bind);
        if (site < 0) site = neediest(design, catchments, false);
        if (site < 0) break;
        ++design[site];
    }
    return design;
}

int Moves::cheapest_to_open(const model::Design& design, double shortage, int shunned) const {
    int best = -1;
    double least = model::infinity;
    for (int site = 0; site < problem_.depot_count(); ++site) {
        const double gain = std::min(shortage, deliverable(site, most_vehicles(site)));
        if (design[site] != model::closed || site == shunned || gain <= 0) continue;
        const double price = problem_.depots[site].opening_cost / gain;
        if (best >= 0 && price >= least) continue;
        best = site;
        least = price;
    }
    return best;
}

model::Design Moves::able_to_deliver(model::Design design, double amount, int shunned) const {
    for (double most = 0; !model::fits(amount, most = deliverable(saturated(design)));) {
        const int site = cheapest_to_open(design, amount - most, shunned);
        if (site < 0) break;
        design[site] = 0;
    }
    const std::vector<double> catchments = estimate_.catchments(design);
    while (!model::fits(amount, deliverable(design))) {
        const int site = neediest(design, catchments, true);
        if (site < 0) break;
        ++design[site];
    }
    return design;
}

model::Design Moves::refleeted(model::Design design, int vehicles, double amount,
                               int shunned) const {
    for (int& fleet : design) fleet = std::min(fleet, 0);
    design = able_to_deliver(std::move(design), amount, shunned);
    const int missing = vehicles - vehicles_of(design);
    return allowed(with_more_vehicles(std::move(design), missing));
}

model::Design Moves::balanced(model::Design design, double amount,
                              const Allowance& allowance) const {
    const auto depots = std::ranges::count_if(design, [](int fleet) { return fleet > 0; });
    int step = 1 + vehicles_of(design) / static_cast<int>(1 + vehicles_per_step * depots);
    const auto shortlist = [&](int change) {
        std::vector<std::pair<double, int>> sites;
        for (int site = 0; site < problem_.depot_count() && !allowance.used_up(); ++site) {
            const int fleet = design[site] + change;
            if (design[site] == model::closed || fleet < 1 || fleet > most_vehicles(site)) continue;
            model::Design changed = design;
            changed[site] = fleet;
            sites.emplace_back(estimate_.cost(changed, allowance), site);
        }
        std::ranges::sort(sites);
        sites.resize(std::min(sites.size(), balancing_shortlist));
        return sites;
    };
    double cost = estimate_.cost(design, allowance);
    for (int round = 0; round < most_balancing_rounds && step > 0; ++round) {
        const double before = cost;
        const auto takers = shortlist(step);
        for (const auto& giver : shortlist(-step)) {
            for (const auto& taker : takers) {
                model::Design moved = design;
                moved[giver.second] -= step;
                moved[taker.second] += step;
                if (moved[giver.second] < 1 || moved[taker.second] > most_vehicles(taker.second) ||
                    !model::fits(amount, deliverable(moved))) {
                    continue;
                }
                const double moved_cost = estimate_.cost(moved, allowance);
                if (!model::clearly_less(moved_cost, cost)) continue;
                design = std::move(moved);
                cost = moved_cost;
            }
        }
        if (cost == before) step /= 2;
    }
    return design;
}

}  // namespace depotwise::service_level
