#pragma once

#include <algorithm>
#include <array>

#include "model/vehicle.hpp"

namespace depotwise::routing {

/// The model's `vehicle_limits` as the search sees them. Each is a limit on a route's travel plus
/// some weight of its service time, all in typical arcs, so that one penalty serves for all.
class RouteLimits {
public:
    static constexpr int count = static_cast<int>(model::vehicle_limits.size());

    /// `unit` is the cost of a typical arc.
    RouteLimits(const model::VehicleType& vehicle, double unit) : any_(vehicle.limited()) {
        // Legs are floats, so a route that just keeps to a limit may seem to pass it by this much.
        constexpr double float_noise = 1e-7;
        for (int index = 0; index < count; ++index) {
            const model::VehicleLimit& limit = model::vehicle_limits[index];
            const double per_cost = vehicle.usage(1, 0).*limit.amount;
            most_[index] = vehicle.*limit.most / per_cost / unit * (1 + float_noise);
            service_weight_[index] =
                vehicle.usage(0, vehicle.time_per_cost).*limit.amount / per_cost;
        }
    }

    bool any() const { return any_; }
    /// What this service time takes of one limit.
    double share_of(int limit, double service) const { return service_weight_[limit] * service; }
    /// What a route leaves of one limit; negative if it passes it.
    double spare(int limit, double travel, double service) const {
        return most_[limit] - (travel + share_of(limit, service));
    }
    /// The travel that a route must shed to keep every limit.
    [[gnu::always_inline]] double excess(double travel, double service) const {
        if (!any_) return 0;
        double least = 0;
#pragma GCC unroll 4
        for (int limit = 0; limit < count; ++limit)
            least = std::min(spare(limit, travel, service), least);
        return -least;
    }

private:
    bool any_;
    std::array<double, count> most_{};
    std::array<double, count> service_weight_{};
};

}  // namespace depotwise::routing
