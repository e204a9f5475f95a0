#include "routing/patch.hpp"

#include <cassert>
#include <limits>

namespace depotwise::routing {

Patch::Patch(const ScaledProblem& scaled)
    : scaled_(scaled),
      network_(scaled.network),
      scan_(fastest_scan(network_, scaled.limits.any(), scaled.budget.has_value())),
      near_depots_(scaled),
      slots_(scaled),
      arcs_(scaled),
      insertion_{.most_vehicle_excess = tuning.recreate.most_vehicle_excess},
      places_(scaled.active.size()),
      legs_(scaled.active.size() + 1) {
    if (scaled.budget)
        insertion_.last_peak_share = std::max(static_cast<float>(scaled.budget->last_share),
                                              std::numeric_limits<float>::min());
}

void Patch::begin(const Solution& solution, const Penalties& penalties) {
    solution_ = &solution;
    penalties_ = &penalties;
    near_depots_.follow(solution);
    slots_.begin(solution, penalties);
    arcs_.clear();
    new_routes_ = removed_count_ = left_out_count_ = 0;
    insertion_.vehicle_excess_penalty = static_cast<float>(penalties.vehicle_excess);
    insertion_.slack_penalty = slots_.slack_priced() ? static_cast<float>(penalties.slack) : 0;
    insertion_.gap_penalty = static_cast<float>(penalties.gap);
    insertion_.depot_excess_penalty = static_cast<float>(penalties.depot_excess);
    insertion_.limit_excess_penalty =
        scaled_.limits.any() ? static_cast<float>(penalties.limit_excess) : 0;
}

bool Patch::add_route(int index) {
    const Route& route = solution_->route(index);
    const int slot = slots_.open(index, route);
    if (slot < 0) return false;
    slots_.publish(slot);
    arcs_.copy(route, 0, route.size() + 1, slot);
    return true;
}

bool Patch::add_cut_route(int index, const Cut& cut) {
    const Route& route = solution_->route(index);
    const int count = (cut.last - cut.first) - (cut.kept_last - cut.kept_first);
    const int slot = removed_count_ + count <= most_removed ? slots_.open(index, route) : -1;
    if (slot < 0) return false;
    const int* places = route.places();
    Load load;
    double travel = 0;
    double service = 0;
    int copied = 0;
    const auto remove = [&](int first, int last) {
        arcs_.copy(route, copied, first - 1, slot);
        const float bridge = network_.arc(places[first - 1], places[last]);
        arcs_.add(places[first - 1], places[last], bridge, slot);
        travel += static_cast<double>(bridge) - route.legs()[first - 1];
        for (int stop = first; stop < last; ++stop) {
            const model::Order& order = scaled_.orders[removed_[removed_count_++] = places[stop]];
            load -= order.demand;
            service -= order.service_time;
            travel -= route.legs()[stop];
        }
        copied = last;
    };
    if (cut.kept_first == cut.kept_last) {
        remove(cut.first, cut.last);
    } else {
        remove(cut.first, cut.kept_first);
        remove(cut.kept_last, cut.last);
    }
    arcs_.copy(route, copied, route.size() + 1, slot);
    slots_.change(slot, load, travel, service, -count);
    return true;
}

Patch::Stretch Patch::stretch_of(const Route& route, int first, int last, int first_leg) const {
    Stretch stretch{.size = last - first};
    for (int stop = first; stop < last; ++stop) {
        const model::Order& order = scaled_.orders[route.places()[stop]];
        stretch.load += order.demand;
        stretch.service += order.service_time;
        stretch.travel += route.legs()[first_leg++];
    }
    return stretch;
}

bool Patch::add_crossed_routes(int one, const Cut& one_cut, int other, const Cut& other_cut) {
    const Route& a = solution_->route(one);
    const Route& b = solution_->route(other);
    if (a.depot() != b.depot()) return false;
    const Stretch a_head = stretch_of(a, 1, one_cut.first, 0);
    const Stretch a_tail = stretch_of(a, one_cut.last, a.size() + 1, one_cut.last);
    const Stretch b_head = stretch_of(b, 1, other_cut.first, 0);
    const Stretch b_tail = stretch_of(b, other_cut.last, b.size() + 1, other_cut.last);
    const auto heavier = [&](const Stretch& with_head, const Stretch& with_tail) {
        return std::max(a_head.load.nominal + with_head.load.nominal,
                        a_tail.load.nominal + with_tail.load.nominal);
    };
    const double straight = heavier(b_tail, b_head);
    const double turned = network_.symmetric() ? heavier(b_head, b_tail) : model::infinity;
    if (std::min(straight, turned) > scaled_.vehicle_capacity) return false;

    const auto join = [&](int slot, const Route& old, const Stretch& head, int from, int to,
                          const Stretch& tail) {
        const float bridge = network_.arc(from, to);
        arcs_.add(from, to, bridge, slot);
        slots_.change(
            slot, head.load + tail.load - old.load, head.travel + bridge + tail.travel - old.travel,
            head.service + tail.service - old.service, head.size + tail.size - old.size());
    };
    const int a_slot = slots_.open(one, a);
    const int b_slot = slots_.open(other, b);
    const int a_end = a.places()[one_cut.first - 1];
    const int a_start = a.places()[one_cut.last];
    const int b_end = b.places()[other_cut.first - 1];
    const int b_start = b.places()[other_cut.last];
    arcs_.copy(a, 0, one_cut.first - 1, a_slot);
    if (straight <= turned) {
        join(a_slot, a, a_head, a_end, b_start, b_tail);
        arcs_.copy(b, other_cut.last, b.size() + 1, a_slot);
        arcs_.copy(b, 0, other_cut.first - 1, b_slot);
        join(b_slot, b, b_head, b_end, a_start, a_tail);
        arcs_.copy(a, one_cut.last, a.size() + 1, b_slot);
    } else {
        join(a_slot, a, a_head, a_end, b_end, b_head);
        arcs_.copy<true>(b, 0, other_cut.first - 1, a_slot);
        arcs_.copy<true>(a, one_cut.last, a.size() + 1, b_slot);
        join(b_slot, b, a_tail, a_start, b_start, b_tail);
        arcs_.copy(b, other_cut.last, b.size() + 1, b_slot);
    }
    for (int stop = one_cut.first; stop < one_cut.last; ++stop)
        removed_[removed_count_++] = a.places()[stop];
    for (int stop = other_cut.first; stop < other_cut.last; ++stop)
        removed_[removed_count_++] = b.places()[stop];
    return true;
}

bool Patch::add_moved_route(int index, int depot) {
    const Route& route = solution_->route(index);
    if (slots_.free_slots() < 2 || slots_.free_depots() < 2) return false;
    const int target = slots_.open_empty(depot);
    if (target < 0) return false;
    const auto customers = route.customers();
    const int first = cheapest_rerooting(network_, route, depot).first;
    std::rotate_copy(customers.begin(), customers.begin() + first, customers.end(),
                     places_.begin());
    moved_.assign(scaled_, depot, std::span(places_).first(customers.size()));
    arcs_.copy(moved_, 0, moved_.size() + 1, target);
    slots_.change(target, moved_.load, moved_.travel, moved_.service, moved_.size());

    const int source = slots_.open(index, route);
    arcs_.add(route.depot(), route.depot(), 0, source);
    slots_.change(source, Load{} - route.load, -route.travel, -route.service, -route.size());
    return true;
}

bool Patch::add_empty_route(int depot) {
    const int slot = slots_.open_empty(depot);
    if (slot < 0) return false;
    arcs_.add(depot, depot, 0, slot);
    if (budget_ != nullptr) {
        peaks_[slot].clear();
        slots_.publish_peaks(slot, peaks_[slot], *budget_);
    }
    return true;
}

void Patch::pick_up(int place) {
    if (removed_count_ == most_removed) return;
    removed_[removed_count_++] = place;
    slots_.count_unassigned(scaled_.orders[place], -1);
}

void Patch::seal(int far_depot) {
    far_depot_ = far_depot;
    // Each insertion and each further empty route takes one more arc.
    arcs_.seal(removed_count_ + slots_.free_slots());
    if (scaled_.budget) find_peaks();
}

/// A cut has taken whole worst demands off its route; this puts that right.
[[gnu::noinline]] void Patch::find_peaks() {
    budget_ = slots_.slack_priced() ? &*scaled_.budget : nullptr;
    if (budget_ == nullptr) return;
    const DemandBudget budget = *budget_;
    // Until the first insertion, the arcs lie slot after slot.
    int first_arc = 0;
    for (int slot = 0; slot < slots_.count(); ++slot) {
        const PatchSlots::Slot& state = slots_[slot];
        assert(arcs_.slot_of(first_arc) == slot);
        Peaks& peaks = peaks_[slot];
        if (state.touched) {
            peaks.clear();
            for (int arc = first_arc; arc <= first_arc + state.size; ++arc) {
                const int place = arcs_.arcs()[Arcs::to][arc];
                if (place >= network_.depots()) peaks.add(scaled_.deviation(place), budget);
            }
            const double worst = state.load.nominal + peaks.surge(budget);
            slots_.change(slot, {0, worst - state.load.worst}, 0, 0, 0);
        } else {
            peaks = solution_->route(state.route).peaks;
        }
        slots_.publish_peaks(slot, peaks, budget);
        first_arc += state.size + 1;
    }
}

[[gnu::noinline]] Load Patch::add_to_peaks(int slot, int place) {
    Peaks& peaks = peaks_[slot];
    const double before = peaks.surge(*budget_);
    peaks.add(scaled_.deviation(place), *budget_);
    slots_.publish_peaks(slot, peaks, *budget_);
    const double nominal = scaled_.orders[place].demand.nominal;
    return {nominal, nominal + (peaks.surge(*budget_) - before)};
}

bool Patch::offer_vehicle(int site) {
    for (int slot = 0; slot < slots_.count(); ++slot) {
        if (slots_[slot].size == 0 && slots_.site_of(slot) == site) return true;
    }
    if (solution_->route_count() + new_routes_ >= solution_->most_routes()) return false;
    ++new_routes_;
    return add_empty_route(site);
}

void Patch::offer_vehicles(int place) {
    int wanted = tuning.recreate.depots_offered;
    for (const int site : near_depots_.of(place)) {
        if (offer_vehicle(site) && --wanted == 0) break;
    }
    if (far_depot_ >= 0) offer_vehicle(far_depot_);
}

Choice Patch::scan_empty_routes() const {
    ResidualCapacity only_empty = slots_.residual();
    for (int slot = 0; slot < slots_.count(); ++slot) {
        if (slots_[slot].size > 0)
            only_empty.start_cost[slot] = std::numeric_limits<float>::infinity();
    }
    const Choice choice = scan_(network_, arcs_.arcs(), only_empty, insertion_);
    return choice.arc >= 0 ? choice : scan();
}

bool Patch::insert(int place, Placement placement, const float* blinks, double allowed) {
    const model::Order& order = scaled_.orders[place];
    insertion_.place = place;
    insertion_.load = static_cast<float>(order.demand.nominal);
    insertion_.worst_load = static_cast<float>(order.demand.worst);
    if (scaled_.limits.any()) {
        for (int limit = 0; limit < RouteLimits::count; ++limit)
            insertion_.service[limit] =
                static_cast<float>(scaled_.limits.share_of(limit, order.service_time));
    }
    insertion_.free_slack = static_cast<float>(above(penalties_->slack_target, slots_.slack()));
    insertion_.blinks = blinks;

    Choice choice = scan();
    if (placement == Placement::on_new_route) {
        offer_vehicles(place);
        choice = scan_empty_routes();
    } else if (const double alone = near_depots_.least_cost_alone(place); choice.cost > alone) {
        if (order.visit == model::Visit::required && change() + alone > allowed) return false;
        offer_vehicles(place);
        choice = scan();
    }
    const auto skipping_cost = [&] {
        return order.skip_cost + penalties_->of_slack(slots_.slack() + order.skip_slack) -
               penalties_->of_slack(slots_.slack());
    };
    if (choice.arc < 0 || order.demand.nominal > scaled_.vehicle_capacity ||
        (order.visit == model::Visit::optional && placement == Placement::if_it_pays &&
         skipping_cost() < choice.cost)) {
        left_out_[left_out_count_++] = place;
        slots_.count_unassigned(order, 1);
    } else {
        const int slot = arcs_.slot_of(choice.arc);
        const Load added = budget_ == nullptr ? order.demand : add_to_peaks(slot, place);
        slots_.change(slot, added, arcs_.split(choice.arc, place), order.service_time, 1);
    }
    return change() <= allowed;
}

double Patch::discount_on_gaps() const {
    // A route's gaps cost their penalty in place of their stand-ins, and take no time.
    struct Gaps {
        double length = 0;
        double penalty = 0;
    };
    const auto count = [&](Gaps& gaps, double leg) {
        if (is_gap(leg)) gaps = {gaps.length + leg, gaps.penalty + std::min(leg, penalties_->gap)};
    };
    const auto discount = [&](const Gaps& gaps, double travel, double service) {
        return gaps.length - gaps.penalty +
               penalties_->limit_excess * (scaled_.limits.excess(travel, service) -
                                           scaled_.limits.excess(travel - gaps.length, service));
    };
    std::array<Gaps, most_slots> now{};
    for (int arc = 0; arc < arcs_.arcs().count; ++arc)
        count(now[arcs_.slot_of(arc)], arcs_.arcs().row(Arcs::leg)[arc]);
    double total = 0;
    for (int slot = 0; slot < slots_.count(); ++slot) {
        const PatchSlots::Slot& state = slots_[slot];
        total += discount(now[slot], state.travel, state.service);
        if (state.route < 0 || !is_gap(solution_->route(state.route).travel)) continue;
        const Route& route = solution_->route(state.route);
        Gaps before;
        for (int stop = 0; stop <= route.size(); ++stop) count(before, route.legs()[stop]);
        total -= discount(before, route.travel, route.service);
    }
    return total;
}

bool Patch::differs() const {
    if (slots_.cost_change() != 0) return true;
    for (int slot = 0; slot < slots_.count(); ++slot) {
        const PatchSlots::Slot& state = slots_[slot];
        if (state.route < 0 ? state.size > 0
                            : state.load.worst != solution_->route(state.route).load.worst) {
            return true;
        }
    }
    return false;
}

void Patch::commit(Solution& solution) {
    arcs_.link();
    bool emptied = false;
    for (int slot = 0; slot < slots_.count(); ++slot) {
        const PatchSlots::Slot& state = slots_[slot];
        if (!state.touched) continue;
        const std::span<int> places = std::span(places_).first(state.size);
        arcs_.read(slot, places, legs_.data());
        solution.set_route(state.route, slots_.site_of(slot), places, legs_.data());
        emptied |= state.size == 0;
    }
    for (int index = 0; index < left_out_count_; ++index) solution.leave_out(left_out_[index]);
    if (emptied) solution.drop_empty_routes();
}

}  // namespace depotwise::routing
