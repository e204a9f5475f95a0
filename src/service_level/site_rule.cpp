#include "service_level/site_rule.hpp"

#include <set>

#include "service_level/fleet_moves.hpp"

namespace depotwise::service_level {
namespace {

constexpr std::size_t most_sets_two_steps_away = 400;

}  // namespace

bool opens(const model::Problem& problem, const model::Design& design, int site) {
    return model::vehicles_at(problem, design, site) != model::closed;
}

int depot_count_of(const model::Problem& problem, const model::Design& design) {
    return static_cast<int>(FleetMoves(problem).open_sites(design).size());
}

bool SiteRule::holds_for(const model::Problem& problem, const model::Design& design) const {
    return (!open || opens(problem, design, *open)) &&
           (!closed || !opens(problem, design, *closed)) &&
           (!depot_count || depot_count_of(problem, design) == *depot_count);
}

std::vector<model::Design> SiteRule::sets_near(const model::Problem& problem,
                                               const model::Design& design) const {
    if (holds_for(problem, design)) return {depots_of(design)};
    const auto around = [&](const model::Design& centre) {
        std::vector<model::Design> sets = FleetMoves(problem).depot_sets_around(centre);
        std::erase_if(sets, [&](const model::Design& set) { return !holds_for(problem, set); });
        return sets;
    };
    std::vector<model::Design> near = around(design);
    if (!depot_count || *depot_count > depot_count_of(problem, design)) return near;
    // With a depot fewer, another usually has to move or be larger.
    std::set<model::Design> wider(near.begin(), near.end());
    for (const model::Design& set : near) {
        for (model::Design& further : around(set)) wider.insert(std::move(further));
        if (wider.size() > most_sets_two_steps_away) return near;
    }
    return {wider.begin(), wider.end()};
}

}  // namespace depotwise::service_level
