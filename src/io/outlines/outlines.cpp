#include "io/outlines/outlines.hpp"

#include <algorithm>

namespace depotwise::io {
namespace {

constexpr double steps_per_degree = 200;

/// Takes one number off the front of an encoded polyline.
int take_steps(std::string_view& digits) {
    constexpr unsigned base = 32;
    unsigned folded = 0;
    for (unsigned weight = 1;; weight *= base) {
        const auto digit = static_cast<unsigned>(digits.front() - '?');
        digits.remove_prefix(1);
        folded += digit % base * weight;
        if (digit < base) break;
    }
    const auto half = static_cast<int>(folded / 2);
    return folded % 2 == 0 ? half : -half - 1;
}

std::vector<Position> decoded_points(std::string_view digits, int x, int y) {
    std::vector<Position> points;
    points.reserve(digits.size() / 2);
    while (!digits.empty()) {
        x += take_steps(digits);
        y += take_steps(digits);
        points.push_back({x / steps_per_degree, y / steps_per_degree});
    }
    return points;
}

}  // namespace

Box Box::around(std::span<const Position> positions) {
    Box box{positions[0].x, positions[0].y, positions[0].x, positions[0].y};
    for (const auto& at : positions) {
        box = {std::min(box.west, at.x), std::min(box.south, at.y), std::max(box.east, at.x),
               std::max(box.north, at.y)};
    }
    return box;
}

std::vector<Outline> outlines_within(const Box& box) {
    std::vector<Outline> outlines;
    for (auto text = encoded_outlines(); !text.empty();) {
        const auto line = text.substr(0, text.find('\n'));
        text.remove_prefix(line.size() + 1);
        const auto country = line.substr(0, line.find('\t'));
        auto digits = line.substr(country.size() + 1);
        if (digits.ends_with('\r')) digits.remove_suffix(1);
        const int west = take_steps(digits);
        const int south = take_steps(digits);
        const Box own{west / steps_per_degree, south / steps_per_degree,
                      take_steps(digits) / steps_per_degree, take_steps(digits) / steps_per_degree};
        if (own.meets(box)) outlines.push_back({country, own, decoded_points(digits, west, south)});
    }
    return outlines;
}

}  // namespace depotwise::io
