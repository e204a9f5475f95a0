#include "routing/crossover.hpp"

#include <algorithm>

#include "routing/tuning.hpp"

namespace depotwise::routing {
namespace {

using Routes = std::vector<const model::Route*>;

/// The plan's routes, by the mean of a measure over their customers, the least first.
template <typename Measure>
Routes ranked_routes(const model::Plan& plan, const Measure& measure) {
    std::vector<std::pair<double, const model::Route*>> ranked;
    for (const model::Route& route : plan.routes) {
        double total = 0;
        for (const int customer : route.customers) total += measure(customer);
        ranked.emplace_back(total / static_cast<double>(route.customers.size()), &route);
    }
    std::ranges::sort(ranked);
    Routes routes;
    for (const auto& [mean, route] : ranked) routes.push_back(route);
    return routes;
}

Routes routes_around(const ScaledProblem& scaled, const model::Plan& plan, int centre) {
    return ranked_routes(plan, [&](int customer) {
        return scaled.network.arc(centre, scaled.problem.place_of(customer));
    });
}

/// How many of the routes to take, half at least, so that they cut across few of the host's.
std::size_t best_fitting_count(const ScaledProblem& scaled, const model::Plan& host,
                               const Routes& routes) {
    std::vector<int> host_route(scaled.problem.customers.size(), -1);
    for (int index = 0; index < std::ssize(host.routes); ++index) {
        for (const int customer : host.routes[index].customers) host_route[customer] = index;
    }
    std::vector<std::size_t> covered(host.routes.size());
    std::pair best(model::infinity, routes.size());
    for (std::size_t count = 1; count <= routes.size(); ++count) {
        for (const int customer : routes[count - 1]->customers) {
            if (host_route[customer] >= 0) ++covered[host_route[customer]];
        }
        std::size_t misfits = 0;
        for (std::size_t index = 0; index < covered.size(); ++index)
            misfits +=
                std::min(covered[index], host.routes[index].customers.size() - covered[index]);
        // With no misfit at all, the parents are mostly the same there.
        if (misfits > 0 && 2 * count >= routes.size())
            best = std::min(best, {static_cast<double>(misfits) / std::sqrt(count), count});
    }
    return best.second;
}

/// The customers on no route, the routes beside them, and the routes that share a customer.
std::vector<int> seam_of(const ScaledProblem& scaled, const model::Plan& plan) {
    std::vector<int> visits(scaled.orders.size());
    for (const model::Route& route : plan.routes) {
        for (const int customer : route.customers) ++visits[scaled.problem.place_of(customer)];
    }
    std::vector<int> seam;
    std::vector<char> disturbed(visits.size());
    for (const int place : scaled.active) {
        if (visits[place] == 1) continue;
        if (visits[place] == 0) seam.push_back(place);
        const auto near = scaled.network.neighbours(place);
        for (const int other : near.first(std::min<std::size_t>(
                 near.size(), visits[place] == 0 ? tuning.population.seam_neighbours : 1)))
            disturbed[other] = 1;
    }
    for (const model::Route& route : plan.routes) {
        const auto is_disturbed = [&](int customer) {
            return disturbed[scaled.problem.place_of(customer)] != 0;
        };
        if (std::ranges::none_of(route.customers, is_disturbed)) continue;
        for (const int customer : route.customers)
            seam.push_back(scaled.problem.place_of(customer));
    }
    return seam;
}

}  // namespace

Offspring crossover(const ScaledProblem& scaled, const model::Plan& host, const model::Plan& donor,
                    int centre, base::Random& random) {
    Routes given = routes_around(scaled, donor, centre);
    const double share = random.between(tuning.population.least_donated.of(scaled.active.size()),
                                        tuning.population.most_donated.of(scaled.active.size()));
    given.resize(static_cast<std::size_t>(std::ceil(share * static_cast<double>(given.size()))));
    given.resize(best_fitting_count(scaled, host, given));

    Offspring child;
    std::vector<char> donated(scaled.problem.customers.size());
    for (const model::Route* route : given) {
        child.plan.routes.push_back(*route);
        for (const int customer : route->customers) donated[customer] = 1;
    }
    // As many of the host's routes go as came, so that the fleet keeps its size.
    Routes kept = ranked_routes(host, [&](int customer) { return donated[customer]; });
    kept.resize(kept.size() - std::min(kept.size(), given.size()));
    for (const model::Route* route : kept) child.plan.routes.push_back(*route);
    child.seam = seam_of(scaled, child.plan);
    return child;
}

std::vector<int> area_around(const ScaledProblem& scaled, const model::Plan& plan, int centre,
                             int count) {
    std::vector<int> area;
    for (const model::Route* route : routes_around(scaled, plan, centre)) {
        if (std::ssize(area) >= count) break;
        for (const int customer : route->customers)
            area.push_back(scaled.problem.place_of(customer));
    }
    return area;
}

}  // namespace depotwise::routing
