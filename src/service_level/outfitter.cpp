#include "service_level/outfitter.hpp"

#include <algorithm>
#include <cmath>

#include "base/parallel.hpp"

namespace depotwise::service_level {
namespace {

constexpr double outfit_effort = 2 * full_effort;
constexpr double growth_effort = 0.3 * full_effort;
constexpr std::size_t sites_tried = 3;
/// A tour calls on many customers on its way, so not all of the way there and back is one's own.
constexpr double radial_share = 0.8;
constexpr int most_estimated_customers = 500;

/// Each order goes to the depot where its share of a full trip and its handling cost least. The
/// estimate is infinite if the depots cannot hold the orders.
class RadialEstimate {
public:
    RadialEstimate(const model::Problem& problem, const model::Problem& day)
        : problem_(problem), totals_(day.load_count()) {
        const int stride = 1 + day.customer_count() / most_estimated_customers;
        for (int order = 0; order < day.customer_count(); ++order) {
            if (day.customers[order].skip_slack == 0) continue;
            for (int load = 0; load < day.load_count(); ++load)
                totals_[load] += day.demand(order, load).nominal;
            if (order % stride != 0) continue;
            std::vector<double>& costs = costs_.emplace_back();
            for (int site = 0; site < day.depot_count(); ++site)
                costs.push_back(stride * cost_from(day, site, order));
        }
    }

    double of(const std::vector<int>& sites) const {
        for (int load = 0; load < problem_.load_count(); ++load) {
            double room = 0;
            for (const int site : sites) room += problem_.depot_capacity(site, load);
            if (!model::fits(totals_[load], room)) return model::infinity;
        }
        double cost = 0;
        for (const int site : sites) cost += problem_.depots[site].opening_cost;
        for (const std::vector<double>& costs : costs_) {
            double least = model::infinity;
            for (const int site : sites) least = std::min(least, costs[site]);
            cost += least;
        }
        return cost;
    }

private:
    double cost_from(const model::Problem& day, int site, int order) const {
        const double travel = day.outbound(site, order) + day.inbound(order, site);
        double least = model::infinity;
        for (int kind = 0; kind < problem_.type_count() && std::isfinite(travel); ++kind) {
            if (!day.allows(order, kind)) continue;
            const model::VehicleType& type = problem_.type(kind);
            double share = 0;
            for (int load = 0; load < day.load_count(); ++load) {
                const double amount = day.demand(order, load).nominal;
                if (amount > 0) share = std::max(share, amount / type.capacity_of(load));
            }
            const double time = day.travel_time(kind, site, day.place_of(order)) * 2;
            // Where shifts are limited, time on the road takes vehicles.
            const double rate =
                type.cost_per_time + problem_.vehicle_cost(site, kind) / type.max_duration;
            least = std::min(least, share * (type.cost_factor * travel + rate * time));
        }
        return radial_share * least +
               day.terms_of_site(site).handling_cost * day.customers[order].demand.nominal;
    }

    const model::Problem& problem_;
    std::vector<double> totals_;
    /// For each order and site.
    std::vector<std::vector<double>> costs_;
};

}  // namespace

std::vector<model::Design> Outfitter::ranked(std::vector<model::Design> sets, int day) const {
    const RadialEstimate estimate(
        problem_, shop_.day_budget.day_problem(moves_.fullest(), shop_.days.day(day)));
    std::vector<std::pair<double, model::Design>> estimated;
    for (model::Design& set : sets) {
        const double cost = estimate.of(moves_.open_sites(set));
        estimated.emplace_back(cost, std::move(set));
    }
    std::ranges::sort(estimated);
    std::ranges::transform(estimated, sets.begin(),
                           [](auto& one) { return std::move(one.second); });
    return sets;
}

std::vector<const Purchase*> Outfitter::outfits(const std::vector<model::Design>& sets, int day,
                                                const Allowance& allowance) {
    const Day orders = shop_.days.day(day);
    std::vector<model::Design> missing;
    for (const model::Design& set : sets) {
        if (!outfits_.contains({set, day}) && std::ranges::count(missing, set) == 0)
            missing.push_back(set);
    }
    // In pairs, whatever the threads, so that a limit on work gives the same answer with any.
    const std::size_t batch = allowance.deadline().timed() ? shop_.threads : 2;
    for (std::size_t first = 0; first < missing.size(); first += batch) {
        if (first > 0 && allowance.used_up()) break;
        std::vector<Purchase> made(std::min(batch, missing.size() - first));
        base::parallel_for(static_cast<int>(made.size()), shop_.threads, [&](int item, int) {
            const model::Design& set = missing[first + item];
            made[item] = purchase(shop_.day_budget,
                                  {set, orders, book_.source_for(set), false, outfit_effort},
                                  allowance.deadline());
        });
        for (std::size_t item = 0; item < made.size(); ++item) {
            allowance.charge(shop_.day_budget.search_seconds(outfit_effort));
            book_.add_source(moves_.tidied(made[item].driving), made[item].plan);
            outfits_.try_emplace({missing[first + item], day}, std::move(made[item]));
        }
    }
    std::vector<const Purchase*> found;
    for (const model::Design& set : sets) {
        const auto known = outfits_.find({set, day});
        if (known != outfits_.end() && std::ranges::count(found, &known->second) == 0)
            found.push_back(&known->second);
    }
    std::ranges::stable_sort(found, [](const Purchase* a, const Purchase* b) {
        if (!model::nearly_equal(a->score.slack, b->score.slack))
            return a->score.slack < b->score.slack;
        return a->score.cost < b->score.cost;
    });
    return found;
}

Purchase Outfitter::buy(const model::Design& owned, recourse::DayView today,
                        const model::Plan& start, bool sparing, const Allowance& allowance) const {
    allowance.charge(shop_.day_budget.search_seconds(growth_effort));
    return purchase(shop_.day_budget, {owned, today, start, sparing, growth_effort},
                    allowance.deadline());
}

std::optional<model::Design> Outfitter::able_to_serve(const model::Design& design,
                                                      recourse::DayView today, bool may_open,
                                                      const Allowance& allowance) const {
    const model::Plan start =
        by_kind(book_.routes_of(design, allowance), shop_.day_budget.day_problem(design, today));
    const auto grown = [&](const Purchase& made) {
        return moves_.with_bought(design, made.bought, made.driving);
    };
    Purchase made = buy(design, today, start, true, allowance);
    if (made.unserved.empty()) return grown(made);

    const auto counted = [](const model::VehicleType& type) {
        return type.count != model::unlimited_vehicles;
    };
    if (counted(problem_.vehicle) || std::ranges::any_of(problem_.other_types, counted)) {
        // The few vehicles that there are may stand at the wrong depots.
        const Purchase afresh = buy(depots_of(design), today, start, true, allowance);
        if (afresh.unserved.empty()) return afresh.driving;
    }
    model::Design wider = design;
    while (may_open && !made.unserved.empty() && !allowance.deadline().passed()) {
        std::vector<int> sites = moves_.sites_near(wider, made.unserved);
        sites.resize(std::min(sites.size(), sites_tried));
        std::optional<Purchase> best;
        for (const int site : sites) {
            Purchase other = buy(moves_.opened(wider, site), today, start, true, allowance);
            if (!model::clearly_less(other.score.slack, made.score.slack)) continue;
            if (!best || std::pair(other.score.slack, other.score.cost) <
                             std::pair(best->score.slack, best->score.cost))
                best = std::move(other);
        }
        if (!best) break;
        made = std::move(*best);
        for (const int site : moves_.open_sites(made.bought))
            wider = moves_.opened(std::move(wider), site);
    }
    if (!made.unserved.empty()) return std::nullopt;
    return grown(made);
}

}  // namespace depotwise::service_level
