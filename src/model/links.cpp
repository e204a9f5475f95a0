#include "model/links.hpp"

namespace depotwise::model {

Links::Links(const Problem& problem, const Plan& plan)
    : links_(problem.customers.size(), {-1, -1}) {
    for (const Route& route : plan.routes) {
        const int size = static_cast<int>(route.customers.size());
        const auto at = [&](int stop) {
            return stop < 0 || stop == size ? route.depot : problem.place_of(route.customers[stop]);
        };
        for (int stop = 0; stop < size; ++stop)
            links_[route.customers[stop]] = {at(stop - 1), at(stop + 1)};
    }
}

double Links::distance_to(const Links& other) const {
    int broken = 0;
    for (std::size_t customer = 0; customer < links_.size(); ++customer) {
        const auto& [before, after] = other.links_[customer];
        for (const int link : links_[customer]) broken += link != before && link != after ? 1 : 0;
    }
    return broken / (2.0 * static_cast<double>(links_.size()));
}

}  // namespace depotwise::model
