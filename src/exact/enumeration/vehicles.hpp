#pragma once

#include <span>
#include <vector>

#include "exact/enumeration/trips.hpp"

namespace depotwise::enumeration {

/// The loads whose worst case may pass the site's capacity. Their shortfall is known only once all
/// of its trips are, while that of the others is a plain sum over trips.
std::vector<int> tight_loads(const Context& context, int depot);

/// What one vehicle of a type can do from a site, in as many trips as it may drive.
class Vehicles {
public:
    Vehicles(const Context& context, int depot, int type, std::span<const int> tight);

    /// For each set: the distance and time cost, and then the burden of its trips. That is the
    /// slack from loads that are not tight, and for each tight one the excess and the worst load.
    const Table& table() const { return finished_; }
    /// The groups that each of a label's trips visits.
    std::vector<std::vector<int>> trips_of(int label) const;
    void forget_amounts();

private:
    class Chaining;

    Drives drives_;
    Trips trips_;
    /// Vehicles with a trip to spare: a drive, the trips, and their burden. In both tables an
    /// origin is the label here before the last trip, if any, and that trip.
    Table under_way_;
    Table finished_;
};

}  // namespace depotwise::enumeration
