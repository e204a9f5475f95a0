#include "service_level/example_days.hpp"

#include <algorithm>
#include <cmath>
#include <map>

#include "model/fleet.hpp"
#include "results/named_plans.hpp"
#include "service_level/fleet_moves.hpp"

namespace depotwise::service_level {
namespace {

constexpr double example_effort = 4 * full_effort;
constexpr double exact_example_seconds = 0.05;
/// What showing that the day is served may take past the time for its routes.
constexpr double seconds_for_witness = 0.05;

std::optional<int> day_at(const Appraisal& appraisal, const model::Design& design, double place,
                          const Allowance& allowance) {
    const DaySample& days = appraisal.shop.days;
    std::vector<std::pair<double, int>> by_volume;
    for (int day = 0; day < days.size(); ++day) {
        if (days.outline(day).total > 0) by_volume.emplace_back(days.outline(day).total, day);
    }
    if (by_volume.empty()) return std::nullopt;
    std::ranges::sort(by_volume);
    const auto wanted = static_cast<int>(rank_at(place, by_volume.size()));
    for (auto rank = wanted; rank >= 0; --rank) {
        const int day = by_volume[rank].second;
        if (appraisal.shop.verdicts.serves(design, day, allowance)) return day;
        if (allowance.used_up()) break;
    }
    return by_volume[wanted].second;
}

/// Where no routed day tells, the open depot with the shortest trip, or -1.
int nearest_depot(const model::Problem& problem, const std::vector<int>& open, int customer) {
    int nearest = -1;
    double least = model::infinity;
    for (const int site : open) {
        const double trip = problem.outbound(site, customer) + problem.inbound(customer, site);
        if (trip >= least) continue;
        nearest = site;
        least = trip;
    }
    return nearest;
}

}  // namespace

std::size_t rank_at(double place, std::size_t days) {
    return std::lround(place * static_cast<double>(days - 1));
}

std::optional<ExampleDay> example_day(const Appraisal& appraisal, const model::Design& design,
                                      double place, const Allowance& allowance) {
    const Workshop& shop = appraisal.shop;
    const std::optional<int> index = day_at(appraisal, design, place, allowance.share(0.5));
    if (!index) return std::nullopt;
    const Day day = shop.days.day(*index);
    const double effort =
        example_effort * std::min(1.0, allowance.left() / shop.day_budget.seconds(example_effort));
    const base::Deadline& deadline = allowance.deadline();
    const recourse::RoutedDay routed = shop.day_budget.solver().route(
        design, day, appraisal.start_for(design, allowance),
        {.iterations = std::round(1 + effort * shop.day_budget.orders()),
         .share = deadline,
         .limit = deadline.untimed().within(deadline.seconds_left() + seconds_for_witness),
         .exact_seconds = exact_example_seconds});
    allowance.charge(shop.day_budget.seconds(effort));

    Plan plan = results::describe(shop.instance, routed.day, routed.best.plan);
    ExampleDay example{.day = day.name, .routes = std::move(plan.routes), .traffic = day.traffic};
    for (int order = 0; order < routed.day.customer_count(); ++order)
        example.demand += routed.day.size_of(order).nominal;
    const std::size_t customers = shop.instance.customers.size();
    const DayDepots depots = depots_on(shop.instance, routed);
    for (std::size_t customer = 0; customer < customers; ++customer) {
        if (depots[customer] == without_order) continue;
        const std::string& id = shop.instance.customers[customer].id;
        for (std::size_t at = customer; at < day.demands.size(); at += customers)
            example.orders[id].push_back(day.demands[at]);
        if (depots[customer] == left_out) example.unvisited.push_back(id);
    }
    return example;
}

DayDepots depots_on(const Instance& instance, const recourse::RoutedDay& routed) {
    DayDepots depots(instance.customers.size(), without_order);
    for (std::size_t customer = 0; customer < depots.size(); ++customer) {
        if (routed.day.customers[customer].visit != model::Visit::never)
            depots[customer] = left_out;
    }
    for (const model::Route& route : routed.best.plan.routes) {
        for (const int order : route.customers) depots[routed.day.whole_of(order)] = route.depot;
    }
    return depots;
}

std::vector<Assignment> assignments_of(const Instance& instance, const model::Problem& problem,
                                       const model::Design& design,
                                       const std::vector<DayDepots>& days) {
    std::vector<int> open = FleetMoves(problem).open_sites(design);
    std::erase_if(open, [&](int site) {
        return model::vehicles_at(problem, design, site) == 0 && !problem.may_hire;
    });
    std::vector<Assignment> rows;
    for (int customer = 0; customer < std::ssize(instance.customers); ++customer) {
        Assignment& row = rows.emplace_back(Assignment{instance.customers[customer].id});
        std::map<int, int> days_from;
        for (const DayDepots& day : days) {
            row.days += day[customer] != without_order ? 1 : 0;
            if (day[customer] >= 0) ++days_from[day[customer]];
        }
        if (!days_from.empty()) {
            const auto [site, count] =
                *std::ranges::max_element(days_from, {}, [](auto& one) { return one.second; });
            row.depot = instance.depots[site].id;
            row.share_pct = 100.0 * count / row.days;
        } else if (row.days == 0) {
            const int site = nearest_depot(problem, open, customer);
            if (site >= 0) row.depot = instance.depots[site].id;
        }
    }
    return rows;
}

}  // namespace depotwise::service_level
