#include "recourse/day_fleet.hpp"

#include <algorithm>
#include <cmath>
#include <cstdint>
#include <iterator>
#include <map>

namespace depotwise::recourse {
namespace {

constexpr std::size_t most_groups = 24;
constexpr std::size_t stretch_ends = 4;

/// The kinds and the depots that can take an order. Depots beyond a word's bits share them.
using Takers = std::pair<std::uint64_t, std::uint64_t>;

bool within(const Takers& some, const Takers& all) {
    return (some.first & ~all.first) == 0 && (some.second & ~all.second) == 0;
}

/// Everything, and then the sets that confine the most orders.
std::vector<Takers> sets_to_try(const std::vector<Takers>& of_orders) {
    constexpr auto any = ~std::uint64_t{0};
    Takers all;
    for (const Takers& own : of_orders) all = {all.first | own.first, all.second | own.second};
    std::map<Takers, int> counts{{all, 0}};
    for (const auto& [kinds, depots] : of_orders) {
        for (const Takers& set : {Takers{kinds, depots}, Takers{kinds, any}, Takers{any, depots}})
            ++counts[{set.first & all.first, set.second & all.second}];
    }
    std::vector<Takers> sets{all};
    for (const auto& [set, count] : counts) {
        if (set != all) sets.push_back(set);
    }
    std::stable_sort(sets.begin() + 1, sets.end(),
                     [&](const Takers& a, const Takers& b) { return counts[a] > counts[b]; });
    sets.resize(std::min(sets.size(), most_groups));
    return sets;
}

}  // namespace

DayFleet::DayFleet(const model::Problem& day, const LeastTravel& travel)
    : day_(day), travel_(travel) {
    for (int order = 0; order < day.customer_count(); ++order) {
        if (day.customers[order].skip_slack > 0) orders_.push_back(order);
    }
    for (int depot = 0; depot < day.depot_count(); ++depot) {
        for (int type = 0; type < day.type_count(); ++type) {
            const int vehicles = std::min(day.most_vehicles(depot, type), day.customer_count());
            if (vehicles <= 0) continue;
            squads_.push_back({depot, type, vehicles});
            ways_.push_back(&travel.of_depot(depot));
        }
    }
    kept_.resize(day.customers.size() * squads_.size());
    for (const int order : orders_) {
        for (int squad = 0; squad < squad_count(); ++squad)
            kept_[order * squads_.size() + squad] = rules_kept(squad, order);
    }
}

bool DayFleet::holds(int type, int order) const {
    for (int load = 0; load < day_.load_count(); ++load) {
        if (day_.demand(order, load).nominal > widened(day_.type(type).capacity_of(load)))
            return false;
    }
    return true;
}

bool DayFleet::may_visit(int squad, int order) const {
    const int customer = day_.whole_of(order);
    return day_.allows(order, squads_[squad].type) &&
           std::isfinite(ways_[squad]->out[customer].cost + ways_[squad]->back[customer].cost);
}

Call DayFleet::call(int squad, int order) const {
    const model::SiteTerms& site = day_.terms_of_site(squads_[squad].depot);
    const model::OrderTerms& terms = day_.terms_of_order(order);
    const Way& out = ways_[squad]->out[day_.whole_of(order)];
    const Way& back = ways_[squad]->back[day_.whole_of(order)];
    const model::VehicleType& type = type_of(squad);
    Call bounds{.lead_in = site.loading_time + time_of(day_, type, out),
                .lead_out = time_of(day_, type, back),
                .distance = type.usage(out.cost + back.cost, 0).distance};
    bounds.earliest = std::max(terms.window.earliest,
                               std::max(site.window.earliest, terms.release_time) + bounds.lead_in);
    bounds.latest =
        std::min(widened(terms.window.latest), widened(site.window.latest) - bounds.lead_out -
                                                   day_.customers[order].service_time);
    return bounds;
}

Rules DayFleet::rules_kept(int squad, int order) const {
    if (!holds(squads_[squad].type, order)) return Rules::none;
    for (int load = 0; load < day_.load_count(); ++load) {
        if (day_.demand(order, load).nominal >
            widened(day_.depot_capacity(squads_[squad].depot, load)))
            return Rules::none;
    }
    if (!may_visit(squad, order)) return Rules::loads;
    const Call alone = call(squad, order);
    const double duration = alone.lead_in + day_.customers[order].service_time + alone.lead_out;
    const bool in_time = alone.earliest <= alone.latest &&
                         duration <= widened(type_of(squad).max_duration) &&
                         alone.distance <= widened(type_of(squad).max_distance);
    return in_time ? Rules::clock : Rules::access;
}

std::vector<Group> DayFleet::groups(Rules rules) const {
    std::vector<Takers> of_squads;
    int depots = 0;
    for (int squad = 0; squad < squad_count(); ++squad) {
        if (squad > 0 && squads_[squad].depot != squads_[squad - 1].depot) ++depots;
        of_squads.emplace_back(std::uint64_t{1} << type_of(squad).kind,
                               std::uint64_t{1} << depots % 64);
    }
    std::vector<Takers> of_orders;
    for (const int order : orders_) {
        Takers& takers = of_orders.emplace_back();
        for (int squad = 0; squad < squad_count(); ++squad) {
            if (!can_take(squad, order, rules)) continue;
            takers.first |= of_squads[squad].first;
            takers.second |= of_squads[squad].second;
        }
    }
    std::vector<Group> found;
    for (const Takers& set : sets_to_try(of_orders)) {
        Group& group = found.emplace_back();
        for (std::size_t index = 0; index < orders_.size(); ++index) {
            if (within(of_orders[index], set)) group.orders.push_back(orders_[index]);
        }
        for (int squad = 0; squad < squad_count(); ++squad) {
            if (within(of_squads[squad], set)) group.squads.push_back(squad);
        }
    }
    if (rules == Rules::clock) add_stretches(found);
    std::erase_if(found, [](const Group& group) { return group.orders.empty(); });
    return found;
}

void DayFleet::add_stretches(std::vector<Group>& groups) const {
    const auto add = [&](double Window::*end, const auto& inside) {
        std::vector<double> ends;
        for (const int order : orders_) ends.push_back(day_.terms_of_order(order).window.*end);
        for (const double moment : spread_of(std::move(ends), stretch_ends)) {
            Group part{.squads = groups.front().squads};
            std::ranges::copy_if(orders_, std::back_inserter(part.orders), [&](int order) {
                return inside(day_.terms_of_order(order).window.*end, moment);
            });
            if (part.orders.size() < orders_.size()) groups.push_back(std::move(part));
        }
    };
    add(&Window::latest, std::less_equal());
    add(&Window::earliest, std::greater_equal());
}

double DayFleet::supply(const Group& group, const std::function<double(int)>& of_vehicle,
                        const std::function<double(int)>& of_depot) const {
    // Two bounds: each depot hires all it may; or hired vehicles need no depot.
    double with_hire = 0;
    double owned = 0;
    std::vector<double> best_hired(day_.type_count());
    std::vector<std::pair<double, int>> here;
    for (auto next = group.squads.begin(); next != group.squads.end();) {
        const int depot = squads_[*next].depot;
        here.clear();
        for (; next != group.squads.end() && squads_[*next].depot == depot; ++next) {
            const double amount = of_vehicle(*next);
            if (!(amount > 0)) continue;
            here.emplace_back(amount, *next);
            double& best = best_hired[squads_[*next].type];
            if (type_of(*next).hired) best = std::max(best, amount);
        }
        std::ranges::sort(here, std::greater());
        const auto best_of = [&](bool hiring) {
            double total = 0;
            int room = day_.depots[depot].max_vehicles;
            for (const auto& [amount, squad] : here) {
                const int taken = std::min(room, squads_[squad].vehicles);
                if (taken == 0 || (type_of(squad).hired && !hiring)) continue;
                total += taken * amount;
                room -= taken;
            }
            return of_depot ? std::min(total, of_depot(depot)) : total;
        };
        with_hire += best_of(true);
        owned += best_of(false);
    }
    for (int type = 0; type < day_.type_count(); ++type)
        owned += best_hired[type] * day_.type(type).count;
    return std::min(with_hire, owned);
}

std::vector<double> spread_of(std::vector<double> values, std::size_t count) {
    std::erase_if(values, [](double value) { return !std::isfinite(value); });
    std::ranges::sort(values);
    values.erase(std::unique(values.begin(), values.end()), values.end());
    if (values.size() <= count) return values;
    std::vector<double> picked(count);
    for (std::size_t place = 0; place < count; ++place)
        picked[place] = values[place * (values.size() - 1) / (count - 1)];
    return picked;
}

}  // namespace depotwise::recourse
