#include "routing/crossover.hpp"

#include <algorithm>

#include "routing/tuning.hpp"

namespace depotwise::routing {

model::Plan crossover(const ScaledProblem& scaled, const model::Plan& host,
                      const model::Plan& donor, base::Random& random) {
    const int centre = scaled.active[random.below(static_cast<int>(scaled.active.size()))];
    std::vector<std::pair<double, int>> by_distance;
    for (int index = 0; index < std::ssize(donor.routes); ++index) {
        const std::vector<int>& customers = donor.routes[index].customers;
        double total = 0;
        for (const int customer : customers)
            total += scaled.network.arc(centre, scaled.problem.place_of(customer));
        by_distance.emplace_back(total / static_cast<double>(customers.size()), index);
    }
    std::sort(by_distance.begin(), by_distance.end());
    const double share =
        random.between(tuning.population.least_donated, tuning.population.most_donated);
    by_distance.resize(static_cast<std::size_t>(std::ceil(share * by_distance.size())));

    model::Plan child;
    std::vector<char> donated(scaled.problem.customers.size());
    for (const auto& [distance, index] : by_distance) {
        child.routes.push_back(donor.routes[index]);
        for (const int customer : donor.routes[index].customers) donated[customer] = 1;
    }
    // As many of the host's routes go as came, so that the fleet keeps its size.
    std::vector<std::pair<double, int>> by_overlap;
    for (int index = 0; index < std::ssize(host.routes); ++index) {
        const std::vector<int>& customers = host.routes[index].customers;
        const auto shared = std::count_if(customers.begin(), customers.end(),
                                          [&](int customer) { return donated[customer] != 0; });
        by_overlap.emplace_back(static_cast<double>(shared) / static_cast<double>(customers.size()),
                                index);
    }
    std::sort(by_overlap.begin(), by_overlap.end());
    by_overlap.resize(by_overlap.size() - std::min(by_overlap.size(), by_distance.size()));
    for (const auto& [overlap, index] : by_overlap) child.routes.push_back(host.routes[index]);
    return child;
}

}  // namespace depotwise::routing
