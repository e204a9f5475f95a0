#pragma once

#include <string>
#include <vector>

#include "depotwise/instance.hpp"
#include "io/place_list.hpp"
#include "io/tables/reading.hpp"

namespace depotwise::io {

/// The distances or times that a table gives among an instance's places: depots first, then
/// customers.
struct DistanceMatrix : PlaceList {
    /// Entries below zero. A pair that has "no road" is infinite, and counts as given.
    static constexpr double unlisted = -1;
    static constexpr double empty_cell = -2;

    explicit DistanceMatrix(const Instance& instance, bool of_times)
        : PlaceList(instance), of_times(of_times), entries(places * places, unlisted) {}

    double& at(std::size_t from, std::size_t to) { return entries[from * places + to]; }
    bool given(std::size_t from, std::size_t to) const { return entries[from * places + to] >= 0; }

    std::string noun() const { return of_times ? "time" : "distance"; }

    bool of_times;
    std::vector<double> entries;
};

/// Mirrors, estimates or closes the pairs that the table does not give, and says which. Where whole
/// classes of pairs are lacking, that is an error unless `fill_distances` is given.
void settle_gaps(DistanceMatrix& matrix, const std::string& source, Reading& reading);

}  // namespace depotwise::io
