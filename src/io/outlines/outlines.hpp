#pragma once

#include <span>
#include <string_view>
#include <vector>

#include "depotwise/instance.hpp"

// The world's land by country, from Natural Earth, to within a few kilometres. A position's x is
// its longitude, and y its latitude.
namespace depotwise::io {

struct Box {
    double west = 0;
    double south = 0;
    double east = 0;
    double north = 0;

    /// Of at least one position.
    static Box around(std::span<const Position> positions);
    Box widened(double across, double up) const {
        return {west - across, south - up, east + across, north + up};
    }
    bool meets(const Box& other) const {
        return west <= other.east && other.west <= east && south <= other.north &&
               other.south <= north;
    }
};

/// A country's mainland, or one of its islands.
struct Outline {
    /// In English. Empty for some remote islets.
    std::string_view country;
    Box box;
    /// The last is the first again. No outline crosses the date line.
    std::vector<Position> points;
};

/// The outlines whose box meets this one, largest first. They have no holes: painted in this order,
/// an enclave covers the country around it.
std::vector<Outline> outlines_within(const Box& box);

/// The text of countries.txt, which scripts/make_outlines.py writes and describes.
std::string_view encoded_outlines();

}  // namespace depotwise::io
