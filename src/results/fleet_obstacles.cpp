#include "results/fleet_obstacles.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <map>
#include <numeric>
#include <set>

#include "model/evaluator.hpp"
#include "model/fleet.hpp"
#include "model/fleet_reach.hpp"
#include "results/customer_names.hpp"

namespace depotwise::results {
namespace {

class FleetArguments {
public:
    FleetArguments(const Instance& instance, const model::Problem& problem, Demand demand)
        : instance_(instance), problem_(problem), worst_(demand == Demand::worst) {
        for (int customer = 0; customer < problem.customer_count(); ++customer) {
            const model::Order& order = problem.customers[customer];
            if (order.visit == model::Visit::required || (worst_ && order.skip_slack > 0))
                needed_.push_back(customer);
        }
    }

    std::vector<Obstacle> obstacles() const {
        std::vector<Obstacle> found = of_single_orders();
        for (int load = 0; load < problem_.load_count() && found.empty(); ++load) {
            std::optional<Obstacle> total = of_sites(load);
            if (!total) total = of_counts(load);
            if (total) found.push_back(std::move(*total));
        }
        return found;
    }

private:
    using Rule = model::Barrier::Rule;

    double model::Load::*amount() const {
        return worst_ ? &model::Load::worst : &model::Load::nominal;
    }
    std::string demand_words() const { return worst_ ? "worst demand" : "demand"; }
    /// As " kg", where there are several loads.
    std::string unit(int load) const {
        return problem_.load_count() > 1 ? " " + instance_.loads[load] : "";
    }
    std::string type_name(int type) const {
        const std::string& id = model::types_of(instance_)[type].id;
        return id.empty() ? "the vehicle" : fmt::format("vehicle \"{}\"", id);
    }

    /// For each rule, its first customer in full and then the names of the others.
    std::vector<Obstacle> of_single_orders() const {
        struct Blocked {
            int first;
            model::Barrier barrier;
            std::set<int> others;
        };
        const model::FleetReach reach(problem_);
        std::map<Rule, Blocked> by_rule;
        for (const int customer : needed_) {
            const model::Barrier barrier = reach.barrier_to(problem_, customer, amount());
            if (!barrier.blocks()) continue;
            const int whole = problem_.whole_of(customer);
            Blocked& blocked =
                by_rule.try_emplace(barrier.rule, Blocked{whole, barrier}).first->second;
            if (whole != blocked.first) blocked.others.insert(whole);
        }
        std::vector<Obstacle> found;
        for (const auto& entry : by_rule) {
            const Blocked& blocked = entry.second;
            Obstacle& obstacle = found.emplace_back(in_words(blocked.first, blocked.barrier));
            const std::string others = named_customers(
                instance_, [&](int customer) { return blocked.others.contains(customer); });
            if (!others.empty()) obstacle.cause += fmt::format(" (likewise {})", others);
            obstacle.remedy += ", or give the customer a penalty";
        }
        return found;
    }

    Obstacle in_words(int customer, const model::Barrier& barrier) const {
        const std::string who = fmt::format("customer \"{}\"", instance_.customers[customer].id);
        if (barrier.rule == Rule::no_vehicle) {
            return {fmt::format("no depot may have a vehicle that may visit {}", who),
                    "raise a count or max_vehicles, allow the customer more vehicles"};
        }
        if (barrier.rule == Rule::vehicle_capacity || barrier.rule == Rule::depot_capacity)
            return too_large(customer, who, barrier);
        if (barrier.rule == Rule::no_road) {
            return {fmt::format("no road reaches {} from a depot that can serve it and leads back",
                                who),
                    "add the missing distances or times"};
        }
        Obstacle obstacle = too_far(customer, who, barrier);
        if (barrier.rule != Rule::max_distance && model::sure_slowdown(problem_) > 1) {
            obstacle.cause += ", with every leg slow";
            obstacle.remedy += ", lower `time_deviation`";
        }
        return obstacle;
    }

    Obstacle too_large(int customer, const std::string& who, const model::Barrier& barrier) const {
        const bool cut = problem_.terms_of_order(customer).share < 1;
        const std::string order =
            fmt::format("{}the {} of {} ({:.10g}{})", cut ? "a full load of " : "", demand_words(),
                        who, barrier.amount, unit(barrier.load));
        const std::string room = fmt::format("{:.10g}{}", barrier.limit, unit(barrier.load));
        if (barrier.rule == Rule::depot_capacity) {
            return {fmt::format(
                        "{} fits no depot that can serve it: at best, \"{}\" has a capacity of {}",
                        order, instance_.depots[barrier.depot].id, room),
                    "enlarge a depot"};
        }
        const bool could_be_cut = !problem_.splits_orders && barrier.limit > 0;
        return {fmt::format("{} fits no vehicle that is allowed and available: at best, {} has a "
                            "capacity of {}",
                            order, type_name(barrier.type), room),
                could_be_cut
                    ? "cut it into full loads with `split_large_orders`, allow a larger vehicle"
                    : "allow a larger vehicle, raise its count"};
    }

    Obstacle too_far(int customer, const std::string& who, const model::Barrier& barrier) const {
        const auto obstacle = [&](std::string_view rule, std::string_view verb,
                                  const char* remedy) {
            return Obstacle{
                fmt::format("no vehicle can serve {} {}: at best, {} from depot \"{}\" {} {:.6g}, "
                            "and the limit is {:.10g}",
                            who, rule, type_name(barrier.type), instance_.depots[barrier.depot].id,
                            verb, barrier.amount, barrier.limit),
                remedy};
        };
        const model::OrderTerms& terms = problem_.terms_of_order(customer);
        switch (barrier.rule) {
            case Rule::max_distance:
                return obstacle("within its max_distance", "covers", "raise it, add a nearer site");
            case Rule::window:
                return obstacle("before the customer's window ends", "arrives at",
                                "widen the window, open a depot earlier, add a nearer site");
            case Rule::release_time:
                return obstacle(
                    fmt::format("in time after its release_time of {:.10g}", terms.release_time),
                    barrier.limit == terms.window.latest ? "arrives at" : "is back at",
                    "release the order earlier, widen the window");
            case Rule::depot_window:
                return obstacle("and return before the depot's window ends", "is back at",
                                "close the depot later, let the customer's window begin earlier");
            default:
                return obstacle("within its max_duration", "takes", "raise it, add a nearer site");
        }
    }

    /// What so many vehicles of a type carry in all their trips.
    double carried(int vehicles, int type, int load) const {
        const double each = problem_.type(type).capacity_of(load) * problem_.type(type).max_trips;
        if (vehicles == 0 || each == 0) return 0;
        return vehicles == model::unlimited_vehicles ? model::infinity : vehicles * each;
    }

    /// Of the orders that only these types may visit. On one trip they would have the fewest peaks.
    double total_for(std::uint64_t types, int load) const {
        std::vector<int> confined = needed_;
        std::erase_if(confined,
                      [&](int customer) { return (allowed_for(customer) & ~types) != 0; });
        return model::load_of(problem_, confined, load).*amount();
    }
    std::uint64_t all_types() const {
        return ~std::uint64_t{0} >> (model::most_vehicle_types - problem_.type_count());
    }
    std::uint64_t allowed_for(int customer) const {
        return problem_.terms_of_order(customer).allowed & all_types();
    }

    /// The most that `sites` sites deliver, the forced ones among them.
    double most_from(int sites, const auto& deliverable) const {
        double total = 0;
        std::vector<double> free;
        for (int depot = 0; depot < problem_.depot_count(); ++depot) {
            if (problem_.depots[depot].forced_open) {
                total += deliverable(depot);
                --sites;
            } else {
                free.push_back(deliverable(depot));
            }
        }
        std::ranges::sort(free, std::greater());
        free.resize(std::clamp<std::ptrdiff_t>(sites, 0, std::ssize(free)));
        return std::accumulate(free.begin(), free.end(), total);
    }

    std::optional<Obstacle> of_sites(int load) const {
        const auto capacity = [&](int depot) { return problem_.depot_capacity(depot, load); };
        const auto with_fleet = [&](int depot) {
            double most = 0;
            for (int type = 0; type < problem_.type_count(); ++type) {
                if (problem_.type(type).count > 0)
                    most = std::max(most, carried(problem_.depots[depot].max_vehicles, type, load));
            }
            return std::min(most, capacity(depot));
        };
        const double total = total_for(all_types(), load);
        const auto short_of = [&](double most, const std::string& cause, const char* remedy) {
            const Obstacle obstacle{fmt::format("{} {:.10g}{}, and the {} totals {:.10g}", cause,
                                                most, unit(load), demand_words(), total),
                                    remedy};
            return model::fits(total, most) ? std::nullopt : std::optional(obstacle);
        };
        const int sites = problem_.depot_count();
        auto found = short_of(most_from(sites, capacity), "the depots are too small: they hold",
                              "add or enlarge a depot");
        if (!found) {
            found = short_of(most_from(sites, with_fleet),
                             "the fleets are too small: within max_vehicles, max_trips and depot "
                             "capacity they carry",
                             "allow more vehicles or trips");
        }
        if (found || !problem_.max_depots) return found;
        return short_of(most_from(*problem_.max_depots, with_fleet),
                        fmt::format("max_depots is too low: {} of the sites can deliver at most",
                                    *problem_.max_depots),
                        "raise `max_depots`, or enlarge a depot or its max_vehicles");
    }

    /// Tries all types together, and each set of types that some order is confined to.
    std::optional<Obstacle> of_counts(int load) const {
        std::set<std::uint64_t> sets{all_types()};
        for (const int customer : needed_) sets.insert(allowed_for(customer));
        for (const std::uint64_t types : sets) {
            double most = 0;
            std::string names;
            for (int type = 0; type < problem_.type_count(); ++type) {
                if ((types & std::uint64_t{1} << type) == 0) continue;
                most += carried(problem_.type(type).count, type, load);
                names += (names.empty() ? "" : " and ") + type_name(type);
            }
            const double total = most < model::infinity ? total_for(types, load) : 0;
            if (model::fits(total, most)) continue;
            const std::string confined = named_customers(instance_, [&](int customer) {
                return (allowed_for(customer) & ~types) == 0 &&
                       std::ranges::binary_search(needed_, customer);
            });
            const bool everyone = types == all_types();
            return Obstacle{
                fmt::format(
                    "there are too few vehicles: within count and max_trips, {} can carry "
                    "{:.10g}{}, and the {}{} totals {:.10g}",
                    names, most, unit(load), demand_words(),
                    everyone ? "" : fmt::format(" of {}, which no other may visit,", confined),
                    total),
                everyone ? "raise a count or max_trips"
                         : "raise a count or max_trips, or allow those customers more vehicles"};
        }
        return std::nullopt;
    }

    const Instance& instance_;
    const model::Problem& problem_;
    bool worst_;
    /// The orders that such a plan must serve, in order.
    std::vector<int> needed_;
};

}  // namespace

std::vector<Obstacle> fleet_obstacles(const Instance& instance, const model::Problem& problem,
                                      Demand demand) {
    if (!model::supports(model::Solver::enumeration, problem)) return {};
    return FleetArguments(instance, problem, demand).obstacles();
}

}  // namespace depotwise::results
