#include "recourse/day_arcs.hpp"

namespace depotwise::recourse {

DayArcs::DayArcs(const routing::Network& network)
    : places_(network.places()),
      first_{0, network.symmetric() ? 0 : places_ * places_},
      arcs_(first_[1] + places_ * places_) {
    for (int from = 0; from < network.places(); ++from) {
        for (int to = 0; to < network.places(); ++to) {
            const float arc = network.arc(from, to);
            faithful_ &= arc <= dearest;
            arcs_[from * places_ + to] = std::min(arc, dearest);
            if (first_[1] > 0) arcs_[first_[1] + to * places_ + from] = std::min(arc, dearest);
        }
    }
}

}  // namespace depotwise::recourse
