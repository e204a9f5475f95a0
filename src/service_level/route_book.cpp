#include "service_level/route_book.hpp"

#include <algorithm>
#include <cstdlib>

namespace depotwise::service_level {
namespace {

constexpr double book_effort = 0.3 * full_effort;

std::size_t stops_on(std::span<const model::Route> trips) {
    std::size_t stops = 0;
    for (const model::Route& trip : trips) stops += trip.customers.size();
    return stops;
}

/// The sites that only one of them opens, and then the vehicles that only one has.
std::pair<int, int> difference_of(const model::Design& a, const model::Design& b) {
    std::pair<int, int> difference;
    for (std::size_t entry = 0; entry < a.size(); ++entry) {
        difference.first += (a[entry] == model::closed) != (b[entry] == model::closed) ? 1 : 0;
        difference.second += std::min(std::abs(a[entry] - b[entry]), 1000);
    }
    return difference;
}

}  // namespace

model::Plan refitted(const model::Plan& plan, const model::Problem& day) {
    auto vehicles = model::vehicles_in(plan);
    std::ranges::stable_sort(vehicles, std::greater(), stops_on);
    std::vector<int> taken(day.depots.size() * day.type_count());
    std::vector<int> of_type(day.type_count());
    std::vector<int> at_depot(day.depots.size());
    model::Plan fitted;
    for (const auto trips : vehicles) {
        const int depot = trips.front().depot;
        if (at_depot[depot] >= day.depots[depot].max_vehicles) continue;
        for (int type = 0; type < day.type_count(); ++type) {
            int& here = taken[model::entry_of(day, depot, type)];
            if (day.type(type).kind != trips.front().type ||
                here >= day.most_vehicles(depot, type) || of_type[type] >= day.type(type).count)
                continue;
            ++here;
            ++of_type[type];
            ++at_depot[depot];
            for (const model::Route& trip : trips) fitted.routes.emplace_back(trip).type = type;
            break;
        }
    }
    return fitted;
}

model::Plan by_kind(model::Plan plan, const model::Problem& day) {
    for (model::Route& route : plan.routes) route.type = day.type(route.type).kind;
    return plan;
}

void RouteBook::add_source(model::Design design, model::Plan plan) {
    sources_.emplace(std::move(design), std::move(plan));
}

const model::Plan& RouteBook::source_for(const model::Design& design) const {
    if (sources_.empty()) return none_;
    return std::ranges::min_element(
               sources_, {},
               [&](const auto& source) { return difference_of(source.first, design); })
        ->second;
}

const model::Plan& RouteBook::routes_of(const model::Design& design, const Allowance& allowance) {
    const auto [known, is_new] = routes_.try_emplace(design);
    if (!is_new) return known->second;
    const model::Plan start = refitted(source_for(design), day_budget_.day_problem(design, busy_));
    known->second =
        day_budget_.route(design, busy_, book_effort, allowance.deadline(), start).best.plan;
    allowance.charge(day_budget_.seconds(book_effort));
    return known->second;
}

}  // namespace depotwise::service_level
