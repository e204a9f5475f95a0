#include "fleet_routing/population.hpp"

#include <cmath>
#include <utility>

#include "fleet_routing/tuning.hpp"

namespace depotwise::fleet_routing {
namespace {

/// The plan's vehicles, by the mean of a measure over their orders, the least first.
std::vector<std::span<const model::Route>> ranked_by(const model::Plan& plan, const auto& measure) {
    std::vector<std::span<const model::Route>> vehicles = model::vehicles_in(plan);
    std::ranges::stable_sort(vehicles, {}, [&](std::span<const model::Route> trips) {
        double total = 0;
        double orders = 0;
        for (const model::Route& trip : trips) {
            for (const int order : trip.customers) total += measure(order);
            orders += static_cast<double>(trip.customers.size());
        }
        return total / orders;
    });
    return vehicles;
}

}  // namespace

Population::Member Population::linked(Candidate candidate) const {
    model::Links links(problem_.problem, candidate.plan);
    return {std::move(candidate), std::move(links)};
}

void Population::admit(std::vector<Candidate> newcomers, double progress) {
    std::vector<Member> pool = std::exchange(members_, {});
    for (Candidate& newcomer : newcomers) pool.push_back(linked(std::move(newcomer)));
    std::ranges::stable_sort(pool, {}, &Member::merit);
    const double apart = tuning.population.first_distance * (1 - progress);
    const double size = 2 + size_ * (1 - tuning.population.shrinkage * progress);
    for (Member& member : pool) {
        const auto too_near = [&](const Member& kept) {
            return kept.links.distance_to(member.links) <= apart;
        };
        if (static_cast<double>(members_.size() + 1) <= size &&
            std::ranges::none_of(members_, too_near))
            members_.push_back(std::move(member));
    }
}

model::Plan Population::crossover(const model::Plan& host, const model::Plan& donor,
                                  base::Random& random) const {
    const int centre =
        problem_.orders[problem_.active[random.below(std::ssize(problem_.active))]].place;
    auto given = ranked_by(donor, [&](int order) {
        return problem_.network.arc(centre, problem_.orders[order].place);
    });
    const double share =
        random.between(tuning.population.least_donated, tuning.population.most_donated);
    given.resize(static_cast<std::size_t>(std::ceil(share * static_cast<double>(given.size()))));

    model::Plan child;
    std::vector<char> donated(problem_.orders.size());
    for (const auto trips : given) {
        for (const model::Route& trip : trips) {
            child.routes.push_back(trip);
            for (const int order : trip.customers) donated[order] = 1;
        }
    }
    auto kept = ranked_by(host, [&](int order) { return donated[order]; });
    // As many go as came, so that the fleet keeps its size.
    kept.resize(kept.size() - std::min(kept.size(), given.size()));
    for (const auto trips : kept)
        child.routes.insert(child.routes.end(), trips.begin(), trips.end());
    return child;
}

Candidate Population::breed(base::Random& random) {
    const auto good = [&]() -> const Member& {
        return members_[random.tournament(static_cast<int>(members_.size()))];
    };
    const Member& host = good();
    const Member& donor = good();
    if (++bred_ < size_) return {.depots = host.depots};
    if (&host == &donor) return {host.depots, host.plan};
    return {host.depots, crossover(host.plan, donor.plan, random),
            tuning.population.offspring_heat};
}

}  // namespace depotwise::fleet_routing
