#include "packing/exchange.hpp"

#include <cmath>

namespace depotwise::packing {
namespace {

constexpr int patience_per_vehicle = 4;
/// Crumbs do not count as progress, or a hopeless day would go on for long.
constexpr double progress_factor = 0.95;
/// As shares of a vehicle: what counts as no change, and the most that a step out of a dead end
/// may add to the overload.
constexpr double negligible_load = 1e-12;
constexpr double most_harm = 0.015;

/// Makes the best exchange that adds at most `harm` to the overload. Even one that gains nothing
/// passes the overload on to orders of other sizes.
void exchange(Loading& loading, int from, int to, double harm, bool with_pairs,
              base::Random& random) {
    const Relief relief = loading.relief(from, to);
    const Offers given = loading.offers(from, with_pairs, random);
    const Offers taken = loading.offers(to, with_pairs, random);
    const double negligible = negligible_load * loading.vehicle_capacity();
    // Swapping the whole loads changes nothing, and would crowd out the exchanges that do.
    const double mirror = loading.vehicle_room(to) - loading.vehicle_room(from);
    const bool alike = loading.room(to) == loading.vehicle_room(to) &&
                       loading.room(from) == loading.vehicle_room(from);
    double most = -harm - 2 * negligible;
    const Bundle* best_out = nullptr;
    const Bundle* best_back = nullptr;
    for (const Bundle* out = given.begin() + 1; out != given.end(); ++out) {
        for (const Bundle& back : taken) {
            const double load = out->load - back.load;
            const double gain = relief(load);
            if (gain <= most + negligible || std::abs(load) <= negligible) continue;
            if (alike && out->second >= 0 && std::abs(load - mirror) <= negligible) continue;
            most = gain;
            best_out = out;
            best_back = &back;
        }
    }
    if (best_out == nullptr) return;
    const auto leaving = loading.remove(from, *best_out);
    for (const int order : loading.remove(to, *best_back)) {
        if (order >= 0) loading.append(from, order);
    }
    for (const int order : leaving) {
        if (order >= 0) loading.append(to, order);
    }
}

/// A vehicle with room, one of the same depot, or any.
int partner_of(const Loading& loading, int vehicle, std::span<const int> roomy,
               base::Random& random) {
    const auto one_of = [&](std::span<const int> some) {
        return some[random.below(static_cast<int>(some.size()))];
    };
    const int kind = random.below(4);
    if (kind < 2 && !roomy.empty()) {
        const int one = one_of(roomy);
        const int other = one_of(roomy);
        return loading.room(one) > loading.room(other) ? one : other;
    }
    if (kind == 2 && loading.vehicle_room(vehicle) < 0)
        return one_of(loading.vehicles_at(loading.vehicle(vehicle).depot));
    return random.below(loading.vehicles());
}

/// The vehicles with at least half the mean room of those that have any.
std::vector<int> roomy_vehicles(const Loading& loading) {
    std::vector<int> roomy;
    double total = 0;
    for (int vehicle = 0; vehicle < loading.vehicles(); ++vehicle) {
        if (loading.room(vehicle) <= 0) continue;
        roomy.push_back(vehicle);
        total += loading.room(vehicle);
    }
    const double least = total / 2 / static_cast<double>(roomy.size() + 1);
    std::erase_if(roomy, [&](int vehicle) { return loading.room(vehicle) < least; });
    return roomy;
}

}  // namespace

bool exchange_until_fit(Loading& loading, int patience, base::Random& random,
                        const base::Deadline& deadline) {
    const int vehicles = loading.vehicles();
    double least = model::infinity;
    for (int stalled = 0, round = 0;; ++round) {
        std::vector<int> strained = loading.strained();
        if (strained.empty()) return true;
        if (const double overload = loading.overload(); overload < progress_factor * least) {
            least = overload;
            stalled = 0;
        }
        if (stalled > patience + patience_per_vehicle * vehicles || deadline.passed()) return false;
        const std::vector<int> roomy = roomy_vehicles(loading);
        // Enough exchanges to pay for the look at all vehicles.
        const std::size_t turns = strained.size() + vehicles / 8 + 4;
        for (std::size_t turn = 0, next = 0; turn < turns && !strained.empty(); ++turn, ++next) {
            if (next >= strained.size()) next = 0;
            const int from = strained[next];
            if (!loading.is_strained(from)) {
                strained[next--] = strained.back();
                strained.pop_back();
                continue;
            }
            const int to = partner_of(loading, from, roomy, random);
            const double luck = ++stalled > 2 * vehicles ? random.unit() : 0;
            if (to == from) continue;
            const bool was_strained = loading.is_strained(to);
            exchange(loading, from, to, luck * luck * most_harm * loading.vehicle_capacity(),
                     round > 0, random);
            if (!was_strained && loading.is_strained(to)) strained.push_back(to);
        }
    }
}

}  // namespace depotwise::packing
