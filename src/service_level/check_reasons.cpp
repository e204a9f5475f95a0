#include "service_level/check_reasons.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <cmath>
#include <optional>

#include "depotwise/errors.hpp"
#include "model/audit.hpp"
#include "results/named_plans.hpp"
#include "service_level/cost_parts.hpp"
#include "service_level/example_days.hpp"
#include "service_level/site_rule.hpp"

namespace depotwise::service_level {
namespace {

constexpr double figure_tolerance = 1e-8;

class ReasonsCheck {
public:
    ReasonsCheck(const Instance& instance, const model::Problem& problem,
                 const Recommendation& advice, const model::Design& design)
        : instance_(instance), problem_(problem), advice_(advice), chosen_(design) {}

    std::vector<std::string> run() {
        check_cost_parts();
        if (advice_.typical_day) check_day("typical_day", *advice_.typical_day);
        if (advice_.busy_day) check_day("busy_day", *advice_.busy_day);
        check_assignments();
        check_curve();
        check_sites();
        check_depot_counts();
        check_tie();
        return faults_;
    }

private:
    void require(bool holds, std::string_view field, std::string_view fault) {
        if (!holds) faults_.push_back(fmt::format("{}: {}", field, fault));
    }

    void compare(std::string_view field, std::string_view figure, double stated, double actual,
                 double scale) {
        require(std::abs(stated - actual) <= figure_tolerance * std::max(scale, std::abs(actual)),
                field,
                fmt::format("{} is given as {:.12g}, but is {:.12g}", figure, stated, actual));
    }

    void compare_cost(std::string_view field, std::string_view figure, double stated,
                      double actual) {
        compare(field, figure, stated, actual, advice_.expected_cost);
    }

    std::optional<model::Design> design_of(std::string_view field,
                                           const std::vector<OpenDepot>& depots) {
        try {
            return results::listed_design(instance_, ids_, {.depots = depots});
        } catch (const InputError& error) {
            require(false, field, error.what());
            return std::nullopt;
        }
    }

    void check_cost_parts() {
        if (!advice_.cost_parts) return;
        const ExpectedCostParts& stated = *advice_.cost_parts;
        const ExpectedCostParts actual = cost_parts_of(problem_, chosen_, advice_.evaluation.days);
        compare_cost("cost_parts", "depots", stated.depots, actual.depots);
        compare_cost("cost_parts", "vehicles", stated.vehicles, actual.vehicles);
        compare_cost("cost_parts", "travel", stated.travel, actual.travel);
        compare_cost("cost_parts", "handling", stated.handling, actual.handling);
        compare_cost("cost_parts", "hire", stated.hire, actual.hire);
        compare_cost("cost_parts", "penalties", stated.penalties, actual.penalties);
        for (const Alternative& other : advice_.alternatives) check_figures(other.name, other);
    }

    void check_figures(std::string_view field, const Alternative& other) {
        compare_cost(field, "the sum of cost_parts", sum_of(other.cost_parts), other.expected_cost);
        compare_cost(field, "extra_cost", other.extra_cost,
                     other.expected_cost - advice_.expected_cost);
    }

    std::optional<std::vector<double>> demands_of(const ExampleDay& day) const {
        const std::size_t customers = instance_.customers.size();
        std::vector<double> demands(customers * problem_.load_count());
        for (const auto& [id, loads] : day.orders) {
            const int customer = ids_.customer(id);
            if (customer < 0 || std::ssize(loads) != problem_.load_count()) return std::nullopt;
            for (std::size_t load = 0; load < loads.size(); ++load) {
                if (!(loads[load] >= 0 && std::isfinite(loads[load]))) return std::nullopt;
                demands[load * customers + customer] = loads[load];
            }
        }
        return demands;
    }

    void check_day(std::string_view field, const ExampleDay& example) {
        const std::optional<std::vector<double>> demands = demands_of(example);
        if (!demands || !(example.traffic >= 0 && example.traffic <= 1))
            return require(false, field, "its orders or its traffic are not of this instance");
        const auto is_known = [&](const Route& route) {
            return ids_.depot(route.depot) >= 0 &&
                   std::ranges::all_of(route.customers, [&](const std::string& id) {
                       return example.orders.contains(id);
                   });
        };
        if (!std::ranges::all_of(example.routes, is_known))
            return require(false, field,
                           "a route has an unknown depot, or a stop without an order");
        recourse::RoutedDay routed;
        try {
            routed.day =
                model::day_problem(instance_, problem_, chosen_, *demands, example.traffic);
        } catch (const InputError& error) {
            return require(false, field, error.what());
        }
        routed.best.plan = ids_.routes_of({.routes = example.routes}, routed.day);
        if (!model::audit(routed.day, routed.best.plan).empty())
            return require(false, field, "its routes break a rule, or repeat a customer");
        check_day_figures(field, example, routed);
    }

    void check_day_figures(std::string_view field, const ExampleDay& example,
                           const recourse::RoutedDay& routed) {
        double demand = 0;
        for (int order = 0; order < routed.day.customer_count(); ++order)
            demand += routed.day.size_of(order).nominal;
        compare(field, "demand", example.demand, demand, 0);
        const auto routes = results::named_routes(instance_, routed.day, routed.best.plan);
        const auto order = results::driving_order(example.routes);
        if (routes.size() != order.size()) return require(false, field, "a route has no stop");
        for (std::size_t turn = 0; turn < routes.size(); ++turn) {
            const Route& stated = example.routes[order[turn]];
            compare(field, "a route's load", stated.load, routes[turn].load, 0);
            compare(field, "a route's travel_cost", stated.travel_cost, routes[turn].travel_cost,
                    0);
        }
        const DayDepots depots = depots_on(instance_, routed);
        std::vector<std::string> left;
        for (std::size_t customer = 0; customer < depots.size(); ++customer) {
            if (depots[customer] == left_out) left.push_back(instance_.customers[customer].id);
        }
        require(std::ranges::is_permutation(left, example.unvisited), field,
                "`unvisited` is not the customers who order and are on no route");
    }

    void check_assignments() {
        if (advice_.assignments.empty()) return;
        require(std::ranges::equal(advice_.assignments, instance_.customers, {},
                                   &Assignment::customer, &Customer::id),
                "assignments", "they are not the instance's customers, in order");
        for (const Assignment& row : advice_.assignments) {
            const int site = ids_.depot(row.depot);
            const std::string field = fmt::format("assignments of \"{}\"", row.customer);
            require(row.depot.empty() || (site >= 0 && opens(problem_, chosen_, site)), field,
                    "its depot is not open");
            require(row.share_pct >= 0 && row.share_pct <= 100 && row.days >= 0 &&
                        row.days <= std::ssize(advice_.evaluation.days),
                    field, "its share or its days are out of range");
        }
    }

    void check_curve() {
        if (advice_.curve.empty()) return;
        require(std::ranges::count(advice_.curve, true, &CurvePoint::chosen) == 1, "curve",
                "one point must be the chosen one");
        const CurvePoint* before = nullptr;
        for (const CurvePoint& point : advice_.curve) {
            require(before == nullptr || (before->expected_cost < point.expected_cost &&
                                          before->served_pct < point.served_pct),
                    "curve", "its costs and shares do not rise strictly");
            before = &point;
            const std::optional<model::Design> design = design_of("curve", point.depots);
            if (!design) continue;
            require(model::fits(model::fixed_cost(problem_, *design), point.expected_cost), "curve",
                    "a design costs less than its depots and vehicles");
            if (point.chosen) check_chosen("curve", *design, point.expected_cost, point.served_pct);
        }
    }

    void check_chosen(std::string_view field, const model::Design& design, double cost,
                      double served_pct) {
        require(design == chosen_, field, "the chosen design is not the recommended one");
        compare_cost(field, "the chosen expected_cost", cost, advice_.expected_cost);
        compare(field, "the chosen served_pct", served_pct, advice_.served_pct, 100);
    }

    /// A rival bounds the regret of every site on which it differs from the recommendation.
    void check_rival(std::string_view field, const model::Design& design, double extra_cost) {
        const double slack = figure_tolerance * advice_.expected_cost;
        require(model::fixed_cost(problem_, design) <= advice_.expected_cost + extra_cost + slack,
                field, "its design costs less than its depots and vehicles");
        if (std::ssize(advice_.sites) != problem_.depot_count()) return;
        for (int site = 0; site < problem_.depot_count(); ++site) {
            const SiteChoice& row = advice_.sites[site];
            if (opens(problem_, design, site) == opens(problem_, chosen_, site)) continue;
            require(row.regret && *row.regret <= extra_cost + slack, field,
                    fmt::format("its design is cheaper than the regret of \"{}\" allows", row.id));
        }
    }

    void check_sites() {
        if (advice_.sites.empty()) return;
        if (!std::ranges::equal(advice_.sites, instance_.depots, {}, &SiteChoice::id, &Depot::id))
            return require(false, "sites", "they are not the instance's sites, in order");
        for (int site = 0; site < problem_.depot_count(); ++site) {
            const SiteChoice& row = advice_.sites[site];
            const std::string field = fmt::format("sites, \"{}\"", row.id);
            const bool open = opens(problem_, chosen_, site);
            require(row.chosen == open, field, "`chosen` contradicts the depots");
            require(row.regret.value_or(-1) >= 0 || !row.note.empty(), field,
                    "its regret is absent or below zero, and no note says why");
            if (!row.regret) continue;
            const std::optional<model::Design> design = design_of(field, row.depots);
            if (!design) continue;
            require(opens(problem_, *design, site) != open, field,
                    "its design does not make the opposite choice");
            check_rival(field, *design, *row.regret);
        }
    }

    void check_depot_counts() {
        for (const DepotCountChoice& row : advice_.by_depot_count) {
            const std::string field = fmt::format("by_depot_count, {}", row.depot_count);
            require(row.chosen == (row.depot_count == depot_count_of(problem_, chosen_)), field,
                    "`chosen` contradicts the depots");
            require(row.extra_cost.value_or(-1) >= 0 || !row.note.empty(), field,
                    "its extra_cost is absent or below zero, and no note says why");
            if (!row.expected_cost) continue;
            const std::optional<model::Design> design = design_of(field, row.depots);
            if (!design) continue;
            require(depot_count_of(problem_, *design) == row.depot_count, field,
                    "its design has another number of depots");
            const double extra = *row.expected_cost - advice_.expected_cost;
            compare_cost(field, "extra_cost", row.extra_cost.value_or(0), extra);
            check_rival(field, *design, extra);
            if (row.chosen)
                check_chosen(field, *design, *row.expected_cost, row.served_pct.value_or(0));
        }
    }

    void check_tie() {
        if (!advice_.tie) return;
        const Alternative& tie = *advice_.tie;
        check_figures("tie", tie);
        require(tie.extra_cost_interval.low <= 0 && tie.extra_cost_interval.high >= 0, "tie",
                "its interval shows a difference");
        if (const auto design = design_of("tie", tie.depots))
            check_rival("tie", *design, tie.extra_cost);
    }

    const Instance& instance_;
    const model::Problem& problem_;
    const Recommendation& advice_;
    const model::Design& chosen_;
    const results::Ids ids_{instance_};
    std::vector<std::string> faults_;
};

}  // namespace

std::vector<std::string> faults_in_reasons(const Instance& instance, const model::Problem& problem,
                                           const Recommendation& advice,
                                           const model::Design& design) {
    return ReasonsCheck(instance, problem, advice, design).run();
}

}  // namespace depotwise::service_level
