#pragma once

#include <algorithm>
#include <array>
#include <cstring>
#include <limits>
#include <span>
#include <vector>

#include "routing/scan.hpp"

namespace depotwise::routing {

/// The arcs of a patch's routes: copied from a solution, split by insertions, and read back as
/// routes. It is all inline, for the inner loop.
class PatchArcs {
public:
    explicit PatchArcs(const ScaledProblem& scaled)
        : network_(scaled.network),
          has_depth_(network_.metric() == Network::Metric::sphere),
          arcs_(static_cast<int>(scaled.active.size()) + most_slots + 3 * lanes),
          arc_from_(network_.places()) {}

    const Arcs& arcs() const { return arcs_; }
    int slot_of(int arc) const { return arcs_[Arcs::slot][arc]; }

    void clear() { arcs_.count = 0; }
    /// The arcs that leave a route's stops from `first` up to, not including, `last`.
    /// `Backward` turns each around, which needs symmetric costs.
    template <bool Backward = false>
    void copy(const Route& route, int first, int last, int slot);
    void add(int from, int to, float leg, int slot);
    /// Hides what lies past the end from the scan, for as long as at most `more` arcs are added.
    void seal(int more);
    /// Puts a customer on an arc, and returns the detour.
    double split(int arc, int place);

    /// Prepares for `read`.
    void link();
    /// Fills in the customers of a slot's route, and one leg more than those.
    void read(int slot, std::span<int> places, float* legs) const;

private:
    template <typename Value>
    static void copy_lanes(Value* to, const Value* from) {
        std::memcpy(to, from, lanes * sizeof(Value));
    }
    void set_end(int arc, int end, int place);

    const Network& network_;
    const bool has_depth_;
    Arcs arcs_;
    /// The arc that leaves each slot's depot, and each customer.
    std::array<int, most_slots> first_arc_{};
    std::vector<int> arc_from_;
};

template <bool Backward>
inline void PatchArcs::copy(const Route& route, int first, int last, int slot) {
    constexpr int from = Backward ? 1 : 0;
    constexpr int to = 1 - from;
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
            copy_lanes(values + (Arcs::from_x + axis) * stride + stop, source + from);
            copy_lanes(values + (Arcs::to_x + axis) * stride + stop, source + to);
        };
        copy_lanes(numbers + stop, places + stop + from);
        copy_lanes(numbers + Arcs::to * stride + stop, places + stop + to);
        std::fill_n(numbers + Arcs::slot * stride + stop, lanes, slot);
        copy_lanes(values + stop, legs + stop);
        copy_axis(0);
        copy_axis(1);
        if (has_depth) copy_axis(2);
    } while ((stop += lanes) < last - first);
}

[[gnu::always_inline]] inline void PatchArcs::set_end(int arc, int end, int place) {
    const std::array<float, 3> point = network_.point(place);
    arcs_.row(end)[arc] = point[0];
    arcs_.row(end + 1)[arc] = point[1];
    if (has_depth_) arcs_.row(end + 2)[arc] = point[2];
}

[[gnu::always_inline]] inline void PatchArcs::add(int from, int to, float leg, int slot) {
    const int arc = arcs_.count++;
    arcs_[Arcs::from][arc] = from;
    arcs_[Arcs::to][arc] = to;
    arcs_[Arcs::slot][arc] = slot;
    arcs_.row(Arcs::leg)[arc] = leg;
    set_end(arc, Arcs::from_x, from);
    set_end(arc, Arcs::to_x, to);
}

inline void PatchArcs::seal(int more) {
    const int end = arcs_.count + more + lanes;
    for (int arc = arcs_.count; arc < end; arc += lanes) {
        std::fill_n(&arcs_.row(Arcs::leg)[arc], lanes, -std::numeric_limits<float>::infinity());
    }
}

[[gnu::always_inline]] inline double PatchArcs::split(int arc, int place) {
    const float there = network_.arc(arcs_[Arcs::from][arc], place);
    const float onward = network_.arc(place, arcs_[Arcs::to][arc]);
    const double detour = static_cast<double>(there) + onward - arcs_.row(Arcs::leg)[arc];
    add(place, arcs_[Arcs::to][arc], onward, slot_of(arc));
    arcs_[Arcs::to][arc] = place;
    arcs_.row(Arcs::leg)[arc] = there;
    set_end(arc, Arcs::to_x, place);
    return detour;
}

inline void PatchArcs::link() {
    const int depots = network_.depots();
    const int count = arcs_.count;
    for (int arc = 0; arc < count; ++arc) {
        const int from = arcs_[Arcs::from][arc];
        *(from < depots ? &first_arc_[slot_of(arc)] : &arc_from_[from]) = arc;
    }
}

inline void PatchArcs::read(int slot, std::span<int> places, float* legs) const {
    int arc = first_arc_[slot];
    for (int& place : places) {
        *legs++ = arcs_.row(Arcs::leg)[arc];
        place = arcs_[Arcs::to][arc];
        arc = arc_from_[place];
    }
    *legs = arcs_.row(Arcs::leg)[arc];
}

}  // namespace depotwise::routing
