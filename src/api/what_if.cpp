#include "api/what_if.hpp"

#include <fmt/format.h>

#include <algorithm>

#include "depotwise/errors.hpp"
#include "frontier/methods.hpp"
#include "location/greenfield.hpp"
#include "model/audit.hpp"
#include "model/slack_measure.hpp"
#include "model/validate.hpp"
#include "options/limits.hpp"
#include "results/named_plans.hpp"

namespace depotwise::api {
namespace {

constexpr std::size_t most_sites_to_name = 12;
/// The rest goes to a search from the earlier plans.
constexpr double share_for_a_fresh_start = 0.6;

Depot& site_named(Instance& instance, std::string_view flag, const std::string& id) {
    const auto site = std::ranges::find(instance.depots, id, &Depot::id);
    if (site != instance.depots.end()) return *site;
    std::string known;
    for (std::size_t index = 0; index < std::min(most_sites_to_name, instance.depots.size());
         ++index) {
        known += fmt::format("{}\"{}\"", index == 0 ? "" : ", ", instance.depots[index].id);
    }
    throw InputError(fmt::format("{} \"{}\" is not a site; give one of {}{}", flag, id, known,
                                 instance.depots.size() > most_sites_to_name ? ", ..." : ""));
}

/// Its recommendation, or the first plan that kept the level in its tests, or else its last.
Plan design_to_compare(const Result& start, double service_level) {
    if (start.recommendation) return {.depots = start.recommendation->depots};
    if (start.plans.empty()) throw InputError("`start` holds no plan; give a result or a design");
    const auto kept = std::ranges::find_if(start.plans, [&](const Plan& plan) {
        const auto& tested = plan.evaluation;
        return tested &&
               model::fits(service_level, 100 - tested->failed_pct - tested->undecided_pct);
    });
    return kept != start.plans.end() ? *kept : start.plans.back();
}

}  // namespace

Instance with_sites(Instance instance, const std::vector<std::string>& open,
                    const std::vector<std::string>& closed) {
    for (const auto& id : open) site_named(instance, "`open`", id).open = true;
    for (const auto& id : closed) {
        if (std::ranges::count(open, id) > 0) {
            throw InputError(
                fmt::format("site \"{}\" is both `open` and `closed`; choose one", id));
        }
        Depot& site = site_named(instance, "`closed`", id);
        site.open = false;
        site.max_vehicles = 0;
    }
    return instance;
}

WithProposedSites::WithProposedSites(const Instance& listed, const std::vector<ProposedSite>& sites)
    : listed_(listed) {
    const auto is_listed = [&](const ProposedSite& site) {
        return std::ranges::find(listed.depots, site.id, &Depot::id) != listed.depots.end();
    };
    if (std::ranges::all_of(sites, is_listed)) return;
    model::validate_so_far(listed);
    location::add_sites(extended_.emplace(listed), sites);
}

Start start_of(const Instance& instance, const Options& options) {
    if (!options.start) return {};
    const results::Ids ids(instance);
    const Plan compared =
        design_to_compare(*options.start, options::service_level_of(options).value_or(0));
    // Today's network may have more depots than the run allows, and is still worth comparing.
    Instance unlimited = instance;
    unlimited.max_depots.reset();
    Start start{results::listed_design(unlimited, ids, compared)};
    const model::Problem problem = model::first_stage_problem(instance);
    for (const auto& plan : options.start->plans) {
        if (!plan.routes.empty()) start.plans.push_back(ids.routes_of(plan, problem));
    }
    return start;
}

frontier::FirstStage solve_from(const std::vector<model::Plan>& earlier,
                                const model::Problem& problem, Method method,
                                const frontier::Request& request) {
    model::Frontier kept;
    for (const auto& plan : earlier) {
        if (!model::audit(problem, plan).empty()) continue;
        kept.offer({plan, model::score_under(request.measure, problem, plan)});
    }
    const bool searches = !kept.empty() && request.measure == SlackMeasure::shortfall;
    if (searches && method == Method::search)
        return frontier::by_search(problem, request, {std::move(kept)});
    const bool goes_on = searches && method == Method::automatic;
    frontier::Request fresh = request;
    if (goes_on) fresh.deadline = request.deadline.share(share_for_a_fresh_start);
    frontier::FirstStage found = frontier::solve_first_stage(problem, method, fresh);
    if (found.complete) return found;
    found.frontier.merge(kept);
    // A method that stops well before its time has proven what was asked.
    const bool cut_off = fresh.deadline.seconds_left() < 0.25 * request.deadline.seconds_left();
    const bool unfinished = request.iterations ? !found.proves_nominal_cost() : cut_off;
    return goes_on && unfinished ? frontier::by_search(problem, request, std::move(found)) : found;
}

}  // namespace depotwise::api
