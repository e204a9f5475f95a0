// The way back, from a result's ids to the engines' numbers.
#include <fmt/format.h>

#include <algorithm>
#include <cmath>
#include <numeric>

#include "depotwise/errors.hpp"
#include "model/fleet.hpp"
#include "model/validate.hpp"
#include "results/named_plans.hpp"

namespace depotwise::results {
namespace {

int number_in(const std::unordered_map<std::string_view, int>& numbers, std::string_view id) {
    const auto found = numbers.find(id);
    return found == numbers.end() ? -1 : found->second;
}

/// Hands out the parts of the cut orders, each once.
class UnusedParts {
public:
    explicit UnusedParts(const model::Problem& problem) : problem_(problem) {
        if (!problem.splits_orders) return;
        for (int part = 0; part < problem.customer_count(); ++part)
            parts_[problem.whole_of(part)].push_back(part);
    }

    /// The part nearest to this share. With none left, the customer is visited once too often.
    int take(int customer, double share) {
        const auto found = parts_.find(customer);
        if (found == parts_.end() || found->second.empty()) return customer;
        const auto nearest = std::ranges::min_element(found->second, {}, [&](int part) {
            return std::abs(problem_.terms_of_order(part).share - share);
        });
        const int part = *nearest;
        found->second.erase(nearest);
        return part;
    }

private:
    const model::Problem& problem_;
    std::unordered_map<int, std::vector<int>> parts_;
};

/// The problem's type for one more vehicle of an instance's type, given those that a depot has.
int owned_or_hired(const model::Problem& problem, int depot, int kind, int in_use) {
    if (in_use < problem.most_vehicles(depot, kind)) return kind;
    for (int type = 0; type < problem.type_count(); ++type) {
        if (problem.type(type).hired && problem.type(type).kind == kind) return type;
    }
    return kind;
}

[[noreturn]] void refuse_depot(const OpenDepot& listed, std::string_view problem) {
    throw InputError(fmt::format("the design's depot \"{}\" {}", listed.id, problem));
}

void require_within_totals(const Instance& instance, const model::Design& design) {
    const std::span<const Vehicle> types = model::types_of(instance);
    std::vector<std::int64_t> totals(types.size());
    int open = 0;
    for (std::size_t entry = 0; entry < design.size(); ++entry) {
        if (design[entry] == model::closed) continue;
        totals[entry % types.size()] += design[entry];
        if (entry % types.size() == 0) ++open;
    }
    for (std::size_t type = 0; type < types.size(); ++type) {
        if (!types[type].count || totals[type] <= *types[type].count) continue;
        const std::string& id = types[type].id;
        throw InputError(fmt::format(
            "the design has {} vehicles{}, above the count of {}; list fewer, or raise the count",
            totals[type], id.empty() ? "" : fmt::format(" of type \"{}\"", id),
            *types[type].count));
    }
    if (!instance.max_depots || open <= *instance.max_depots) return;
    throw InputError(
        fmt::format("the design has {} open depots, forced ones included, above the "
                    "max_depots of {}; list fewer, or raise `max_depots`",
                    open, *instance.max_depots));
}

}  // namespace

Ids::Ids(const Instance& instance) {
    for (const auto& depot : instance.depots) depots_.emplace(depot.id, depots_.size());
    for (const auto& customer : instance.customers) {
        customers_.emplace(customer.id, customers_.size());
    }
    for (const auto& type : model::types_of(instance)) types_.emplace(type.id, types_.size());
    if (types_.size() == 1) types_.emplace("", 0);
}

int Ids::depot(std::string_view id) const {
    return number_in(depots_, id);
}

int Ids::customer(std::string_view id) const {
    return number_in(customers_, id);
}

int Ids::type(std::string_view id) const {
    return number_in(types_, id);
}

model::Plan Ids::routes_of(const Plan& plan, const model::Problem& problem) const {
    model::Plan numbered;
    UnusedParts parts(problem);
    std::vector<int> in_use(problem.depots.size() * problem.type_count());
    const Route* before = nullptr;
    for (const std::size_t index : driving_order(plan.routes)) {
        const Route& route = plan.routes[index];
        const int kind = type(route.vehicle_type);
        model::Route trip{.depot = depot(route.depot)};
        if (trip.depot < 0 || kind < 0) continue;
        if (before != nullptr && route.vehicle > 0 && route.vehicle == before->vehicle &&
            route.depot == before->depot && kind == type(before->vehicle_type)) {
            trip.type = numbered.routes.back().type;
            trip.trip = numbered.routes.back().trip + 1;
        } else {
            int& vehicles = in_use[model::entry_of(problem, trip.depot, kind)];
            trip.type = owned_or_hired(problem, trip.depot, kind, vehicles++);
        }
        for (std::size_t stop = 0; stop < route.customers.size(); ++stop) {
            const int whole = customer(route.customers[stop]);
            const double share = stop < route.shares.size() ? route.shares[stop] : 1;
            if (whole >= 0) trip.customers.push_back(parts.take(whole, share));
        }
        numbered.routes.push_back(std::move(trip));
        before = &route;
    }
    return numbered;
}

std::vector<std::size_t> driving_order(const std::vector<Route>& routes) {
    std::unordered_map<int, std::size_t> first_listed;
    std::vector<std::pair<std::size_t, int>> turns;
    for (const Route& route : routes) {
        const std::size_t here = turns.size();
        const std::size_t vehicle =
            route.vehicle > 0 ? first_listed.try_emplace(route.vehicle, here).first->second : here;
        turns.emplace_back(vehicle, route.trip);
    }
    std::vector<std::size_t> order(routes.size());
    std::iota(order.begin(), order.end(), 0);
    std::ranges::stable_sort(order, {}, [&](std::size_t index) { return turns[index]; });
    return order;
}

std::vector<int> listed_fleet(const Instance& instance, const Ids& ids, const OpenDepot& listed) {
    const std::span<const Vehicle> types = model::types_of(instance);
    std::vector<int> fleet(types.size());
    const auto require_count = [&](int vehicles) {
        if (vehicles < 0) refuse_depot(listed, "has a negative number of vehicles; give 0 or more");
    };
    require_count(listed.vehicles);
    if (listed.fleet.empty()) {
        if (types.size() > 1 && listed.vehicles > 0) {
            refuse_depot(listed, fmt::format("does not say of which types its vehicles are; add, "
                                             "for example, \"fleet\": {{\"{}\": {}}}",
                                             types[0].id, listed.vehicles));
        }
        fleet[0] = listed.vehicles;
        return fleet;
    }
    std::int64_t sum = 0;
    for (const auto& [id, vehicles] : listed.fleet) {
        if (id.empty() || ids.type(id) < 0) {
            refuse_depot(listed,
                         fmt::format("has \"{}\" in its fleet, which is no type of vehicle; {}", id,
                                     model::remedy_for_unknown_type(instance)));
        }
        require_count(vehicles);
        sum += fleet[ids.type(id)] = vehicles;
    }
    if (sum != listed.vehicles) {
        refuse_depot(listed,
                     fmt::format("has {} vehicles, but its fleet adds up to {}; correct one",
                                 listed.vehicles, sum));
    }
    return fleet;
}

model::Design listed_design(const Instance& instance, const Ids& ids, const Plan& plan) {
    const auto types = std::ssize(model::types_of(instance));
    model::Design design(instance.depots.size() * types, model::closed);
    for (const auto& listed : plan.depots) {
        const int depot = ids.depot(listed.id);
        if (depot < 0)
            refuse_depot(listed, "is not in the instance; use the instance that it was made for");
        const auto entries = design.begin() + depot * types;
        if (*entries != model::closed) refuse_depot(listed, "is listed twice; list it once");
        std::ranges::copy(listed_fleet(instance, ids, listed), entries);
        const int most = instance.depots[depot].max_vehicles.value_or(model::unlimited_vehicles);
        if (listed.vehicles > most) {
            refuse_depot(listed, fmt::format("has {} vehicles; its max_vehicles is {}",
                                             listed.vehicles, most));
        }
    }
    for (std::size_t entry = 0; entry < design.size(); ++entry) {
        if (instance.depots[entry / types].open) design[entry] = std::max(design[entry], 0);
    }
    require_within_totals(instance, design);
    return design;
}

}  // namespace depotwise::results
