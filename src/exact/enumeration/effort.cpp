#include "exact/enumeration/effort.hpp"

#include <algorithm>
#include <cmath>

#include "exact/enumeration/stops.hpp"

namespace depotwise::enumeration {
namespace {

// Fitted to random mixes of the rules with 6 to 14 customers. Most runs take from a fifth of
// the estimate to five times as long.
constexpr double seconds_per_pair = 1e-9;
constexpr double seconds_for_labels = 2.2e-8;
constexpr double labels_by_pairs = 0.78;
constexpr double labels_by_trip_length = 1.25;
constexpr double for_a_frontier = 2.7;
constexpr double for_several_trips = 1.8;
constexpr double for_each_count = 1.4;
constexpr double for_delays = 3;
constexpr double bytes_per_path = 40;
constexpr double bytes_per_vehicle = 100;

/// How many average stops the largest type holds.
double stops_per_trip(const model::Problem& problem, double stops) {
    std::vector<double> totals(problem.load_count());
    for (int customer = 0; customer < problem.customer_count(); ++customer) {
        for (int load = 0; load < problem.load_count(); ++load)
            totals[load] += problem.demand(customer, load).nominal;
    }
    double most = 1;
    for (int type = 0; type < problem.type_count(); ++type) {
        double share = 1;
        for (int load = 0; load < problem.load_count(); ++load) {
            if (totals[load] > 0)
                share = std::min(share, problem.type(type).capacity_of(load) / totals[load]);
        }
        most = std::max(most, share * stops);
    }
    return most;
}

Effort effort_of(const model::Problem& problem, bool whole_frontier) {
    const std::vector<Group> groups = groups_of(problem);
    if (bits_for(groups) > most_bits || !model::supports(model::Solver::enumeration, problem))
        return {};
    // Of a set and one of its subsets.
    double pairs = 1;
    double stops = 0;
    for (const Group& group : groups) {
        const auto twins = static_cast<double>(group.customers.size());
        pairs *= (twins + 1) * (twins + 2) / 2;
        stops += twins;
    }
    double labels = std::pow(pairs, labels_by_pairs) *
                    std::pow(stops_per_trip(problem, stops), labels_by_trip_length) *
                    (whole_frontier ? for_a_frontier : 1);
    if (problem.delays.slow() || problem.delays.dear()) labels *= for_delays;
    double vehicles = 0;
    int counts = 0;
    for (int type = 0; type < problem.type_count(); ++type) {
        const model::VehicleType& vehicle = problem.type(type);
        if (whole_frontier && vehicle.count > 0 && vehicle.count < stops) ++counts;
        for (int depot = 0; depot < problem.depot_count(); ++depot) {
            if (problem.most_vehicles(depot, type) > 0)
                vehicles += vehicle.max_trips > 1 ? for_several_trips : 1;
        }
    }
    labels *= std::pow(for_each_count, std::min<double>(counts, stops));
    return {vehicles * (seconds_per_pair * pairs + seconds_for_labels * labels),
            std::exp2(bits_for(groups)) * (bytes_per_path * static_cast<double>(groups.size()) +
                                           bytes_per_vehicle * vehicles)};
}

}  // namespace

Effort frontier_effort(const model::Problem& problem) {
    return effort_of(problem, true);
}

Effort day_effort(const model::Problem& day) {
    return effort_of(day, false);
}

}  // namespace depotwise::enumeration
