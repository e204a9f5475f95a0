#pragma once

#include <span>
#include <string>
#include <string_view>
#include <vector>

#include "depotwise/instance.hpp"

// In which country a longitude and latitude lie.
namespace depotwise::io {

struct Whereabouts {
    /// Far enough out that neither the map's coarseness nor a missing islet is a likely cause.
    bool at_sea = true;
    /// The country that holds it, or else the nearest. Empty at sea, and on some remote islets.
    std::string_view country;
    /// Those whose border is so near that the map cannot rule them out.
    std::vector<std::string_view> neighbours;
};

/// One for each position. It takes about a microsecond for each.
std::vector<Whereabouts> whereabouts_of(std::span<const Position> positions);

/// The country with most places first. One that has only places on the border of an earlier one is
/// left out.
std::vector<std::string_view> countries_among(std::span<const Whereabouts> places);

/// "in the Netherlands and Belgium", "at sea", or "in Somalia and at sea".
std::string in_words(std::span<const Whereabouts> places);

}  // namespace depotwise::io
