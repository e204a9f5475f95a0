#include "io/greenfield.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <unordered_set>

#include "io/cells/words.hpp"
#include "io/units/convert.hpp"
#include "io/units/parse.hpp"
#include "location/greenfield.hpp"
#include "model/fleet.hpp"
#include "model/problem.hpp"
#include "recourse/days.hpp"

namespace depotwise::io {
namespace {

/// The size of what each customer orders on an average day.
std::vector<double> mean_demands(const Instance& instance, std::optional<int> first) {
    const model::CommonRules rules{.load_weights = model::load_weights_of(instance)};
    std::vector<double> demands;
    demands.reserve(instance.customers.size());
    for (const auto& customer : instance.customers) {
        const double chance = recourse::order_probability(customer);
        double order = 0;
        for (int load = 0; load < rules.load_count(); ++load) {
            const double demand = model::demand_of(customer, load);
            order += rules.load_weight(load) *
                     (demand > 0 ? demand : model::deviation_of(customer, load));
        }
        demands.push_back(first && std::ssize(demands) >= *first ? 0 : chance * order);
    }
    return demands;
}

/// A proposed site has only an opening cost and a capacity, which could favour it unseen.
void tell_missing_terms(const Instance& instance, const Greenfield& wish, Reading& reading) {
    if (wish.capacity && instance.loads.size() > 1) {
        reading.note(fmt::format(
            "`depot_capacity` limits {}; the other loads are unlimited at proposed sites",
            shown(instance.loads.front())));
    }
    const auto has_terms = [](const Depot& site) {
        return site.window != Window{} || site.loading_time > 0 || site.handling_cost > 0;
    };
    if (!wish.recorded.empty() || std::ranges::none_of(instance.depots, has_terms)) return;
    reading.warn(
        "unlike the listed sites, proposed ones have no window, loading time or handling "
        "cost; to give them these, write the instance out with `convert` and edit it");
}

double daily_opening_cost(const Amount& cost, Instance& instance, Reading& reading) {
    auto& units = instance.units;
    if (cost.unit.of != nullptr && units.currency.empty()) units.currency = cost.unit.of->name;
    if (cost.unit.per != nullptr) units.days_per_year = reading.stated().days_per_year;
    const Unit daily{parse_unit(units.currency).value_or(Unit{}).of, measure_named("day")};
    return cost.value * conversion({cost.unit, "`opening_cost`"}, {daily, "the rest"}, reading);
}

double daily_capacity(const Amount& capacity, Reading& reading) {
    const Unit& load = reading.stated().demand.unit;
    const std::string& place = reading.stated().demand.place;
    if (capacity.unit.of != nullptr && load.of == nullptr) {
        reading.note(
            fmt::format("the demands have no unit, so they are read in {}, like `depot_capacity`",
                        capacity.unit.of->name));
    }
    const Measure* day = capacity.unit.per == nullptr ? nullptr : measure_named("day");
    return capacity.value *
           conversion({capacity.unit, "`depot_capacity`"}, {{load.of, day}, place}, reading);
}

/// Those of an earlier run stay, and new ones make up the number.
std::vector<ProposedSite> wanted_sites(const Instance& instance, const Greenfield& wish) {
    auto sites = wish.recorded;
    const auto count = static_cast<std::size_t>(wish.count.value_or(0));
    if (sites.size() >= count) return sites;
    std::unordered_set<std::string> taken;
    for (const auto& site : sites) taken.insert(site.customer);
    for (auto& site :
         location::propose_sites(instance, mean_demands(instance, wish.first), count)) {
        if (sites.size() == count || taken.contains(site.customer)) continue;
        if (!wish.recorded.empty()) {
            site.opening_cost = wish.recorded.front().opening_cost;
            site.capacity = wish.recorded.front().capacity;
        }
        sites.push_back(std::move(site));
    }
    return sites;
}

void tell_sites(const std::vector<ProposedSite>& sites, const Greenfield& wish, Reading& reading) {
    std::vector<std::string> names;
    names.reserve(sites.size());
    for (const auto& site : sites) names.push_back(shown(site.id));
    const auto& terms = sites.front();
    reading.note(fmt::format(
        "{} {} at customers, each at {:g} a day and {}: {}",
        wish.recorded.empty() ? "`greenfield` proposes" : "the result brings",
        counted(sites.size(), "site"), terms.opening_cost,
        terms.capacity ? fmt::format("for a load of {:g}", *terms.capacity) : "of any size",
        first_few(names)));
    if (!wish.recorded.empty()) return;
    if (std::ssize(sites) < wish.count) {
        reading.note(fmt::format("only {} of the customers' places have demand", sites.size()));
    }
    if (!wish.opening_cost) {
        reading.warn(
            "the proposed sites are free, so too many may open; give what one costs a day with "
            "`opening_cost`");
    }
}

}  // namespace

std::vector<ProposedSite> add_greenfield_sites(Instance& instance, Reading& reading) {
    const auto& wish = reading.options().greenfield;
    auto sites = wanted_sites(instance, wish);
    if (sites.empty()) reading.fail("`greenfield` puts sites at customers, but there are none");
    if (!wish.opening_cost && wish.recorded.empty() &&
        std::ranges::any_of(instance.depots, &Depot::opening_cost)) {
        reading.fail(
            "the listed sites have a rent, so free proposed ones would always win; give what one "
            "costs with `opening_cost`, or `opening_cost` 0");
    }
    if (wish.opening_cost) {
        const double cost = daily_opening_cost(*wish.opening_cost, instance, reading);
        for (auto& site : sites) site.opening_cost = cost;
    }
    if (wish.capacity) {
        const double capacity = daily_capacity(*wish.capacity, reading);
        for (auto& site : sites) site.capacity = capacity;
    }
    tell_missing_terms(instance, wish, reading);
    location::add_sites(instance, sites);
    tell_sites(sites, wish, reading);
    return sites;
}

}  // namespace depotwise::io
