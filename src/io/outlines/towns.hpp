#pragma once

#include <string_view>
#include <vector>

#include "io/outlines/outlines.hpp"

// The world's larger towns, from Natural Earth.
namespace depotwise::io {

struct Town {
    std::string_view name;
    Position position;
};

/// The largest first.
std::vector<Town> towns_within(const Box& box);

/// The text of towns.txt, which scripts/make_towns.py writes and describes.
std::string_view encoded_towns();

}  // namespace depotwise::io
