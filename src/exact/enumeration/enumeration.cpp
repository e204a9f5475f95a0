#include "exact/enumeration/enumeration.hpp"

#include <algorithm>
#include <cassert>

#include "exact/enumeration/effort.hpp"
#include "exact/enumeration/site_plans.hpp"
#include "model/audit.hpp"

namespace depotwise::enumeration {
namespace {

/// Joins the sites one by one, and reads plans off the table of those joined so far.
class Enumeration {
public:
    Enumeration(const model::Problem& problem, const Settings& settings)
        : problem_(problem),
          settings_(settings),
          stops_(problem),
          meter_(settings.deadline, settings.seconds_of_work / seconds_per_step) {
        for (int depot = 0; depot < problem.depot_count(); ++depot) {
            if (can_serve(problem, depot)) depots_.push_back(depot);
            if (problem.depots[depot].forced_open)
                forced_cost_ += problem.depots[depot].opening_cost;
        }
    }

    /// With `safest_only`, slack must come from nothing but the customers left out.
    Outcome run(bool safest_only) {
        try {
            if (std::ranges::all_of(totals_.limits, [](double most) { return most >= 0; }))
                join_sites(safest_only);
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

    void join_sites(bool safest_only) {
        const std::vector<Ending> ends = endings();
        Table& nobody = stages_.emplace_back(width(), meter_);
        nobody.offer(std::vector<double>(width()).data(), {});
        for (Set set = 0; set <= stops_.all(); ++set) nobody.seal();
        if (depots_.empty()) read_plans(ends);
        for (const int depot : depots_) {
            sites_.emplace_back(context_, depot, totals_);
            if (depot == depots_.back()) return finish(ends, safest_only);
            Table stage(width(), meter_);
            for (Set set = 0; set <= stops_.all(); ++set) {
                if (stops_.is_set(set)) join(set, stage);
                stage.seal();
            }
            stages_.back().forget_amounts();
            sites_.back().forget_amounts();
            stages_.push_back(std::move(stage));
            if (!safest_only) read_plans(ends);
            settings_.progress(static_cast<double>(sites_.size()) /
                               static_cast<double>(depots_.size()));
        }
    }

    /// Fills the open cell with the ways to share a set between the newest site and the others.
    void join(Set set, Table& stage) {
        const Table& site = sites_.back().table();
        const Table& others = stages_.back();
        const Set least = sites_.size() == 1 ? set : 0;
        std::size_t steps = 1;
        for (Set own = set;; own = stops_.before(own, set), ++steps) {
            if (!site.empty(own) && !others.empty(set - own))
                stage.offer_sums(site, own, others, set - own, totals_.limits);
            if (own == least) break;
        }
        meter_.count(steps);
    }

    /// The last site is joined only for the sets that could still give a plan of the frontier.
    void finish(const std::vector<Ending>& ends, bool safest_only) {
        const model::Frontier& known = outcome_.frontier;
        Table last(width(), meter_);
        std::size_t cell = 0;
        for (const Ending& ending : ends) {
            if (safest_only && !known.empty() &&
                model::clearly_less(known.safest().score.slack, ending.rest.slack))
                return;
            if (!known.would_keep(ending.rest)) continue;
            join(ending.served, last);
            last.seal();
            for (const int label : last.front(cell++)) keep(last, label, ending);
        }
    }

    void read_plans(const std::vector<Ending>& ends) {
        for (const Ending& ending : ends) {
            for (const int label : stages_.back().front(ending.served))
                keep(stages_.back(), label, ending);
        }
        // No part of a better plan costs more than a whole one without slack.
        const model::Frontier& known = outcome_.frontier;
        if (!known.empty() && known.safest().score.slack == 0)
            totals_.limits[cost_amount] = model::with_tolerance(known.safest().score.cost);
    }

    void keep(const Table& stage, int label, const Ending& ending) {
        const model::Score score{stage[label][cost_amount] + ending.rest.cost,
                                 stage[label][slack_amount] + ending.rest.slack};
        if (!outcome_.frontier.would_keep(score)) return;
        auto found = model::scored_if_feasible(problem_, plan_of(stage.origin(label)));
        // Only a time within the tolerance of a window could fail, and then nothing is proven.
        if (!found || !model::covers(found->score, score)) audits_passed_ = false;
        assert(!found || model::covers(score, found->score));
        if (found) outcome_.frontier.offer(std::move(*found));
    }

    model::Plan plan_of(Origin step) const {
        std::vector<int> labels(sites_.size());
        for (std::size_t site = sites_.size(); site-- > 0;) {
            labels[site] = step.first;
            step = stages_[site].origin(step.second);
        }
        model::Plan plan;
        for (std::size_t site = 0; site < sites_.size(); ++site)
            sites_[site].add_routes(labels[site], plan);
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
    Stops stops_;
    Meter meter_;
    Context context_{problem_, stops_, meter_};
    Totals totals_{context_};
    std::vector<int> depots_;
    double forced_cost_ = 0;
    std::vector<SitePlans> sites_;
    /// The `Totals` of the first so many sites. An origin is a label of the last of them, and one
    /// of the stage before.
    std::vector<Table> stages_;
    Outcome outcome_;
    bool audits_passed_ = true;
};

Outcome enumerate(const model::Problem& problem, const Settings& settings, bool safest_only) {
    model::require_support(model::Solver::enumeration, problem);
    if (bits_for(groups_of(problem)) > most_bits) return {};
    return Enumeration(problem, settings).run(safest_only);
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
