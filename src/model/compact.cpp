#include "model/compact.hpp"

#include <algorithm>

namespace depotwise::model {

Plan CompactProblem::in_whole(Plan plan) const {
    for (auto& route : plan.routes) {
        route.depot = depots[route.depot];
        for (int& customer : route.customers) customer = customers[customer];
    }
    return plan;
}

Plan CompactProblem::in_part(const Plan& plan) const {
    const auto number_in = [](const std::vector<int>& kept, int number) {
        const auto found = std::lower_bound(kept.begin(), kept.end(), number);
        return found != kept.end() && *found == number ? static_cast<int>(found - kept.begin())
                                                       : -1;
    };
    Plan renumbered;
    for (const auto& route : plan.routes) {
        Route kept{number_in(depots, route.depot), {}};
        for (const int customer : route.customers)
            kept.customers.push_back(number_in(customers, customer));
        std::erase(kept.customers, -1);
        if (kept.depot >= 0 && !kept.customers.empty())
            renumbered.routes.push_back(std::move(kept));
    }
    return renumbered;
}

CompactProblem compact(const Problem& whole) {
    CompactProblem part{whole, {}, {}};
    part.problem.depots.clear();
    part.problem.customers.clear();
    for (int depot = 0; depot < whole.depot_count(); ++depot) {
        const Site& site = whole.depots[depot];
        if (site.max_vehicles == 0 && !site.forced_open) continue;
        part.depots.push_back(depot);
        part.problem.depots.push_back(site);
    }
    std::vector<int> places = part.depots;
    for (int customer = 0; customer < whole.customer_count(); ++customer) {
        if (whole.customers[customer].visit == Visit::never) continue;
        part.customers.push_back(customer);
        part.problem.customers.push_back(whole.customers[customer]);
        places.push_back(whole.place_of(customer));
    }
    if (static_cast<int>(places.size()) < whole.travel->places()) {
        part.problem.travel = std::make_shared<const TravelCosts>(*whole.travel, places);
    }
    return part;
}

}  // namespace depotwise::model
