#include "routing/scan.hpp"

#include <cmath>
#include <limits>

#if defined(__x86_64__)
#include <immintrin.h>
#endif

namespace depotwise::routing {
namespace {

using Metric = Network::Metric;
constexpr float no_room = std::numeric_limits<float>::infinity();
// An arc of a unit sphere is about chord × (1 + chord² / 24).
constexpr float chord_to_arc = 1.0F / 24;

float positive(float value) {
    return value > 0 ? value : 0;
}

/// What the customer adds to the worst load of the slot's route.
float added_worst_load(const ResidualCapacity& residual, const Insertion& insertion, int slot) {
    const float share = insertion.last_peak_share;
    if (share == 0) return insertion.worst_load;
    const float deviation = insertion.worst_load - insertion.load;
    return insertion.load + (share * positive(deviation - residual.last_peak[slot]) +
                             (1 - share) * positive(deviation - residual.last_but_one_peak[slot]));
}

float slot_cost(const ResidualCapacity& residual, const Insertion& insertion, int slot) {
    const float vehicle_excess = insertion.load - residual.load[slot];
    if (insertion.most_vehicle_excess < vehicle_excess) return no_room;
    const int depot = residual.depot[slot];
    float cost =
        residual.start_cost[slot] +
        insertion.depot_excess_penalty * positive(insertion.load - residual.depot_load[depot]);
    cost += insertion.vehicle_excess_penalty * residual.excess_weight[slot] *
            std::min(positive(vehicle_excess), insertion.load);
    if (insertion.slack_penalty > 0) {
        const float worst = added_worst_load(residual, insertion, slot);
        const float by_route =
            (worst - residual.worst_load[slot]) - residual.depot_route_excess[depot];
        const float by_depot = worst - residual.depot_worst_load[depot];
        cost +=
            insertion.slack_penalty * positive(std::max(by_route, by_depot) - insertion.free_slack);
    }
    return cost;
}

/// The longest detour with which the slot's route takes the customer and keeps its limits.
float free_detour(const ResidualCapacity& residual, const Insertion& insertion, int slot) {
    float detour = no_room;
    for (int limit = 0; limit < RouteLimits::count; ++limit)
        detour = std::min(detour, residual.spare[limit][slot] - insertion.service[limit]);
    return detour;
}

/// An arc's cost, with a gap in the roads at its penalty.
float bridged(float arc, const Insertion& insertion) {
    return is_gap(arc) ? std::min(arc, insertion.gap_penalty) : arc;
}

float line_cost(const Network& network, const Arcs& arcs, int end, int arc,
                const std::array<float, 3>& point) {
    const auto squared = [&](int axis) {
        return (arcs.row(end + axis)[arc] - point[axis]) *
               (arcs.row(end + axis)[arc] - point[axis]);
    };
    float square = squared(0) + squared(1);
    float cost = 0;
    if (network.metric() == Metric::sphere) {
        square += squared(2);
        cost = std::sqrt(square) * (1 + square * chord_to_arc);
    } else {
        cost = std::sqrt(square);
    }
    const Network::Ruler& ruler = network.ruler();
    cost *= ruler.scale;
    return ruler.step > 0 ? std::floor(cost + ruler.offset) * ruler.step : cost;
}

#if defined(__x86_64__)
#define DEPOTWISE_AVX2 __attribute__((target("avx2"), always_inline)) inline

DEPOTWISE_AVX2 __m256 all(float value) {
    return _mm256_set1_ps(value);
}
DEPOTWISE_AVX2 __m256 load(const float* values) {
    return _mm256_loadu_ps(values);
}
DEPOTWISE_AVX2 __m256i load(const int* values) {
    return _mm256_loadu_si256(reinterpret_cast<const __m256i*>(values));
}
DEPOTWISE_AVX2 __m256 positive(__m256 values) {
    return _mm256_max_ps(values, _mm256_setzero_ps());
}
/// For each lane, the entry of a table of sixteen.
DEPOTWISE_AVX2 __m256 look_up(__m256 low, __m256 high, __m256i index) {
    return _mm256_blendv_ps(_mm256_permutevar8x32_ps(low, index),
                            _mm256_permutevar8x32_ps(high, index),
                            _mm256_castsi256_ps(_mm256_slli_epi32(index, 28)));
}
DEPOTWISE_AVX2 __m256 least_everywhere(__m256 values) {
    values = _mm256_min_ps(values, _mm256_permute2f128_ps(values, values, 1));
    values = _mm256_min_ps(values, _mm256_permute_ps(values, 0x4e));
    return _mm256_min_ps(values, _mm256_permute_ps(values, 0xb1));
}

template <bool Budgeted>
DEPOTWISE_AVX2 __m256 added_worst_loads(const ResidualCapacity& residual,
                                        const Insertion& insertion, int first) {
    if constexpr (!Budgeted) return all(insertion.worst_load);
    const float share = insertion.last_peak_share;
    const __m256 deviation = all(insertion.worst_load - insertion.load);
    return all(insertion.load) +
           (all(share) * positive(deviation - load(&residual.last_peak[first])) +
            all(1 - share) * positive(deviation - load(&residual.last_but_one_peak[first])));
}

template <bool Budgeted>
DEPOTWISE_AVX2 __m256 slot_costs(const ResidualCapacity& residual, const Insertion& insertion,
                                 int first) {
    const __m256i depot = load(&residual.depot[first]);
    const __m256 depot_excess = positive(all(insertion.load) - load(residual.depot_load.data()));
    __m256 cost =
        load(&residual.start_cost[first]) +
        _mm256_permutevar8x32_ps(all(insertion.depot_excess_penalty) * depot_excess, depot);
    const __m256 vehicle_excess = all(insertion.load) - load(&residual.load[first]);
    cost += all(insertion.vehicle_excess_penalty) * load(&residual.excess_weight[first]) *
            _mm256_min_ps(positive(vehicle_excess), all(insertion.load));
    if (insertion.slack_penalty > 0) {
        const __m256 worst = added_worst_loads<Budgeted>(residual, insertion, first);
        const __m256 by_route =
            (worst - load(&residual.worst_load[first])) -
            _mm256_permutevar8x32_ps(load(residual.depot_route_excess.data()), depot);
        // Where all slots add the same, both halves of the slots share one subtraction.
        const __m256 depot_room = load(residual.depot_worst_load.data());
        const __m256 by_depot = Budgeted ? worst - _mm256_permutevar8x32_ps(depot_room, depot)
                                         : _mm256_permutevar8x32_ps(worst - depot_room, depot);
        cost += all(insertion.slack_penalty) *
                positive(_mm256_max_ps(by_route, by_depot) - all(insertion.free_slack));
    }
    return _mm256_blendv_ps(
        cost, all(no_room),
        _mm256_cmp_ps(all(insertion.most_vehicle_excess), vehicle_excess, _CMP_LT_OQ));
}

DEPOTWISE_AVX2 __m256 free_detours(const ResidualCapacity& residual, const Insertion& insertion,
                                   int first) {
    const auto& spare = residual.spare;
    __m256 detours = load(&spare[0][first]) - all(insertion.service[0]);
    for (int limit = 1; limit < RouteLimits::count; ++limit)
        detours =
            _mm256_min_ps(detours, load(&spare[limit][first]) - all(insertion.service[limit]));
    return detours;
}

template <Metric Kind, bool Rounded>
DEPOTWISE_AVX2 __m256 line_costs(const Network::Ruler& ruler, const Arcs& arcs, int end, int first,
                                 const std::array<float, 3>& point) {
    const __m256 x = load(arcs.row(end) + first) - all(point[0]);
    const __m256 y = load(arcs.row(end + 1) + first) - all(point[1]);
    __m256 square = x * x + y * y;
    if constexpr (Kind == Metric::sphere) {
        const __m256 z = load(arcs.row(end + 2) + first) - all(point[2]);
        square += z * z;
    }
    __m256 cost = _mm256_sqrt_ps(square);
    if constexpr (Kind == Metric::sphere) cost *= all(1) + square * all(chord_to_arc);
    if constexpr (Kind == Metric::sphere || Rounded) cost *= all(ruler.scale);
    if constexpr (Rounded) cost = _mm256_floor_ps(cost + all(ruler.offset)) * all(ruler.step);
    return cost;
}

DEPOTWISE_AVX2 __m256 bridged(__m256 arcs, const Insertion& insertion) {
    return _mm256_blendv_ps(arcs, _mm256_min_ps(arcs, all(insertion.gap_penalty)),
                            _mm256_cmp_ps(arcs, all(dearest_arc), _CMP_GE_OQ));
}

/// Eight loads, which measure quicker than the gather instruction.
DEPOTWISE_AVX2 __m256 pick(const float* row, const float* columns) {
    const auto at = [&](int lane) { return row[Network::column_in(columns[lane])]; };
    return _mm256_setr_ps(at(0), at(1), at(2), at(3), at(4), at(5), at(6), at(7));
}

template <Metric Kind, bool Rounded, bool Limited, bool Budgeted>
__attribute__((target("avx2"))) Choice avx2_scan(const Network& network, const Arcs& arcs,
                                                 const ResidualCapacity& residual,
                                                 const Insertion& insertion) {
    const __m256 low_slots = slot_costs<Budgeted>(residual, insertion, 0);
    const __m256 high_slots = slot_costs<Budgeted>(residual, insertion, lanes);
    __m256 low_detours{};
    __m256 high_detours{};
    if constexpr (Limited) {
        low_detours = free_detours(residual, insertion, 0);
        high_detours = free_detours(residual, insertion, lanes);
    }
    const std::array<float, 3>& point = network.point(insertion.place);
    __m256 least = all(no_room);
    // Arc numbers are floats here, so that the lowest can be found like the least cost.
    __m256 least_arc = all(-1);
    __m256 arc = _mm256_setr_ps(0, 1, 2, 3, 4, 5, 6, 7);
    for (int first = 0; first < arcs.count; first += lanes, arc += all(lanes)) {
        const __m256i slot = load(&arcs[Arcs::slot][first]);
        const __m256 by_slot = look_up(low_slots, high_slots, slot);
        __m256 leg = load(&arcs.row(Arcs::leg)[first]);
        __m256 cost;
        if constexpr (Kind == Metric::matrix) {
            if (_mm256_movemask_ps(_mm256_cmp_ps(by_slot, all(no_room), _CMP_LT_OQ)) == 0) continue;
            __m256 there = pick(network.arcs_into(insertion.place), arcs.row(Arcs::from_x) + first);
            __m256 onward = pick(network.arcs_from(insertion.place), arcs.row(Arcs::to_x) + first);
            if (insertion.gap_penalty < no_room) [[unlikely]] {
                there = bridged(there, insertion);
                onward = bridged(onward, insertion);
                leg = bridged(leg, insertion);
            }
            cost = there + onward;
        } else {
            cost = line_costs<Kind, Rounded>(network.ruler(), arcs, Arcs::from_x, first, point) +
                   line_costs<Kind, Rounded>(network.ruler(), arcs, Arcs::to_x, first, point);
        }
        cost -= leg;
        if constexpr (Limited) {
            cost += all(insertion.limit_excess_penalty) *
                    positive(cost - look_up(low_detours, high_detours, slot));
        }
        cost += by_slot + load(&insertion.blinks[first]);
        least_arc = _mm256_blendv_ps(least_arc, arc, _mm256_cmp_ps(cost, least, _CMP_LT_OQ));
        least = _mm256_min_ps(cost, least);
    }
    const __m256 winner = least_everywhere(least);
    least_arc = _mm256_blendv_ps(all(no_room), least_arc, _mm256_cmp_ps(least, winner, _CMP_EQ_OQ));
    return {static_cast<int>(least_everywhere(least_arc)[0]), winner[0]};
}

template <bool Limited, bool Budgeted>
Scan avx2_scan_for(const Network& network) {
    const bool rounded = network.ruler().step > 0;
    if (network.metric() == Metric::matrix)
        return avx2_scan<Metric::matrix, false, Limited, Budgeted>;
    if (network.metric() == Metric::plane)
        return rounded ? avx2_scan<Metric::plane, true, Limited, Budgeted>
                       : avx2_scan<Metric::plane, false, Limited, Budgeted>;
    return rounded ? avx2_scan<Metric::sphere, true, Limited, Budgeted>
                   : avx2_scan<Metric::sphere, false, Limited, Budgeted>;
}
#undef DEPOTWISE_AVX2
#endif

}  // namespace

Choice portable_scan(const Network& network, const Arcs& arcs, const ResidualCapacity& residual,
                     const Insertion& insertion) {
    std::array<float, most_slots> by_slot{};
    std::array<float, most_slots> detours{};
    for (int slot = 0; slot < most_slots; ++slot) {
        by_slot[slot] = slot_cost(residual, insertion, slot);
        detours[slot] = free_detour(residual, insertion, slot);
    }
    const std::array<float, 3>& point = network.point(insertion.place);
    const auto by_matrix = [&](const float* row, int end, int arc) {
        return bridged(row[Network::column_in(arcs.row(end)[arc])], insertion);
    };
    Choice best{-1, no_room};
    for (int arc = 0; arc < arcs.count; ++arc) {
        const int slot = arcs[Arcs::slot][arc];
        if (by_slot[slot] == no_room) continue;
        float cost = network.metric() == Metric::matrix
                         ? by_matrix(network.arcs_into(insertion.place), Arcs::from_x, arc) +
                               by_matrix(network.arcs_from(insertion.place), Arcs::to_x, arc)
                         : line_cost(network, arcs, Arcs::from_x, arc, point) +
                               line_cost(network, arcs, Arcs::to_x, arc, point);
        cost -= bridged(arcs.row(Arcs::leg)[arc], insertion);
        if (insertion.limit_excess_penalty > 0) {
            cost += insertion.limit_excess_penalty * positive(cost - detours[slot]);
        }
        cost += by_slot[slot] + insertion.blinks[arc];
        if (cost < best.cost) best = {arc, cost};
    }
    return best;
}

Scan fastest_scan([[maybe_unused]] const Network& network, [[maybe_unused]] bool limited,
                  [[maybe_unused]] bool budgeted) {
#if defined(__x86_64__)
    if (__builtin_cpu_supports("avx2")) {
        if (budgeted)
            return limited ? avx2_scan_for<true, true>(network)
                           : avx2_scan_for<false, true>(network);
        return limited ? avx2_scan_for<true, false>(network) : avx2_scan_for<false, false>(network);
    }
#endif
    return portable_scan;
}

}  // namespace depotwise::routing
