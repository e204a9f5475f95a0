#include "service_level/moves.hpp"

#include <algorithm>
#include <array>

namespace depotwise::service_level {
namespace {

constexpr std::size_t near_sites = 4;
constexpr std::size_t most_sites_tried_in_full = 10;
/// A large fleet also changes by these shares at once.
constexpr std::array long_steps{0.015, 0.05};

model::Design with_change(model::Design design, int site, int vehicles) {
    design[site] += vehicles;
    return design;
}

}  // namespace

void Moves::change_fleets(const model::Design& design, const std::vector<int>& open,
                          std::vector<model::Design>& found) const {
    for (const int site : open) {
        found.push_back(with_change(design, site, 1));
        if (design[site] == 0) continue;
        const model::Design fewer = with_change(design, site, -1);
        found.push_back(fewer);
        for (const int other : estimate_.nearest(site, open, near_sites)) {
            found.push_back(with_change(fewer, other, 1));
        }
    }
}

void Moves::change_depots(const model::Design& design, const std::vector<int>& open, double amount,
                          std::vector<model::Design>& found) const {
    const int vehicles = vehicles_of(design);
    std::vector<int> closed;
    for (int site = 0; site < problem_.depot_count(); ++site) {
        if (design[site] == model::closed && most_vehicles(site) > 0) closed.push_back(site);
    }
    std::vector<char> added(design.size());
    for (const int site : open) {
        model::Design without = design;
        without[site] = model::closed;
        const bool may_close = !problem_.depots[site].forced_open;
        if (may_close) found.push_back(refleeted(without, vehicles, amount, site));
        for (const int other :
             estimate_.nearest(site, closed, std::max(near_sites, 40 / open.size()))) {
            if (added[other] == 0) {
                found.push_back(refleeted(with_change(design, other, 1), vehicles, amount, -1));
            }
            added[other] = 1;
            if (!may_close) continue;
            model::Design swapped = without;
            swapped[other] = std::min(design[site], most_vehicles(other));
            found.push_back(able_to_deliver(swapped, amount, site));
            found.push_back(refleeted(std::move(swapped), vehicles, amount, site));
        }
    }
    if (!open.empty()) return;
    for (const int site : closed) found.push_back(with_change(design, site, 2));
}

std::vector<model::Design> Moves::around(const model::Design& design, double amount) const {
    std::vector<int> open;
    for (int site = 0; site < problem_.depot_count(); ++site) {
        if (design[site] != model::closed) open.push_back(site);
    }
    std::vector<model::Design> found;
    change_fleets(design, open, found);
    change_depots(design, open, amount, found);
    const int vehicles = vehicles_of(design);
    for (const double share : long_steps) {
        const int step = std::max(1, static_cast<int>(share * vehicles));
        found.push_back(with_more_vehicles(design, step));
        found.push_back(refleeted(design, vehicles - step, amount, -1));
    }
    for (auto& neighbour : found) neighbour = allowed(std::move(neighbour));
    std::erase_if(found, [&](const model::Design& neighbour) {
        return neighbour == design || !model::fits(amount, deliverable(neighbour));
    });
    return found;
}

std::vector<model::Design> Moves::all_depot_sets(double amount) const {
    const model::Design least = allowed(model::Design(problem_.depots.size(), model::closed));
    std::vector<int> free_sites;
    for (int site = 0; site < problem_.depot_count(); ++site) {
        if (least[site] == model::closed && most_vehicles(site) > 0) free_sites.push_back(site);
    }
    std::vector<model::Design> found;
    if (free_sites.size() > most_sites_tried_in_full) return found;
    for (unsigned set = 0; set < 1U << free_sites.size(); ++set) {
        model::Design design = least;
        for (std::size_t bit = 0; bit < free_sites.size(); ++bit) {
            if ((set >> bit & 1) != 0) design[free_sites[bit]] = 1;
        }
        if (!model::fits(amount, deliverable(saturated(design)))) continue;
        found.push_back(able_to_deliver(std::move(design), amount));
    }
    return found;
}

}  // namespace depotwise::service_level
