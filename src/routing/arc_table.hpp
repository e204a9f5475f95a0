#pragma once

#include <cstddef>
#include <span>
#include <vector>

#include "model/travel_costs.hpp"

namespace depotwise::routing {

// Stand-ins for what cannot be a float or a cost, in typical arcs. Each outweighs those before it.
// They only steer: every plan is audited and scored by the model before it leaves the search.
inline constexpr float dearest_arc = 1e7F;
inline constexpr double dearest_choice = 1e9;
inline constexpr float missing_arc = 1e10F;
inline constexpr double missing_customer = 4e10;

/// A gap in the roads: a missing arc, or one whose huge length stands for that.
inline bool is_gap(double arc) {
    return arc >= dearest_arc;
}

/// The cost of every arc, with the places in an order of locality. A step then reads a few
/// adjacent cache lines of each row, where the user's order would scatter its reads over all.
class ArcTable {
public:
    /// The floats of a cache line.
    static constexpr std::size_t line_length = 16;

    /// `places` holds the place of each row and column.
    ArcTable(const model::TravelCosts& travel, std::span<const int> places, double per_unit);

    const float* leaving(int column) const { return &leaving_[column * size_]; }
    const float* entering(int column) const {
        return entering_.empty() ? leaving(column) : &entering_[column * size_];
    }
    bool has_gaps() const { return has_gaps_; }

private:
    std::size_t size_;
    bool has_gaps_ = false;
    std::vector<float> leaving_;
    /// Empty where costs are symmetric.
    std::vector<float> entering_;
};

}  // namespace depotwise::routing
