#include "results/violations.hpp"

#include <fmt/format.h>

#include "model/fleet.hpp"

namespace depotwise::results {
namespace {

struct BreachWords {
    const Instance& instance;
    const model::Problem& problem;
    const model::Breach& breach;
    std::span<const std::size_t> listed_at;

    std::string depot() const {
        return fmt::format("depot \"{}\"", instance.depots[breach.depot].id);
    }
    std::string customer() const {
        return fmt::format("customer \"{}\"",
                           instance.customers[problem.whole_of(breach.customer)].id);
    }
    std::string route() const {
        return fmt::format("route {} from {}", listed_at[breach.route] + 1, depot());
    }
    const std::string& type() const {
        return model::types_of(instance)[problem.type(breach.type).kind].id;
    }
    std::string of_type() const {
        return type().empty() ? "" : fmt::format(" of type \"{}\"", type());
    }
    /// With one trip each, a route and its vehicle are the same.
    std::string vehicle() const {
        const bool one_trip = breach.type < 0 || problem.type(breach.type).max_trips == 1;
        return one_trip ? route() : "the vehicle of " + route();
    }
    std::string load() const {
        return instance.loads.size() > 1 ? fmt::format(" in \"{}\"", instance.loads[breach.load])
                                         : "";
    }
    double share() const { return problem.terms_of_order(breach.customer).share; }

    std::string above(const std::string& who, std::string_view verb, std::string_view limit) const {
        return fmt::format("{} {} {:.12g}, above {} of {:.12g}", who, verb, breach.amount, limit,
                           breach.limit);
    }
    /// The evaluator gives times under the worst delays.
    std::string_view delayed() const { return problem.delays.slow() ? ", with delays," : ""; }
    std::string repeated() const {
        return customer() + (share() < 1 ? " is visited more often than its order has parts"
                                         : " is visited more than once");
    }
    std::string missing() const {
        if (share() >= 1) return customer() + " must be served, but is on no route";
        return fmt::format("{} must be served, but a share of {:.12g} of its order is on no route",
                           customer(), share());
    }

    std::pair<std::string_view, std::string> kind_and_message() const {
        using enum model::Breach::Rule;
        switch (breach.rule) {
            case empty_route:
                return {"empty_route", route() + " has no customer"};
            case repeated_customer:
            case customer_without_order:
                return {"repeated_customer", repeated()};
            case missing_customer:
                return {"missing_customer", missing()};
            case missing_arc:
                return {"missing_arc", route() + " uses an arc that does not exist"};
            case vehicle_capacity:
                return {"vehicle_capacity",
                        above(route(), "carries", "the vehicle capacity") + load()};
            case vehicle_limit:
                return {breach.vehicle_limit->measure,
                        above(vehicle() + std::string(breach.vehicle_limit->amount ==
                                                              &model::Usage::duration
                                                          ? delayed()
                                                          : ""),
                              breach.vehicle_limit->verb,
                              fmt::format("the {}", breach.vehicle_limit->field))};
            case depot_capacity:
                return {"depot_capacity", above(depot(), "has a load of", "its capacity") + load()};
            case max_vehicles:
                return {"max_vehicles", above(depot(), "has a fleet of", "its max_vehicles")};
            case window:
                return {"window",
                        fmt::format("{}{} can serve {} no sooner than {:.12g}, after its window "
                                    "ends at {:.12g}",
                                    route(), delayed(), customer(), breach.amount, breach.limit)};
            case depot_window:
                return {"depot_window",
                        fmt::format("{}{} can be back no sooner than {:.12g}, after "
                                    "the depot's window ends at {:.12g}",
                                    route(), delayed(), breach.amount, breach.limit)};
            case type_not_allowed:
                return {"vehicle_type", fmt::format("{} visits {}, which allows no vehicle{}",
                                                    route(), customer(), of_type())};
            case max_trips:
                return {"max_trips",
                        fmt::format("the vehicle of {} drives {} trips, above the max_trips of {}",
                                    route(), breach.amount, breach.limit)};
            case type_count:
                return {"count", fmt::format("the plan has {} vehicles{}, above the count of {}",
                                             breach.amount, of_type(), breach.limit)};
            case max_depots:
                break;
        }
        return {"max_depots", fmt::format("{} depots are open, above the max_depots of {}",
                                          breach.amount, breach.limit)};
    }
};

}  // namespace

Violation violation_of(const Instance& instance, const model::Problem& problem,
                       const model::Breach& breach, std::span<const std::size_t> listed_at) {
    auto [kind, message] = BreachWords{instance, problem, breach, listed_at}.kind_and_message();
    return {.kind = std::string(kind), .message = std::move(message)};
}

}  // namespace depotwise::results
