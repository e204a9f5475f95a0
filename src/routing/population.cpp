#include "routing/population.hpp"

#include <algorithm>
#include <cmath>
#include <utility>

#include "routing/crossover.hpp"
#include "routing/tuning.hpp"

namespace depotwise::routing {
namespace {

int fleet_of(const Candidate& candidate) {
    return static_cast<int>(candidate.plan->routes.size());
}

bool same_kind(const Candidate& a, const Candidate& b) {
    return a.depots == b.depots && fleet_of(a) == fleet_of(b);
}

bool may_catch_up(const Candidate& candidate, const Candidate& best, double time_left) {
    return candidate.merit <=
           best.merit + tuning.population.margin_of_kinds * time_left * best.routing_cost;
}

}  // namespace

Population::Member Population::linked(Candidate candidate) const {
    model::Links links(scaled_.problem, *candidate.plan);
    return {std::move(candidate), std::move(links)};
}

void Population::admit(std::vector<Candidate> newcomers, double progress) {
    std::vector<Member> pool = std::exchange(members_, {});
    for (auto& newcomer : newcomers) {
        if (std::isfinite(newcomer.merit)) pool.push_back(linked(std::move(newcomer)));
    }
    pool = best_first(std::move(pool));
    const double apart =
        tuning.population.first_distance.of(scaled_.active.size()) * (1 - progress);
    const auto size =
        static_cast<std::size_t>(2 + size_ * (1 - tuning.population.shrinkage * progress));
    // The best of each kind goes first: another set of depots or a smaller fleet may only need
    // time.
    std::vector<char> taken(pool.size());
    for (const bool by_kind : {true, false}) {
        for (std::size_t index = 0; index < pool.size(); ++index) {
            if (taken[index] != 0 || members_.size() >= (by_kind ? size / 2 + 1 : size)) continue;
            const Member& candidate = pool[index];
            const auto in_the_way = [&](const Member& member) {
                if (by_kind) return same_kind(member, candidate);
                return member.links.distance_to(candidate.links) <= apart;
            };
            if (std::ranges::any_of(members_, in_the_way)) continue;
            if (by_kind && !members_.empty() &&
                !may_catch_up(candidate, members_.front(), 1 - progress))
                continue;
            taken[index] = 1;
            members_.push_back(std::move(pool[index]));
        }
    }
    members_ = best_first(std::move(members_));
}

Candidate Population::founder(base::Random& random) const {
    std::vector<const Member*> kinds;
    for (const Member& member : members_) {
        if (!may_catch_up(member, members_.front(), 1)) break;
        if (std::ranges::none_of(
                kinds, [&](const Member* other) { return other->depots == member.depots; }))
            kinds.push_back(&member);
    }
    const Member& model = *kinds[random.tournament(static_cast<int>(kinds.size()))];
    Candidate founder{.depots = model.depots};
    if (random.chance(tuning.population.chance_of_squeeze))
        founder.most_routes = fleet_of(model) - 1;
    return founder;
}

Candidate Population::breed(base::Random& random) const {
    const int count = static_cast<int>(members_.size());
    const Member& host = members_[random.tournament(count)];
    const Member& donor = members_[random.tournament(count)];
    const int centre = scaled_.active[random.below(static_cast<int>(scaled_.active.size()))];
    const bool confined = std::ssize(scaled_.active) > tuning.population.most_unconfined;
    if (&host == &donor) {
        Candidate child{.depots = host.depots, .plan = host.plan};
        if (random.chance(tuning.population.chance_of_squeeze))
            child.most_routes = fleet_of(host) - (confined ? 0 : 1);
        if (confined) child.area = area_around(scaled_, *host.plan, centre, tuning.population.area);
        return child;
    }
    Offspring offspring = crossover(scaled_, *host.plan, *donor.plan, centre, random);
    Candidate child{.depots = host.depots == donor.depots ? host.depots : depots_of(offspring.plan),
                    .plan = std::move(offspring.plan),
                    .heat = tuning.population.offspring_heat};
    if (random.chance(tuning.population.chance_to_keep_fleet)) child.most_routes = fleet_of(host);
    if (confined) child.area = std::move(offspring.seam);
    return child;
}

}  // namespace depotwise::routing
