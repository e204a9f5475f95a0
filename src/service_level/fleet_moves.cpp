#include "service_level/fleet_moves.hpp"

#include <algorithm>
#include <cmath>
#include <cstdint>

namespace depotwise::service_level {
namespace {

/// More vehicles than any day can use, and few enough to add up over all types.
constexpr int ample_vehicles = 1 << 20;
constexpr std::size_t most_free_sites = 8;

}  // namespace

bool FleetMoves::usable(int site) const {
    return problem_.depots[site].max_vehicles > 0;
}

std::vector<int> FleetMoves::open_sites(const model::Design& design) const {
    std::vector<int> open;
    for (int site = 0; site < problem_.depot_count(); ++site) {
        if (model::vehicles_at(problem_, design, site) != model::closed) open.push_back(site);
    }
    return open;
}

model::Design FleetMoves::fullest() const {
    model::Design design;
    for (int site = 0; site < problem_.depot_count(); ++site) {
        for (int type = 0; type < problem_.type_count(); ++type)
            design.push_back(std::min(problem_.most_vehicles(site, type), ample_vehicles));
    }
    return design;
}

bool FleetMoves::allows(const model::Design& design) const {
    std::vector<std::int64_t> of_type(problem_.type_count());
    int open = 0;
    for (int site = 0; site < problem_.depot_count(); ++site) {
        const int vehicles = model::vehicles_at(problem_, design, site);
        if (vehicles == model::closed) {
            if (problem_.depots[site].forced_open) return false;
            continue;
        }
        ++open;
        if (vehicles > problem_.depots[site].max_vehicles) return false;
        for (int type = 0; type < problem_.type_count(); ++type) {
            of_type[type] += design[model::entry_of(problem_, site, type)];
            if (of_type[type] > problem_.type(type).count) return false;
        }
    }
    return open <= problem_.max_depots.value_or(open);
}

model::Design FleetMoves::opened(model::Design design, int site) const {
    if (model::vehicles_at(problem_, design, site) == model::closed)
        model::set_vehicles(problem_, design, site, 0, 0);
    return design;
}

model::Design FleetMoves::tidied(model::Design design) const {
    for (int site = 0; site < problem_.depot_count(); ++site) {
        const bool idle = model::vehicles_at(problem_, design, site) == 0 && !problem_.may_hire;
        if (idle || !usable(site)) {
            std::fill_n(design.begin() + model::entry_of(problem_, site, 0), problem_.type_count(),
                        model::closed);
        }
        if (problem_.depots[site].forced_open) design = opened(std::move(design), site);
    }
    return design;
}

model::Design FleetMoves::padded(model::Design design, int count) const {
    const model::Design before = design;
    for (; count > 0; --count) {
        int best = -1;
        double greatest = 0;
        for (int entry = 0; entry < std::ssize(design); ++entry) {
            if (design[entry] == model::closed) continue;
            // Sainte-Laguë's divisors. A type that the depot lacks comes last.
            const double claim = (before[entry] + 0.01) / (design[entry] - before[entry] + 0.5);
            if (claim <= greatest || !changed(design, {.to = entry, .more = 1})) continue;
            best = entry;
            greatest = claim;
        }
        if (best < 0) break;
        ++design[best];
    }
    return design;
}

model::Design FleetMoves::with_bought(model::Design design, const model::Design& bought,
                                      const model::Design& driving) const {
    for (const int site : open_sites(bought)) {
        design = opened(std::move(design), site);
        const int first = model::entry_of(problem_, site, 0);
        const int end = first + problem_.type_count();
        for (int entry = first; entry < end; ++entry) design[entry] += bought[entry];
        for (int entry = first; entry < end; ++entry) {
            const int over =
                model::vehicles_at(problem_, design, site) - problem_.depots[site].max_vehicles;
            design[entry] -= std::max(0, std::min(over, design[entry] - driving[entry]));
        }
    }
    return design;
}

model::Design FleetMoves::moved_to(const model::Design& design, model::Design set) const {
    const int types = problem_.type_count();
    const std::vector<int> open = open_sites(set);
    std::vector<int> takers = open;
    std::erase_if(takers, [&](int site) {
        return design[model::entry_of(problem_, site, 0)] != model::closed;
    });
    const bool grows = open.size() > open_sites(design).size();
    if (takers.empty()) takers = open;
    if (takers.empty()) return set;
    std::size_t moved = 0;
    std::size_t seen = 0;
    for (int entry = 0; entry < std::ssize(design); ++entry) {
        for (int vehicle = 0; vehicle < design[entry]; ++vehicle) {
            const bool moves = set[entry] == model::closed || (grows && ++seen % open.size() == 0);
            const int site = moves ? takers[moved++ % takers.size()] : entry / types;
            ++set[model::entry_of(problem_, site, entry % types)];
        }
    }
    return set;
}

std::vector<FleetChange> FleetMoves::changes_of(const model::Design& design) const {
    std::vector<FleetChange> changes;
    const int types = problem_.type_count();
    for (int from = 0; from < std::ssize(design); ++from) {
        if (design[from] == model::closed) continue;
        changes.push_back({.to = from, .more = 1});
        if (design[from] == 0) continue;
        changes.push_back({.from = from, .fewer = 1});
        for (int to = 0; to < std::ssize(design); ++to) {
            if (to == from || design[to] == model::closed) continue;
            changes.push_back({from, 1, to, 1});
            if (to / types != from / types) continue;
            // Two for one only where the two are the cheaper type.
            const bool dearer = problem_.type(to % types).cost > problem_.type(from % types).cost;
            if (!dearer) changes.push_back({from, 1, to, 2});
            if (dearer && design[from] > 1) changes.push_back({from, 2, to, 1});
        }
    }
    return changes;
}

std::optional<model::Design> FleetMoves::changed(model::Design design,
                                                 const FleetChange& change) const {
    design[change.from] -= change.fewer;
    design[change.to] += change.more;
    if (!allows(design)) return std::nullopt;
    return design;
}

std::vector<model::Design> FleetMoves::all_depot_sets() const {
    std::vector<model::Design> sets{
        tidied(model::Design(problem_.depots.size() * problem_.type_count(), model::closed))};
    const std::vector<int> free_sites = sites_near(sets.front(), {});
    if (free_sites.size() > most_free_sites) return {};
    for (const int site : free_sites) {
        for (std::size_t set = 0, count = sets.size(); set < count; ++set) {
            model::Design larger = opened(sets[set], site);
            if (allows(larger)) sets.push_back(std::move(larger));
        }
    }
    return sets;
}

std::vector<model::Design> FleetMoves::depot_sets_around(const model::Design& design) const {
    std::vector<model::Design> sets{depots_of(design)};
    for (const int site : open_sites(design)) {
        model::Design& without = sets.emplace_back(depots_of(design));
        std::fill_n(without.begin() + model::entry_of(problem_, site, 0), problem_.type_count(),
                    model::closed);
    }
    for (std::size_t set = 0, count = sets.size(); set < count; ++set) {
        for (int site = 0; site < problem_.depot_count(); ++site) {
            if (usable(site) && model::vehicles_at(problem_, design, site) == model::closed)
                sets.push_back(opened(sets[set], site));
        }
    }
    sets.erase(sets.begin());
    std::erase_if(sets, [&](const model::Design& set) { return !allows(set); });
    return sets;
}

std::vector<int> FleetMoves::sites_near(const model::Design& design,
                                        std::span<const int> customers) const {
    std::vector<std::pair<double, int>> ranked;
    for (int site = 0; site < problem_.depot_count(); ++site) {
        if (!usable(site) || model::vehicles_at(problem_, design, site) != model::closed ||
            !allows(opened(design, site)))
            continue;
        double cost = problem_.depots[site].opening_cost;
        for (const int customer : customers)
            cost += problem_.outbound(site, customer) + problem_.inbound(customer, site);
        ranked.emplace_back(cost, site);
    }
    std::ranges::sort(ranked);
    std::vector<int> sites(ranked.size());
    std::ranges::transform(ranked, sites.begin(), &std::pair<double, int>::second);
    return sites;
}

}  // namespace depotwise::service_level
