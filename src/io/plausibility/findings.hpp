#pragma once

#include <functional>
#include <optional>
#include <string>
#include <vector>

#include "io/place_list.hpp"

namespace depotwise::io {

/// The places under review, and the warnings so far.
struct Findings : PlaceList {
    using PlaceList::PlaceList;

    /// From the matrix, which must be there.
    double entry(std::size_t from, std::size_t to) const {
        return instance.travel.matrix[from * places + to];
    }
    /// From the matrix, or else in a straight line.
    double distance(std::size_t from, std::size_t to) const;

    /// Such as `2 customers: "Ann" (12 km), "Bob" (9 km)`, where `detail` gives what is in
    /// brackets. `some` is in rising order.
    std::string named(const std::vector<std::size_t>& some,
                      const std::function<std::string(std::size_t)>& detail = {}) const;
    void warn(std::string text) { warnings.push_back(std::move(text)); }

    /// How many of the last sites were proposed, with a rent from `opening_cost`.
    std::size_t proposed = 0;
    std::vector<std::string> warnings;
};

/// Medians over a sample of customers, of the way from a site.
struct Ways {
    double from_nearest_site = 0;
    double from_any_site = 0;
};
/// Absent if no road was found.
std::optional<Ways> typical_ways(const Findings& findings);

/// Of at least one value.
double quantile_of(std::vector<double> values, double share);
inline double median_of(std::vector<double> values) {
    return quantile_of(std::move(values), 0.5);
}

inline Position swapped(Position at) {
    return {at.y, at.x};
}

}  // namespace depotwise::io
