#pragma once

#include <array>
#include <vector>

#include "routing/network.hpp"

namespace depotwise::recourse {

/// All arcs of a network, in typical arcs, by the place that they leave and by the one they enter.
class DayArcs {
public:
    /// No arc costs more, so that sums along a route keep their digits as floats.
    static constexpr float dearest = 2000;

    explicit DayArcs(const routing::Network& network);

    /// The arcs from a place or, `backward`, those into it.
    const float* row(bool backward, int place) const {
        return &arcs_[first_[backward ? 1 : 0] + static_cast<std::size_t>(place) * places_];
    }
    /// Whether no arc had to be cut down to `dearest`.
    bool faithful() const { return faithful_; }

private:
    std::size_t places_;
    std::array<std::size_t, 2> first_{};
    std::vector<float> arcs_;
    bool faithful_ = true;
};

}  // namespace depotwise::recourse
