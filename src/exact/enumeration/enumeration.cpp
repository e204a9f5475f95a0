#include "exact/enumeration/enumeration.hpp"

#include <algorithm>

#include "exact/enumeration/effort.hpp"
#include "exact/enumeration/rest_bounds.hpp"
#include "model/audit.hpp"

namespace depotwise::enumeration {
namespace {

/// With fewer sites, bounds would cost more than they save.
constexpr std::size_t fewest_sites_for_bounds = 3;

/// Joins the sites one by one, and reads plans off the table of those joined so far.
class Enumeration {
public:
    /// With `safest_only`, slack must come from nothing but the customers left out.
    Enumeration(const model::Problem& problem, const Settings& settings, bool safest_only)
        : problem_(problem),
          settings_(settings),
          safest_only_(safest_only),
          stops_(problem),
          meter_(settings.deadline, settings.seconds_of_work / seconds_per_step) {
        for (int depot = 0; depot < problem.depot_count(); ++depot) {
            if (can_serve(problem, depot)) depots_.push_back(depot);
            if (problem.depots[depot].forced_open)
                forced_cost_ += problem.depots[depot].opening_cost;
        }
    }

    Outcome run() {
        endings_ = endings();
        try {
            plan_sites();
            if (!safest_only_ && sites_.size() >= fewest_sites_for_bounds) make_bounds();
            join_sites();
            outcome_.complete = audits_passed_;
        } catch (const GaveUp&) {
            outcome_.complete = false;
        }
        outcome_.seconds_of_work = meter_.steps() * seconds_per_step;
        return std::move(outcome_);
    }

private:
    /// A set that a plan may serve, and what the rest of that plan adds.
    struct Ending {
        Set served;
        model::Score rest;
    };

    std::vector<Ending> endings() const {
        std::vector<Ending> all{{stops_.all(), {forced_cost_, 0}}};
        for (const Group& group : stops_.groups()) {
            const model::Order& order = problem_.customers[group.customers.front()];
            if (order.visit == model::Visit::required) continue;
            const std::size_t known = all.size();
            for (std::size_t from = 0; from < known * group.customers.size(); ++from) {
                const auto [served, rest] = all[from];
                all.push_back({served - group.one,
                               {rest.cost + order.skip_cost, rest.slack + order.skip_slack}});
            }
        }
        std::ranges::stable_sort(all, {}, [](const Ending& ending) { return ending.rest.slack; });
        return all;
    }

    void plan_sites() {
        for (const int depot : depots_) {
            const SitePlans& site = sites_.emplace_back(context_, depot, totals_);
            if (!safest_only_) {
                read_plans(site.table(), [&](int label) {
                    model::Plan plan;
                    site.add_routes(label, plan);
                    return plan;
                });
            }
            report(sites_.size());
        }
    }

    void make_bounds() {
        std::vector<const Table*> all;
        std::vector<const Table*> forced;
        for (const SitePlans& site : sites_) {
            all.push_back(&site.table());
            if (problem_.depots[site.depot()].forced_open) forced.push_back(&site.table());
        }
        bounds_.emplace_back(context_, all, forced_cost_);
        if (totals_.open_sites >= 0) bounds_.emplace_back(context_, forced, forced_cost_);
        // Good plans that are found early leave little of the other sites.
        std::vector<double> regrets(problem_.depots.size());
        for (const SitePlans& site : sites_)
            regrets[site.depot()] = bounds_[0].regret_of(site.table());
        std::ranges::stable_sort(sites_, {},
                                 [&](const SitePlans& site) { return regrets[site.depot()]; });
    }

    void drop_hopeless_labels(Table& table) {
        if (bounds_.empty()) return;
        for (RestBounds& bounds : bounds_) bounds.aim_below(outcome_.frontier);
        const int open = totals_.open_sites;
        table.keep_only([&](std::size_t set, const double* label) {
            const bool no_more_sites = open >= 0 && label[open] >= totals_.limits[open];
            return bounds_[no_more_sites ? 1 : 0].promising(static_cast<Set>(set), label);
        });
    }

    void join_sites() {
        Table& nobody = stages_.emplace_back(width(), meter_);
        nobody.offer(std::vector<double>(width()).data(), {});
        for (Set set = 0; set <= stops_.all(); ++set) nobody.seal();
        if (sites_.empty()) read_plans(nobody, [](int) { return model::Plan{}; });
        for (SitePlans& site : sites_) {
            drop_hopeless_labels(stages_.back());
            drop_hopeless_labels(site.table());
            if (&site == &sites_.back()) return finish();
            Table stage(width(), meter_);
            for (Set set = 0; set <= stops_.all(); ++set) {
                if (stops_.is_set(set)) join(set, stage);
                stage.seal();
            }
            if (!safest_only_)
                read_plans(stage, [&](int label) { return plan_of(stage.origin(label)); });
            stages_.back().forget_amounts();
            site.table().forget_amounts();
            report(sites_.size() + stages_.size());
            stages_.push_back(std::move(stage));
        }
    }

    /// Each site is planned, and then joined.
    void report(std::size_t steps) const {
        settings_.progress(static_cast<double>(steps) / static_cast<double>(2 * depots_.size()));
    }

    /// Fills the open cell with the ways to share a set between the next site and those before.
    void join(Set set, Table& stage) {
        const Table& site = sites_[stages_.size() - 1].table();
        const Table& others = stages_.back();
        const Set least = stages_.size() == 1 ? set : 0;
        std::size_t steps = 1;
        for (Set own = set;; own = stops_.before(own, set), ++steps) {
            if (!site.empty(own) && !others.empty(set - own))
                stage.offer_sums(site, own, others, set - own, totals_.limits);
            if (own == least) break;
        }
        meter_.count(steps);
    }

    /// The last site is joined only for the sets that could still give a plan of the frontier.
    void finish() {
        const model::Frontier& known = outcome_.frontier;
        Table last(width(), meter_);
        std::size_t cell = 0;
        for (const Ending& ending : endings_) {
            if (safest_only_ && !known.empty() &&
                model::clearly_less(known.safest().score.slack, ending.rest.slack))
                return;
            if (!known.would_keep(ending.rest)) continue;
            join(ending.served, last);
            last.seal();
            for (const int label : last.front(cell++))
                keep(last[label], ending, [&] { return plan_of(last.origin(label)); });
        }
    }

    void read_plans(const Table& table, const auto& routes_of) {
        for (const Ending& ending : endings_) {
            for (const int label : table.front(ending.served))
                keep(table[label], ending, [&] { return routes_of(label); });
        }
    }

    void keep(const double* label, const Ending& ending, const auto& routes) {
        const model::Score score{label[cost_amount] + ending.rest.cost,
                                 label[slack_amount] + ending.rest.slack};
        if (!outcome_.frontier.would_keep(score)) return;
        auto found = model::scored_if_feasible(problem_, with_customers(routes()));
        // The evaluator can differ only on a time within the tolerance of a window. Nothing is
        // proven then.
        audits_passed_ &=
            found && model::covers(found->score, score) && model::covers(score, found->score);
        if (found) outcome_.frontier.offer(std::move(*found));
    }

    /// Of a label of the stage that is being made.
    model::Plan plan_of(Origin step) const {
        model::Plan plan;
        for (std::size_t site = stages_.size(); site-- > 0;) {
            sites_[site].add_routes(step.first, plan);
            step = stages_[site].origin(step.second);
        }
        return plan;
    }

    /// Takes a plan with groups in place of customers.
    model::Plan with_customers(model::Plan plan) const {
        std::ranges::stable_sort(plan.routes, {}, &model::Route::depot);
        std::vector<int> taken(stops_.groups().size());
        for (model::Route& route : plan.routes) {
            for (int& stop : route.customers) {
                const int group = stop;
                stop = stops_.groups()[group].customers[taken[group]++];
            }
        }
        return plan;
    }

    int width() const { return static_cast<int>(totals_.limits.size()); }

    const model::Problem& problem_;
    const Settings& settings_;
    bool safest_only_;
    Stops stops_;
    Meter meter_;
    Context context_{problem_, stops_, meter_};
    Totals totals_{context_};
    std::vector<int> depots_;
    double forced_cost_ = 0;
    /// By rising slack.
    std::vector<Ending> endings_;
    std::vector<SitePlans> sites_;
    /// None, or with all sites, and then with the forced ones alone if `max_depots` can bind.
    std::vector<RestBounds> bounds_;
    /// The `Totals` of the first so many sites. An origin is a label of the last of them, and one
    /// of the stage before.
    std::vector<Table> stages_;
    Outcome outcome_;
    bool audits_passed_ = true;
};

Outcome enumerate(const model::Problem& problem, const Settings& settings, bool safest_only) {
    model::require_support(model::Solver::enumeration, problem);
    if (bits_for(groups_of(problem)) > most_bits) return {};
    return Enumeration(problem, settings, safest_only).run();
}

}  // namespace

Outcome solve_frontier(const model::Problem& problem, const Settings& settings) {
    return enumerate(problem, settings, false);
}

std::optional<model::ScoredPlan> solve_day(const model::Problem& day, const Settings& settings) {
    const Outcome outcome = enumerate(day, settings, true);
    if (!outcome.complete || outcome.frontier.empty()) return std::nullopt;
    return outcome.frontier.safest();
}

}  // namespace depotwise::enumeration
