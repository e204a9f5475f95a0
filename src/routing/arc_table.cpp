#include "routing/arc_table.hpp"

#include <algorithm>
#include <cmath>

namespace depotwise::routing {

ArcTable::ArcTable(const model::TravelCosts& travel, std::span<const int> places, double per_unit)
    : size_(places.size()) {
    leaving_.reserve(size_ * size_);
    for (const int from : places) {
        for (const int to : places) {
            const double cost = travel(from, to) * per_unit;
            leaving_.push_back(std::isinf(cost)
                                   ? missing_arc
                                   : static_cast<float>(std::min<double>(cost, dearest_arc)));
            has_gaps_ |= is_gap(cost);
        }
    }
    if (travel.symmetric()) return;
    entering_.resize(leaving_.size());
    for (std::size_t first = 0; first < size_; first += line_length) {
        for (std::size_t to = 0; to < size_; ++to) {
            for (std::size_t from = first; from < std::min(size_, first + line_length); ++from)
                entering_[to * size_ + from] = leaving_[from * size_ + to];
        }
    }
}

}  // namespace depotwise::routing
