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
    int trips_kept = 0;
    for (const auto& route : plan.routes) {
        if (route.trip == 0) trips_kept = 0;
        Route kept{number_in(depots, route.depot), {}, route.type};
        for (const int customer : route.customers)
            kept.customers.push_back(number_in(customers, customer));
        std::erase(kept.customers, -1);
        if (kept.depot < 0 || kept.customers.empty()) continue;
        kept.trip = trips_kept++;
        renumbered.routes.push_back(std::move(kept));
    }
    return renumbered;
}

CompactProblem restricted(const Problem& whole, std::vector<int> depots,
                          std::vector<int> customers) {
    Problem part{static_cast<const CommonRules&>(whole), {}, {}, whole.travel};
    std::vector<int> places = depots;
    for (const int depot : depots) {
        part.depots.push_back(whole.depots[depot]);
        if (!whole.site_terms.empty()) part.site_terms.push_back(whole.site_terms[depot]);
    }
    bool has_parts = false;
    for (const int customer : customers) {
        part.customers.push_back(whole.customers[customer]);
        places.push_back(whole.place_of(customer));
        if (whole.order_terms.empty()) continue;
        // Each part of a cut order gets a place of its own.
        has_parts |= whole.whole_of(customer) != customer;
        part.order_terms.emplace_back(whole.order_terms[customer]).part_of = -1;
    }
    if (has_parts || std::ssize(places) < whole.travel->places())
        part.travel = std::make_shared<const TravelCosts>(*whole.travel, places);
    return {std::move(part), std::move(depots), std::move(customers)};
}

CompactProblem compact(const Problem& whole) {
    std::vector<int> depots;
    for (int depot = 0; depot < whole.depot_count(); ++depot) {
        const Site& site = whole.depots[depot];
        if (site.max_vehicles > 0 || site.forced_open) depots.push_back(depot);
    }
    std::vector<int> customers;
    for (int customer = 0; customer < whole.customer_count(); ++customer) {
        if (whole.customers[customer].visit != Visit::never) customers.push_back(customer);
    }
    return restricted(whole, std::move(depots), std::move(customers));
}

}  // namespace depotwise::model
