#include "packing/detours.hpp"

#include "model/evaluator.hpp"

namespace depotwise::packing {

double Detours::travel(const model::Route& route) const {
    double total = 0;
    for (int position = 0; position <= std::ssize(route.customers); ++position)
        total += arc(place_at(route, position - 1), place_at(route, position));
    return total;
}

Detours::Insertion Detours::cheapest_insertion(const model::Route& route, int customer) const {
    const int place = problem_.place_of(customer);
    const bool symmetric = problem_.travel->symmetric();
    Insertion best;
    int before = route.depot;
    double to_place = arc(before, place);
    for (int position = 0; position <= std::ssize(route.customers); ++position) {
        const int after = place_at(route, position);
        const double from_place = arc(place, after);
        const double cost = to_place + from_place - arc(before, after);
        if (cost < best.cost) best = {cost, position};
        before = after;
        to_place = symmetric ? from_place : arc(before, place);
    }
    return best;
}

void Detours::insert(model::Route& route, int customer) const {
    const int position = cheapest_insertion(route, customer).position;
    route.customers.insert(route.customers.begin() + position, customer);
}

double Detours::saving(const model::Route& route, int position) const {
    const int before = place_at(route, position - 1);
    const int place = place_at(route, position);
    const int after = place_at(route, position + 1);
    return arc(before, place) + arc(place, after) - arc(before, after);
}

double Detours::overrun(const model::Route& route) const {
    if (!problem_.vehicle.limited()) return 0;
    return problem_.vehicle.overrun(model::evaluate_route(problem_, route).usage);
}

}  // namespace depotwise::packing
