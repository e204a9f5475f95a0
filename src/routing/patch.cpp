#include "routing/patch.hpp"

#include <cassert>
#include <cstring>
#include <limits>

namespace depotwise::routing {
namespace {

// In mean orders.
constexpr float most_vehicle_excess = 1.5F;

template <typename Value>
void copy_lanes(Value* to, const Value* from) {
    std::memcpy(to, from, lanes * sizeof(Value));
}

}  // namespace

Patch::Patch(const ScaledProblem& scaled)
    : scaled_(scaled),
      network_(scaled.network),
      scan_(fastest_scan(network_)),
      has_depth_(network_.metric() == Network::Metric::sphere),
      near_depots_(scaled),
      arcs_(static_cast<int>(scaled.active.size()) + most_slots + 3 * lanes),
      arc_from_(network_.places()),
      places_(scaled.active.size()),
      legs_(scaled.active.size() + 1) {}

void Patch::begin(const Solution& solution, const Penalties& penalties) {
    solution_ = &solution;
    near_depots_.follow(solution);
    penalties_ = &penalties;
    slack_priced_ = penalties.slack_target < model::infinity;
    arcs_.count = new_routes_ = slot_count_ = depot_count_ = removed_count_ = left_out_count_ = 0;
    cost_ = depot_excess_ = duration_excess_ = vehicle_excess_ = 0;
    insertion_.vehicle_excess_penalty = static_cast<float>(penalties.vehicle_excess);
    insertion_.most_vehicle_excess = most_vehicle_excess;
    slack_ = solution.slack();
    slack_price_before_ = penalties.of_slack(slack_);
    insertion_.slack_penalty = slack_priced_ ? static_cast<float>(penalties.slack) : 0;
    insertion_.depot_excess_penalty = static_cast<float>(penalties.depot_excess);
    insertion_.duration_excess_penalty =
        scaled_.timed() ? static_cast<float>(penalties.duration_excess) : 0;
}

inline void Patch::publish_depot(int depot) {
    const LocalDepot& state = depots_[depot];
    residual_.depot_load[depot] = static_cast<float>(above(state.capacity, state.load.nominal));
    if (!slack_priced_) return;
    const double shortfall = state.shortfall(state.capacity);
    residual_.depot_route_excess[depot] = static_cast<float>(shortfall - state.route_excess);
    residual_.depot_worst_load[depot] =
        static_cast<float>(shortfall + state.capacity - state.load.worst);
}

inline void Patch::publish(int slot) {
    const Slot& state = slots_[slot];
    residual_.load[slot] = static_cast<float>(scaled_.vehicle_capacity - state.load.nominal);
    residual_.start_cost[slot] =
        state.size == 0 ? static_cast<float>(depots_[state.depot].vehicle_cost) : 0;
    if (slack_priced_) {
        residual_.worst_load[slot] =
            static_cast<float>(above(scaled_.vehicle_capacity, state.load.worst));
    }
    if (scaled_.timed())
        residual_.time[slot] = static_cast<float>(above(scaled_.max_duration, state.duration));
}

inline int Patch::local_depot(int site) {
    for (int depot = 0; depot < depot_count_; ++depot) {
        if (depots_[depot].site == site) return depot;
    }
    if (depot_count_ == most_local_depots) return -1;
    const model::Site& scaled = scaled_.sites[site];
    depots_[depot_count_] = {solution_->depot(site), site, scaled.capacity, scaled.vehicle_cost};
    publish_depot(depot_count_);
    return depot_count_++;
}

inline int Patch::open_slot(int index, int site, const Route* route) {
    const int depot = slot_count_ < most_slots ? local_depot(site) : -1;
    if (depot < 0) return -1;
    slots_[slot_count_] =
        route != nullptr
            ? Slot{index, depot, route->size(), false, route->load, route->travel + route->service}
            : Slot{index, depot, 0, false, {}, 0};
    residual_.depot[slot_count_] = depot;
    return slot_count_++;
}

inline void Patch::change_load(int slot, Load load, double travel, double service, int customers) {
    Slot& route = slots_[slot];
    LocalDepot& depot = depots_[route.depot];
    const int vehicles =
        static_cast<int>(route.size == 0) - static_cast<int>(route.size + customers == 0);
    cost_ += travel + vehicles * depot.vehicle_cost;
    depot_excess_ += above(depot.load.nominal + load.nominal, depot.capacity) -
                     above(depot.load.nominal, depot.capacity);
    vehicle_excess_ += above(route.load.nominal + load.nominal, scaled_.vehicle_capacity) -
                       above(route.load.nominal, scaled_.vehicle_capacity);
    if (slack_priced_) {
        const double before = depot.shortfall(depot.capacity);
        depot.route_excess += above(route.load.worst + load.worst, scaled_.vehicle_capacity) -
                              above(route.load.worst, scaled_.vehicle_capacity);
        depot.load.worst += load.worst;
        slack_ += depot.shortfall(depot.capacity) - before;
    }
    depot.load.nominal += load.nominal;
    if (scaled_.timed()) {
        duration_excess_ -= above(route.duration, scaled_.max_duration);
        route.duration += travel + service;
        duration_excess_ += above(route.duration, scaled_.max_duration);
    }
    route.load += load;
    route.size += customers;
    route.touched = true;
    publish(slot);
    publish_depot(route.depot);
}

inline void Patch::copy_arcs(const Route& route, int first, int last, int slot) {
    // Whole lanes at a time: what goes past the end is overwritten or sealed off.
    int* const numbers = arcs_[Arcs::from] + arcs_.count;
    float* const values = arcs_.row(0) + arcs_.count;
    const std::ptrdiff_t stride = arcs_.row(1) - arcs_.row(0);
    const int* const places = route.places() + first;
    const float* const legs = route.legs() + first;
    const std::ptrdiff_t route_stride = route.coordinates(0) - route.legs();
    const bool has_depth = has_depth_;
    arcs_.count += last - first;
    int stop = 0;
    do {
        const auto copy_axis = [&](int axis) {
            const float* source = legs + (axis + 1) * route_stride + stop;
            copy_lanes(values + (Arcs::from_x + axis) * stride + stop, source);
            copy_lanes(values + (Arcs::to_x + axis) * stride + stop, source + 1);
        };
        copy_lanes(numbers + stop, places + stop);
        copy_lanes(numbers + Arcs::to * stride + stop, places + stop + 1);
        std::fill_n(numbers + Arcs::slot * stride + stop, lanes, slot);
        copy_lanes(values + stop, legs + stop);
        copy_axis(0);
        copy_axis(1);
        if (has_depth) copy_axis(2);
    } while ((stop += lanes) < last - first);
}

inline void Patch::set_end(int arc, int end, int place) {
    const std::array<float, 3> point = network_.point(place);
    arcs_.row(end)[arc] = point[0];
    arcs_.row(end + 1)[arc] = point[1];
    if (has_depth_) arcs_.row(end + 2)[arc] = point[2];
}

inline void Patch::add_arc(int from, int to, float leg, int slot) {
    const int arc = arcs_.count++;
    arcs_[Arcs::from][arc] = from;
    arcs_[Arcs::to][arc] = to;
    arcs_[Arcs::slot][arc] = slot;
    arcs_.row(Arcs::leg)[arc] = leg;
    set_end(arc, Arcs::from_x, from);
    set_end(arc, Arcs::to_x, to);
}

bool Patch::add_route(int index) {
    const Route& route = solution_->route(index);
    const int slot = open_slot(index, route.depot(), &route);
    if (slot < 0) return false;
    publish(slot);
    copy_arcs(route, 0, route.size() + 1, slot);
    return true;
}

bool Patch::add_cut_route(int index, const Cut& cut) {
    const Route& route = solution_->route(index);
    const int count = (cut.last - cut.first) - (cut.kept_last - cut.kept_first);
    const int slot =
        removed_count_ + count <= most_removed ? open_slot(index, route.depot(), &route) : -1;
    if (slot < 0) return false;
    const int* places = route.places();
    Load load;
    double travel = 0;
    double service = 0;
    int copied = 0;
    const auto remove = [&](int first, int last) {
        copy_arcs(route, copied, first - 1, slot);
        const float bridge = network_.arc(places[first - 1], places[last]);
        add_arc(places[first - 1], places[last], bridge, slot);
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
    copy_arcs(route, copied, route.size() + 1, slot);
    change_load(slot, load, travel, service, -count);
    return true;
}

bool Patch::add_moved_route(int index, int depot) {
    const Route& route = solution_->route(index);
    if (free_slots() < 2 || depot_count_ + 2 > most_local_depots || !add_empty_route(depot))
        return false;
    const auto customers = route.customers();
    const int first = cheapest_rerooting(network_, route, depot).first;
    std::rotate_copy(customers.begin(), customers.begin() + first, customers.end(),
                     places_.begin());
    moved_.assign(scaled_, depot, std::span(places_).first(customers.size()));
    const int target = slot_count_ - 1;
    --arcs_.count;
    copy_arcs(moved_, 0, moved_.size() + 1, target);
    change_load(target, moved_.load, moved_.travel, moved_.service, moved_.size());

    const int source = open_slot(index, route.depot(), &route);
    add_arc(route.depot(), route.depot(), 0, source);
    change_load(source, Load{} - route.load, -route.travel, -route.service, -route.size());
    return true;
}

bool Patch::add_empty_route(int depot) {
    const int most_vehicles = scaled_.sites[depot].max_vehicles;
    if (solution_->depot(depot).vehicles >= most_vehicles) return false;
    const int slot = open_slot(-1, depot, nullptr);
    if (slot < 0) return false;
    // A slot holds on to its vehicle whether or not it has customers.
    int& vehicles = depots_[slots_[slot].depot].vehicles;
    if (vehicles == most_vehicles) {
        --slot_count_;
        return false;
    }
    ++vehicles;
    publish(slot);
    add_arc(depot, depot, 0, slot);
    return true;
}

void Patch::pick_up(int place) {
    if (removed_count_ == most_removed) return;
    removed_[removed_count_++] = place;
    cost_ -= scaled_.orders[place].skip_cost;
    slack_ -= scaled_.orders[place].skip_slack;
}

void Patch::seal(int far_depot) {
    far_depot_ = far_depot;
    // Each insertion and each further empty route takes one more arc.
    const int end = arcs_.count + removed_count_ + free_slots() + lanes;
    for (int arc = arcs_.count; arc < end; arc += lanes) {
        std::fill_n(&arcs_.row(Arcs::leg)[arc], lanes, -std::numeric_limits<float>::infinity());
    }
}

inline void Patch::leave_out(int place) {
    left_out_[left_out_count_++] = place;
    cost_ += scaled_.orders[place].skip_cost;
    slack_ += scaled_.orders[place].skip_slack;
}

inline void Patch::split_arc(int arc, int place) {
    const model::Order& order = scaled_.orders[place];
    const int slot = arcs_[Arcs::slot][arc];
    const float there = network_.arc(arcs_[Arcs::from][arc], place);
    const float onward = network_.arc(place, arcs_[Arcs::to][arc]);
    const double detour = static_cast<double>(there) + onward - arcs_.row(Arcs::leg)[arc];
    add_arc(place, arcs_[Arcs::to][arc], onward, slot);
    arcs_[Arcs::to][arc] = place;
    arcs_.row(Arcs::leg)[arc] = there;
    set_end(arc, Arcs::to_x, place);

    change_load(slot, order.demand, detour, order.service_time, 1);
}

bool Patch::offer_vehicle(int site) {
    for (int slot = 0; slot < slot_count_; ++slot) {
        if (slots_[slot].size == 0 && depots_[slots_[slot].depot].site == site) return true;
    }
    if (solution_->route_count() + new_routes_ >= penalties_->most_routes) return false;
    ++new_routes_;
    return add_empty_route(site);
}

void Patch::offer_vehicles(int place) {
    int wanted = 2;
    for (const int site : near_depots_.of(place)) {
        if (offer_vehicle(site) && --wanted == 0) break;
    }
    if (far_depot_ >= 0) offer_vehicle(far_depot_);
}

Choice Patch::scan_empty_routes() const {
    ResidualCapacity only_empty = residual_;
    for (int slot = 0; slot < slot_count_; ++slot) {
        if (slots_[slot].size > 0)
            only_empty.start_cost[slot] = std::numeric_limits<float>::infinity();
    }
    const Choice choice = scan_(network_, arcs_, only_empty, insertion_);
    return choice.arc >= 0 ? choice : scan_(network_, arcs_, residual_, insertion_);
}

bool Patch::insert(int place, Placement placement, const float* blinks, double allowed) {
    const model::Order& order = scaled_.orders[place];
    insertion_.place = place;
    insertion_.load = static_cast<float>(order.demand.nominal);
    insertion_.worst_load = static_cast<float>(order.demand.worst);
    insertion_.service_time = static_cast<float>(order.service_time);
    insertion_.free_slack = static_cast<float>(above(penalties_->slack_target, slack_));
    insertion_.blinks = blinks;

    Choice choice = scan_(network_, arcs_, residual_, insertion_);
    if (placement == Placement::on_new_route) {
        offer_vehicles(place);
        choice = scan_empty_routes();
    } else if (const double alone = near_depots_.least_cost_alone(place); choice.cost > alone) {
        if (order.visit == model::Visit::required && change() + alone > allowed) return false;
        offer_vehicles(place);
        choice = scan_(network_, arcs_, residual_, insertion_);
    }
    const auto skipping_cost = [&] {
        return order.skip_cost + penalties_->of_slack(slack_ + order.skip_slack) -
               penalties_->of_slack(slack_);
    };
    if (choice.arc < 0 || order.demand.nominal > scaled_.vehicle_capacity ||
        (order.visit == model::Visit::optional && placement == Placement::if_it_pays &&
         skipping_cost() < choice.cost)) {
        leave_out(place);
    } else {
        split_arc(choice.arc, place);
    }
    return change() <= allowed;
}

bool Patch::differs() const {
    if (cost_ != 0) return true;
    for (int slot = 0; slot < slot_count_; ++slot) {
        const Slot& state = slots_[slot];
        if (state.route < 0 ? state.size > 0
                            : state.load.worst != solution_->route(state.route).load.worst) {
            return true;
        }
    }
    return false;
}

void Patch::commit(Solution& solution) {
    const int depots = network_.depots();
    std::array<int, most_slots> first_arc{};
    for (int arc = 0; arc < arcs_.count; ++arc) {
        const int from = arcs_[Arcs::from][arc];
        *(from < depots ? &first_arc[arcs_[Arcs::slot][arc]] : &arc_from_[from]) = arc;
    }
    bool emptied = false;
    for (int slot = 0; slot < slot_count_; ++slot) {
        const Slot& state = slots_[slot];
        if (!state.touched) continue;
        int arc = first_arc[slot];
        for (int stop = 0; stop < state.size; ++stop) {
            legs_[stop] = arcs_.row(Arcs::leg)[arc];
            arc = arc_from_[places_[stop] = arcs_[Arcs::to][arc]];
        }
        legs_[state.size] = arcs_.row(Arcs::leg)[arc];
        solution.set_route(state.route, depots_[state.depot].site,
                           std::span(places_).first(state.size), legs_.data());
        emptied |= state.size == 0;
    }
    for (int index = 0; index < left_out_count_; ++index) solution.leave_out(left_out_[index]);
    if (emptied) solution.drop_empty_routes();
}

}  // namespace depotwise::routing
