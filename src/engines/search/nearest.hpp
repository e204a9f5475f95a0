#pragma once

#include <vector>

#include "model/travel_costs.hpp"

namespace depotwise::search {

/// The places from `first` up to, not including, `last`.
struct PlaceRange {
    int first = 0;
    int last = 0;
};

/// For each place of `origins` in turn, the `width` nearest of `targets`, nearest first.
/// A place that is among the targets leads its own row.
std::vector<int> nearest_places(const model::TravelCosts& travel, PlaceRange origins,
                                PlaceRange targets, int width, int threads);

}  // namespace depotwise::search
