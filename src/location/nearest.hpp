#pragma once

#include <memory>
#include <span>
#include <vector>

#include "model/travel_costs.hpp"

namespace depotwise::location {

/// Finds, among some places, those near any other. Threads may ask at once.
class PlaceIndex {
public:
    PlaceIndex(const model::TravelCosts& travel, std::vector<int> places);
    ~PlaceIndex();
    PlaceIndex(const PlaceIndex&) = delete;
    PlaceIndex& operator=(const PlaceIndex&) = delete;

    int size() const { return static_cast<int>(places_.size()); }
    /// Fills `found`, which holds at most `size()`, with the places nearest to `origin`, in order.
    void nearest(int origin, std::span<int> found) const;
    /// The places that lie no farther from `origin` than `farthest` does, in no order.
    std::vector<int> within(int origin, int farthest) const;
    /// For each of `origins` in turn, its `width` nearest places.
    std::vector<int> table(std::span<const int> origins, int width, int threads) const;

private:
    struct Tree;
    double separation(int a, int b) const;

    const model::TravelCosts& travel_;
    std::vector<int> places_;
    /// Null among few places, and where the instance gave a matrix.
    std::unique_ptr<const Tree> tree_;
};

/// The numbers from `first` up to, not including, `last`.
std::vector<int> places_between(int first, int last);

}  // namespace depotwise::location
