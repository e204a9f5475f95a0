#include "exact/enumeration/site_plans.hpp"

#include <algorithm>

namespace depotwise::enumeration {
namespace {

/// Adds an amount to labels with these limits, and returns its number.
int add_amount(std::vector<double>& limits, double most) {
    limits.push_back(most);
    return static_cast<int>(limits.size()) - 1;
}

}  // namespace

bool can_serve(const model::Problem& problem, int depot) {
    for (int type = 0; type < problem.type_count(); ++type) {
        if (problem.most_vehicles(depot, type) > 0) return true;
    }
    return false;
}

Totals::Totals(const Context& context) {
    const model::Problem& problem = context.problem;
    const int stops = context.stops.count();
    if (problem.max_depots && *problem.max_depots < problem.depot_count()) {
        const auto forced = std::ranges::count_if(problem.depots, &model::Site::forced_open);
        const int free = *problem.max_depots - static_cast<int>(forced);
        if (free < stops) open_sites = add_amount(limits, free);
    }
    for (int type = 0; type < problem.type_count(); ++type) {
        const int count = problem.type(type).count;
        of_type.push_back(count < stops ? add_amount(limits, count) : -1);
    }
}

/// A label within the site: the `Totals`, the site's own counts that could run out, and then the
/// excess and the worst load of each tight load.
struct SitePlans::Layout {
    Layout(const Context& context, int depot, const Totals& totals)
        : limits(totals.limits), tight(tight_loads(context, depot)) {
        const model::Problem& problem = context.problem;
        const int stops = context.stops.count();
        const std::vector<int>& fleet = problem.terms_of_site(depot).fleet;
        int of_all_types = 0;
        for (int type = 0; type < problem.type_count(); ++type) {
            std::vector<int>& counts = counts_of_type.emplace_back();
            if (totals.of_type[type] >= 0) counts.push_back(totals.of_type[type]);
            int most = std::min(stops, problem.type(type).count);
            if (!fleet.empty() && fleet[type] < most) {
                most = fleet[type];
                if (most > 0) counts.push_back(add_amount(limits, most));
            }
            of_all_types = std::min(stops, of_all_types + most);
        }
        most_vehicles = std::min(of_all_types, problem.depots[depot].max_vehicles);
        if (most_vehicles < of_all_types) {
            const int amount = add_amount(limits, most_vehicles);
            for (std::vector<int>& counts : counts_of_type) counts.push_back(amount);
        }
        first_tight = static_cast<int>(limits.size());
        limits.resize(first_tight + 2 * tight.size(), model::infinity);
    }

    int width() const { return static_cast<int>(limits.size()); }

    std::vector<double> limits;
    std::vector<int> tight;
    /// For each type, the amounts that one of its vehicles adds to.
    std::vector<std::vector<int>> counts_of_type;
    int most_vehicles = 0;
    int first_tight = 0;
};

SitePlans::SitePlans(const Context& context, int depot, const Totals& totals)
    : problem_(&context.problem),
      depot_(depot),
      singles_(0, context.meter),
      fleets_(0, context.meter),
      opened_(static_cast<int>(totals.limits.size()), context.meter) {
    const Layout layout(context, depot, totals);
    list_vehicles(context, layout);
    for (auto& [kind, vehicles] : by_kind_) vehicles.forget_amounts();
    form_fleets(context, layout);
    singles_.forget_amounts();
    open(context, layout, totals);
    fleets_.forget_amounts();
}

void SitePlans::list_vehicles(const Context& context, const Layout& layout) {
    const model::Problem& problem = context.problem;
    std::vector<std::pair<int, const Table*>> types;
    for (int type = 0; type < problem.type_count(); ++type) {
        if (problem.most_vehicles(depot_, type) == 0) continue;
        const auto made =
            by_kind_.try_emplace(problem.type(type).kind, context, depot_, type, layout.tight);
        types.emplace_back(type, &made.first->second.table());
    }
    singles_ = Table(layout.width(), context.meter);
    std::vector<double> label(layout.width());
    for (Set set = 0; set <= context.stops.all(); ++set) {
        for (const auto& [type, table] : types) {
            for (const int vehicle : table->front(set)) {
                const double* own = (*table)[vehicle];
                std::ranges::fill(label, 0);
                label[cost_amount] = own[cost_amount] + problem.vehicle_cost(depot_, type);
                label[slack_amount] = own[slack_amount];
                for (const int amount : layout.counts_of_type[type]) label[amount] = 1;
                std::copy(own + slack_amount + 1, own + table->width(),
                          label.begin() + layout.first_tight);
                singles_.offer(label.data(), {type, vehicle});
            }
        }
        singles_.seal();
    }
}

void SitePlans::form_fleets(const Context& context, const Layout& layout) {
    const Stops& stops = context.stops;
    fleets_ = Table(layout.width(), context.meter);
    fleets_.offer(std::vector<double>(layout.width()).data(), {});
    fleets_.seal();
    for (Set set = 1; set <= stops.all(); ++set) {
        if (stops.fit(set, context.problem, depot_)) {
            const Set least = layout.most_vehicles == 1 ? set : stops.leader_of(set);
            std::size_t steps = 0;
            for (Set own = set; own >= least; own = stops.before(own, set), ++steps) {
                if (!singles_.empty(own) && !fleets_.empty(set - own))
                    fleets_.offer_sums(singles_, own, fleets_, set - own, layout.limits);
            }
            context.meter.count(steps);
        }
        fleets_.seal();
    }
}

void SitePlans::open(const Context& context, const Layout& layout, const Totals& totals) {
    const model::Problem& problem = context.problem;
    const model::Site& site = problem.depots[depot_];
    const double handling_cost = problem.terms_of_site(depot_).handling_cost;
    std::vector<double> label(opened_.width());
    for (Set set = 0; set <= context.stops.all(); ++set) {
        for (const int fleet : fleets_.front(set)) {
            std::copy_n(fleets_[fleet], label.size(), label.begin());
            label[cost_amount] += handling_cost * context.stops.load(set, 0).nominal;
            if (set != 0 && !site.forced_open) {
                label[cost_amount] += site.opening_cost;
                if (totals.open_sites >= 0) label[totals.open_sites] = 1;
            }
            const double* tight = fleets_[fleet] + layout.first_tight;
            for (const int load : layout.tight) {
                label[slack_amount] += problem.load_weight(load) *
                                       model::depot_shortfall(tight[0], tight[1],
                                                              problem.depot_capacity(depot_, load));
                tight += 2;
            }
            if (std::ranges::equal(label, totals.limits, std::less_equal()))
                opened_.offer(label.data(), {fleet});
        }
        opened_.seal();
    }
}

void SitePlans::add_routes(int label, model::Plan& plan) const {
    for (int fleet = opened_.origin(label).first; fleet != 0;
         fleet = fleets_.origin(fleet).second) {
        const auto [type, vehicle] = singles_.origin(fleets_.origin(fleet).first);
        int trip = 0;
        for (std::vector<int>& groups : by_kind_.at(problem_->type(type).kind).trips_of(vehicle))
            plan.routes.push_back({depot_, std::move(groups), type, trip++});
    }
}

}  // namespace depotwise::enumeration
