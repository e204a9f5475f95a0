#include "routing/population.hpp"

#include <algorithm>
#include <cmath>
#include <utility>

#include "routing/crossover.hpp"
#include "routing/tuning.hpp"

namespace depotwise::routing {

std::vector<Candidate> best_first(std::vector<Candidate> candidates) {
    std::vector<std::pair<double, std::size_t>> ranks;
    ranks.reserve(candidates.size());
    for (const Candidate& candidate : candidates) ranks.emplace_back(candidate.merit, ranks.size());
    std::ranges::sort(ranks);
    std::vector<Candidate> sorted;
    sorted.reserve(ranks.size());
    for (const auto& [merit, index] : ranks) sorted.push_back(std::move(candidates[index]));
    return sorted;
}

Population::Member Population::linked(Candidate candidate) const {
    model::Links links(scaled_.problem, *candidate.plan);
    return {std::move(candidate), std::move(links)};
}

void Population::admit(std::vector<Candidate> newcomers, double progress) {
    std::vector<Member> pool = std::exchange(members_, {});
    for (auto& insertion : newcomers) {
        if (std::isfinite(insertion.merit)) pool.push_back(linked(std::move(insertion)));
    }
    std::stable_sort(pool.begin(), pool.end(),
                     [](const Member& a, const Member& b) { return a.merit < b.merit; });
    const double apart =
        tuning.population.first_distance.of(scaled_.active.size()) * (1 - progress);
    const auto size =
        static_cast<std::size_t>(2 + size_ * (1 - tuning.population.shrinkage * progress));
    for (auto& candidate : pool) {
        const auto too_near = [&](const Member& member) {
            return member.links.distance_to(candidate.links) <= apart;
        };
        if (members_.size() < size && std::none_of(members_.begin(), members_.end(), too_near))
            members_.push_back(std::move(candidate));
    }
}

Candidate Population::founder(base::Random& random) const {
    const bool squeezed = members_.size() > 1 && random.chance(tuning.population.chance_of_squeeze);
    return {.depots = members_.front().depots, .squeezed = squeezed};
}

Candidate Population::breed(base::Random& random) const {
    const int count = static_cast<int>(members_.size());
    const auto good = [&]() -> const Member& {
        const int one = random.below(count);
        return members_[std::min(one, random.below(count))];
    };
    const Member& host = good();
    const Member& donor = good();
    const bool squeezed = count > 1 && random.chance(tuning.population.chance_of_squeeze);
    const int centre = scaled_.active[random.below(static_cast<int>(scaled_.active.size()))];
    const bool confined = std::ssize(scaled_.active) > tuning.population.most_unconfined;
    if (&host == &donor) {
        Candidate child{
            .depots = host.depots, .plan = host.plan, .squeezed = squeezed && !confined};
        if (confined) child.area = area_around(scaled_, *host.plan, centre, tuning.population.area);
        return child;
    }
    Offspring offspring = crossover(scaled_, *host.plan, *donor.plan, centre, random);
    Candidate child{.depots = host.depots,
                    .plan = std::move(offspring.plan),
                    .heat = tuning.population.offspring_heat};
    if (confined) child.area = std::move(offspring.seam);
    return child;
}

}  // namespace depotwise::routing
