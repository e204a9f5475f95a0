#include "service_level/check_recommendation.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <cmath>

#include "depotwise/errors.hpp"
#include "model/audit.hpp"
#include "recourse/days.hpp"
#include "recourse/intervals.hpp"
#include "recourse/second_stage.hpp"
#include "results/named_plans.hpp"
#include "service_level/check_reasons.hpp"

namespace depotwise::service_level {
namespace {

struct RecommendationCheck {
    const Instance& instance;
    const model::Problem& problem;
    const Recommendation& advice;
    std::vector<Violation>& violations;
    const results::Ids ids{instance};

    void note(const std::string& message) const {
        violations.push_back({std::nullopt, "recommendation", "recommendation: " + message});
    }

    void compare(std::string_view field, double stated, double actual) const {
        if (std::abs(stated - actual) <= 1e-8 * std::abs(actual)) return;
        note(fmt::format("{} is given as {:.12g}, but is {:.12g}", field, stated, actual));
    }

    std::optional<model::Design> design() const {
        try {
            model::Design listed = results::listed_design(instance, ids, {.depots = advice.depots});
            for (const auto& site : instance.depots) {
                if (!site.open || std::ranges::count(advice.depots, site.id, &OpenDepot::id) > 0)
                    continue;
                note(fmt::format("depot \"{}\" must be open, but is not listed", site.id));
            }
            return listed;
        } catch (const InputError& error) {
            note(error.what());
            return std::nullopt;
        }
    }

    void check_routes(const model::Design& design) const {
        for (const auto& route : advice.routes) {
            const auto unknown = [&](const std::string& id) { return ids.customer(id) < 0; };
            if (ids.depot(route.depot) >= 0 && std::ranges::none_of(route.customers, unknown))
                continue;
            return note("a route has a place that is not in the instance");
        }
        const model::Problem day =
            model::day_problem(instance, problem, design, recourse::nominal_day(instance).demands);
        if (model::audit(day, ids.routes_of({.routes = advice.routes}, day)).empty()) return;
        note(
            "its routes break a capacity, a fleet, a road, a window or a limit, or repeat a "
            "customer");
    }

    void check_cost(const model::Design& design) const {
        if (advice.evaluation.days.empty()) return;
        const double cost =
            recourse::summarise(advice.evaluation.days, model::fixed_cost(problem, design))
                .expected_cost;
        compare("expected_cost", advice.expected_cost, cost);
        compare("evaluation.expected_cost", advice.evaluation.expected_cost, cost);
    }

    void check_promise() const {
        const int days = advice.confirming_days;
        const double lost_pct =
            std::clamp(advice.evaluation.failed_pct + advice.evaluation.undecided_pct, 0.0, 100.0);
        int failures = static_cast<int>(std::lround(lost_pct * days / 100));
        if (advice.reliability) {
            // The shares then cover the choosing days too.
            failures = days - std::max(0, std::min(advice.confirming_served.value_or(0), days));
        } else if (days > 0) {
            compare("served_pct", advice.served_pct, 100.0 * (days - failures) / days);
        }
        if (advice.confirming_served)
            compare("confirming_served", *advice.confirming_served, days - failures);
        const double bound = 100 * (1 - recourse::share_bound(failures, days));
        compare("served_pct_bound", advice.served_pct_bound, bound);
        if (advice.reached && !model::fits(advice.service_level, bound)) {
            note(fmt::format("a level of {:g}% is given as reached, but the days show only {:.6g}%",
                             advice.service_level, bound));
        }
    }
};

}  // namespace

void check_recommendation(const Instance& instance, const model::Problem& problem,
                          const Recommendation& advice, std::vector<Violation>& violations) {
    const RecommendationCheck check{instance, problem, advice, violations};
    if (const std::optional<model::Design> design = check.design()) {
        check.check_routes(*design);
        check.check_cost(*design);
        for (const std::string& fault : faults_in_reasons(instance, problem, advice, *design))
            check.note(fault);
    }
    check.check_promise();
}

}  // namespace depotwise::service_level
