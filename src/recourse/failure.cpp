#include "recourse/failure.hpp"

#include <algorithm>

#include "packing/pack.hpp"
#include "recourse/fleet_bounds.hpp"

namespace depotwise::recourse {
namespace {

/// Whether for some order, no squad passes `suits(squad, order)`.
bool any_order_without(const DayFleet& fleet, const auto& suits) {
    return std::ranges::any_of(fleet.orders(), [&](int order) {
        for (int squad = 0; squad < fleet.squad_count(); ++squad) {
            if (suits(squad, order)) return false;
        }
        return true;
    });
}

/// By one that may visit it, whether or not the design has any.
bool held_by_a_type(const DayFleet& fleet, int order) {
    for (int type = 0; type < fleet.day().type_count(); ++type) {
        if (fleet.day().allows(order, type) && fleet.holds(type, order)) return true;
    }
    return false;
}

bool has_clock(const model::Problem& day) {
    const auto closes = [](const auto& terms) { return terms.window.latest < model::infinity; };
    return day.vehicle.limited() ||
           std::ranges::any_of(day.other_types, &model::VehicleType::limited) ||
           std::ranges::any_of(day.site_terms, closes) ||
           std::ranges::any_of(day.order_terms, closes);
}

bool refuted(const DayFleet& fleet, Rules rules) {
    const auto takes = [&](int squad, int order) { return fleet.can_take(squad, order, rules); };
    if (any_order_without(fleet, takes)) return true;
    const bool timed = rules == Rules::clock && has_clock(fleet.day());
    const auto overwhelmed = [&](const Group& group) {
        return too_much_load(fleet, group, rules) || (timed && too_little_time(fleet, group));
    };
    return std::ranges::any_of(fleet.groups(rules), overwhelmed) || no_loading_fits(fleet, rules);
}

/// With one type and one load, the packer knows more than the bounds.
bool does_not_pack(const DayFleet& fleet) {
    const model::Problem& day = fleet.day();
    if (!model::supports(model::Solver::packing_bounds, day)) return refuted(fleet, Rules::loads);
    std::vector<double> sizes;
    for (const int order : fleet.orders()) sizes.push_back(day.customers[order].demand.nominal);
    return packing::pack(packing::Fleet(day), sizes).fit == packing::Fit::no;
}

}  // namespace

std::string_view name_of(Cause cause) {
    return cause == Cause::load ? "load" : cause == Cause::time ? "time" : "fleet";
}

bool proven_to_fail(const model::Problem& day, const LeastTravel& travel) {
    return refuted(DayFleet(day, travel), Rules::clock);
}

HopelessOrders hopeless_orders(const model::Problem& day, const LeastTravel& travel) {
    const DayFleet fleet(day, travel);
    HopelessOrders hopeless;
    for (const int order : fleet.orders()) {
        if (!held_by_a_type(fleet, order)) hopeless.too_large.push_back(order);
        bool suited = false;
        bool reached = false;
        for (int squad = 0; squad < fleet.squad_count(); ++squad) {
            suited |= fleet.can_take(squad, order, Rules::loads) &&
                      day.allows(order, fleet.squad(squad).type);
            reached |= fleet.can_take(squad, order, Rules::clock);
        }
        if (suited && !reached) hopeless.out_of_reach.push_back(order);
    }
    return hopeless;
}

Cause cause_of_failure(const model::Problem& day, const LeastTravel& travel) {
    if (model::supports(model::Solver::packing_verdict, day))
        return model::deliverable(day) > 0 ? Cause::load : Cause::fleet;
    const DayFleet fleet(day, travel);
    const auto visits = [&](int squad, int order) { return fleet.may_visit(squad, order); };
    if (any_order_without(fleet, visits)) return Cause::fleet;
    const auto held = [&](int order) { return held_by_a_type(fleet, order); };
    if (!std::ranges::all_of(fleet.orders(), held) || does_not_pack(fleet)) return Cause::load;
    const bool restricted =
        day.travel->has_missing_arcs() ||
        std::ranges::any_of(day.order_terms, [](const auto& terms) { return ~terms.allowed != 0; });
    if (restricted && refuted(fleet, Rules::access)) return Cause::fleet;
    if (has_clock(day)) return Cause::time;
    return restricted ? Cause::fleet : Cause::load;
}

}  // namespace depotwise::recourse
