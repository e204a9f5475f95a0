#include "recourse/cross_exchange.hpp"

#include <cstring>

namespace depotwise::recourse {
namespace {

// A lane for each length of the order's own string.
using Floats = float __attribute__((vector_size(16)));
using Ints = int __attribute__((vector_size(16)));
constexpr int lengths = 4;
constexpr Ints lane_numbers{0, 1, 2, 3};
constexpr float impossible = 1e30F;

[[gnu::always_inline]] inline Floats four_at(const float* values) {
    Floats four;
    std::memcpy(&four, values, sizeof(four));
    return four;
}
[[gnu::always_inline]] inline Floats arcs_to(const float* row, const int* places) {
    return Floats{row[places[0]], row[places[1]], row[places[2]], row[places[3]]};
}
[[gnu::always_inline]] inline Floats lesser(Floats a, Floats b) {
    return a < b ? a : b;
}
[[gnu::always_inline]] inline Floats surcharged(Floats overload, float surcharge) {
    return overload > 0 ? overload + surcharge : 0;
}

/// `RouteLimits::excess` of a vehicle after these changes.
[[gnu::always_inline]] inline Floats overtime_after(const routing::RouteLimits& limits,
                                                    const TwoWayRoutes::Vehicle& vehicle,
                                                    Floats travel, Floats service) {
    Floats least{};
    for (int limit = 0; limit < routing::RouteLimits::count; ++limit) {
        const auto spare = static_cast<float>(limits.spare(limit, vehicle.travel, vehicle.service));
        const auto weight = static_cast<float>(limits.share_of(limit, 1));
        least = lesser(least, spare - (travel + weight * service));
    }
    return -least;
}

}  // namespace

CrossExchange::CrossExchange(TwoWayRoutes& routes, const ExcessPrices& prices)
    : routes_(routes),
      arcs_(routes.arcs()),
      limits_(routes.scaled().limits),
      prices_(prices),
      stops_(routes.longest()),
      other_stops_(routes.longest()) {}

/// The `last` of both sides is yet to be chosen.
template <bool Limited>
[[gnu::always_inline]] inline bool CrossExchange::between_routes(Side own, Side other,
                                                                 const Proposal& proposal) {
    const TwoWayRoutes::Vehicle& giver = routes_.vehicles()[own.vehicle];
    const TwoWayRoutes::Vehicle& taker = routes_.vehicles()[other.vehicle];
    const int own_end = routes_.start_of(own.vehicle, own.backward) + giver.size;
    const int other_end = routes_.start_of(other.vehicle, other.backward) + taker.size;
    const int own_first = own.before + 1;
    const int other_first = other.before + 1;
    // Of the shortest strings. The other's may be empty.
    own.last = std::max(own_first, proposal.tails ? own_end - (lengths - 1) : 0);
    other.last = std::max(other.before, proposal.tails ? other_end - (lengths - 1) : 0);

    const int* const places = routes_.places.data();
    const float* const loads = routes_.loads.data();
    const float* const services = routes_.services.data();
    const float* const driven = routes_.driven.data();
    // The travel within a string on its new route: in the order of its reading, and flipped.
    const bool parallel = own.backward == other.backward;
    const float* const kept = parallel ? driven : routes_.turned.data();
    const float* const flipped = parallel ? routes_.turned.data() : driven;

    const float apart = giver.depot != taker.depot ? 1 : 0;
    const Floats overloads{giver.overload, taker.overload, routes_.depots()[giver.depot].overload,
                           routes_.depots()[taker.depot].overload};
    const Floats prices{prices_.load[own.vehicle], prices_.load[other.vehicle],
                        apart * prices_.depot[giver.depot], apart * prices_.depot[taker.depot]};
    const float surcharge = prices_.surcharge;
    const Floats paid = prices * surcharged(overloads, surcharge);
    float allowed = proposal.allowed + ((paid[0] + paid[1]) + (paid[2] + paid[3]));
    if constexpr (Limited) {
        allowed += prices_.time[own.vehicle] * giver.overtime +
                   prices_.time[other.vehicle] * taker.overtime;
    }

    const int* const own_lasts = places + own.last;
    const float* const from_gap = arcs_.row(own.backward, places[own.before]);
    const Floats given = four_at(loads + own.last) - loads[own.before];
    const Floats cut_out = four_at(driven + own.last + 1) - driven[own.before];
    Floats put_in = four_at(kept + own.last) - kept[own_first] +
                    arcs_.row(other.backward, places[other.before])[places[own_first]];
    put_in = lane_numbers <= own_end - own.last ? put_in : impossible;
    const Floats from_first = arcs_to(arcs_.row(own.backward, places[other_first]), own_lasts + 1);

    std::array<Floats, lengths> costs;
#pragma GCC unroll 4
    for (int more = 0; more < lengths; ++more) {
        const int last = other.last + more;
        const Floats other_travel =
            put_in + arcs_to(arcs_.row(!other.backward, places[last + 1]), own_lasts) -
            (driven[last + 1] - driven[other.before]);
        const Floats filling =
            more == 0 && last == other.before
                ? arcs_to(from_gap, own_lasts + 1)
                : lesser(arcs_to(arcs_.row(own.backward, places[last]), own_lasts + 1) +
                             (from_gap[places[other_first]] + (kept[last] - kept[other_first])),
                         from_first +
                             (from_gap[places[last]] + (flipped[last] - flipped[other_first])));
        const Floats own_travel = filling - cut_out;
        const Floats moved = given - (loads[last] - loads[other.before]);
        Floats cost = own_travel + other_travel +
                      (prices[0] * surcharged(overloads[0] - moved, surcharge) +
                       prices[1] * surcharged(overloads[1] + moved, surcharge)) +
                      (prices[2] * surcharged(overloads[2] - moved, surcharge) +
                       prices[3] * surcharged(overloads[3] + moved, surcharge));
        if constexpr (Limited) {
            const Floats service = four_at(services + own.last) - services[own.before] -
                                   (services[last] - services[other.before]);
            cost +=
                prices_.time[own.vehicle] * overtime_after(limits_, giver, own_travel, -service) +
                prices_.time[other.vehicle] * overtime_after(limits_, taker, other_travel, service);
        }
        costs[more] = Ints{} + last <= other_end ? cost : impossible;
    }
    const Floats by_lane = lesser(lesser(costs[0], costs[1]), lesser(costs[2], costs[3]));
    const float least =
        std::min(std::min(by_lane[0], by_lane[1]), std::min(by_lane[2], by_lane[3]));
    if (!(least < allowed)) return false;

    Ints chosen{};
    for (int more = 0; more < lengths; ++more)
        chosen = costs[more] == least ? lane_numbers + lengths * more : chosen;
    const int pair = std::max(std::max(chosen[0], chosen[1]), std::max(chosen[2], chosen[3]));
    own.last += pair % lengths;
    other.last += pair / lengths;
    return exchange(own, other);
}

bool CrossExchange::exchange(const Side& own, const Side& other) {
    const TwoWayRoutes::Vehicle& giver = routes_.vehicles()[own.vehicle];
    const TwoWayRoutes::Vehicle& taker = routes_.vehicles()[other.vehicle];
    const int given = own.last - own.before;
    const int taken = other.last - other.before;
    const int own_size = giver.size - given + taken;
    const int other_size = taker.size + given - taken;
    if (std::max(own_size, other_size) > routes_.longest()) return false;
    // That would only trade the prices of two equal vehicles.
    if (given == giver.size && taken == taker.size && giver.depot == taker.depot) return false;

    const int* const places = routes_.places.data();
    const bool parallel = own.backward == other.backward;
    const auto filling = [&](int entry, int exit, const std::vector<float>& within) {
        return arcs_.row(own.backward, places[own.before])[places[entry]] +
               (within[other.last] - within[other.before + 1]) +
               arcs_.row(own.backward, places[exit])[places[own.last + 1]];
    };
    const bool flip =
        filling(other.last, other.before + 1, parallel ? routes_.turned : routes_.driven) <
        filling(other.before + 1, other.last, parallel ? routes_.driven : routes_.turned);
    const auto splice = [&](const Side& side, std::span<int> stops, int entry, int step,
                            int count) {
        const int start = routes_.start_of(side.vehicle, side.backward);
        const int head = side.before - start;
        for (int stop = 0; stop < std::ssize(stops); ++stop) {
            const int past_head = stop - head;
            stops[stop] = places[past_head < 0       ? start + 1 + stop
                                 : past_head < count ? entry + step * past_head
                                                     : side.last + 1 + past_head - count];
        }
        return stops;
    };
    const auto own_stops = splice(own, std::span(stops_).first(own_size),
                                  flip ? other.last : other.before + 1, flip ? -1 : 1, taken);
    const auto other_stops =
        splice(other, std::span(other_stops_).first(other_size), own.before + 1, 1, given);
    routes_.assign(own.vehicle, own.backward, own_stops);
    routes_.assign(other.vehicle, other.backward, other_stops);
    return true;
}

/// 2-opt, or a string that moves and may flip.
[[gnu::always_inline]] inline bool CrossExchange::within_route(int vehicle, int index,
                                                               const Proposal& proposal) {
    const TwoWayRoutes::Vehicle& own = routes_.vehicles()[vehicle];
    const bool backward = proposal.backward;
    const int start = routes_.start_of(vehicle, backward);
    // The arc that leaves this stop is broken: the one after the other order, or the one before.
    const int gap = proposal.after < 0 ? start
                                       : routes_.find(proposal.after, backward).index -
                                             (proposal.other_backward ? 1 : 0);
    const int* const places = routes_.places.data();
    const auto arc = [&](int from, int to) {
        return arcs_.row(backward, places[from])[places[to]];
    };
    const auto cost_of_flip = [&](int first, int last) {
        return (routes_.turned[last] - routes_.turned[first]) -
               (routes_.driven[last] - routes_.driven[first]);
    };
    const auto too_dear = [&](float detour) {
        if (!limits_.any()) return detour >= proposal.allowed;
        const double overtime = limits_.excess(own.travel + detour, own.service) - own.overtime;
        return detour + prices_.time[vehicle] * overtime >= proposal.allowed;
    };
    const auto copy_stops = [&] { std::copy_n(places + start + 1, own.size, stops_.begin()); };
    const auto stop_at = [&](int at) { return stops_.begin() + (at - start - 1); };

    if (proposal.length == 0) {
        const int low = std::min(index, gap);
        const int high = std::max(index, gap);
        if (too_dear(arc(low, high) + arc(low + 1, high + 1) - arc(low, low + 1) -
                     arc(high, high + 1) + cost_of_flip(low + 1, high)) ||
            high - low < 2)
            return false;
        copy_stops();
        std::reverse(stop_at(low + 1), stop_at(high + 1));
    } else {
        const int last = std::min(index + proposal.length - 1, start + own.size);
        const float straight = arc(gap, index) + arc(last, gap + 1);
        const float flipped = arc(gap, last) + arc(index, gap + 1) + cost_of_flip(index, last);
        const float detour = std::min(straight, flipped) - arc(gap, gap + 1) +
                             arc(index - 1, last + 1) - arc(index - 1, index) - arc(last, last + 1);
        if (too_dear(gap >= index - 1 && gap <= last ? impossible : detour)) return false;
        copy_stops();
        if (flipped < straight) std::reverse(stop_at(index), stop_at(last + 1));
        if (gap < index) {
            std::rotate(stop_at(gap + 1), stop_at(index), stop_at(last + 1));
        } else {
            std::rotate(stop_at(index), stop_at(last + 1), stop_at(gap + 1));
        }
    }
    routes_.assign(vehicle, backward, std::span(stops_).first(own.size));
    return true;
}

template <bool Limited>
[[gnu::always_inline]] inline int CrossExchange::try_each(std::span<const Proposal>& proposals,
                                                          double record) {
    int made = 0;
    std::size_t done = 0;
    for (const Proposal& proposal : proposals) {
        ++done;
        const TwoWayRoutes::Cursor own = routes_.find(proposal.place, proposal.backward);
        const TwoWayRoutes::Cursor other =
            proposal.after < 0 ? routes_.depot_of(~proposal.after, proposal.other_backward)
                               : routes_.find(proposal.after, proposal.other_backward);
        const bool changed =
            own.vehicle == other.vehicle
                ? within_route(own.vehicle, own.index, proposal)
                : between_routes<Limited>({own.vehicle, proposal.backward, own.index - 1},
                                          {other.vehicle, proposal.other_backward, other.index},
                                          proposal);
        if (!changed) continue;
        ++made;
        if (routes_.feasible() && routes_.travel() < record) break;
    }
    proposals = proposals.subspan(done);
    return made;
}

/// The same arithmetic in fewer instructions, so it makes the same moves.
#if defined(__x86_64__)
[[gnu::target("avx2")]]
#endif
int CrossExchange::try_all_with_avx2(std::span<const Proposal>& proposals, double record) {
    return limits_.any() ? try_each<true>(proposals, record) : try_each<false>(proposals, record);
}

int CrossExchange::try_all(std::span<const Proposal>& proposals, double record) {
#if defined(__x86_64__)
    if (__builtin_cpu_supports("avx2")) return try_all_with_avx2(proposals, record);
#endif
    return limits_.any() ? try_each<true>(proposals, record) : try_each<false>(proposals, record);
}

}  // namespace depotwise::recourse
