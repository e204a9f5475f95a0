#include "io/roads/polyline.hpp"

#include <algorithm>
#include <array>
#include <cmath>
#include <cstdint>
#include <numbers>
#include <utility>

namespace depotwise::io {
namespace {

constexpr double steps_per_degree = 1e5;
// Each letter holds five bits, and a sixth that says whether another follows.
constexpr unsigned letter_bits = 5;
constexpr std::uint64_t more_follows = 1U << letter_bits;
constexpr char first_letter = '?';

void append_step(std::string& text, std::int64_t step) {
    auto bits = static_cast<std::uint64_t>(step < 0 ? -2 * step - 1 : 2 * step);
    for (; bits >= more_follows; bits >>= letter_bits)
        text += static_cast<char>(first_letter + more_follows + bits % more_follows);
    text += static_cast<char>(first_letter + bits);
}

std::optional<std::int64_t> take_step(std::string_view& text) {
    constexpr unsigned most_bits = 35;
    std::uint64_t bits = 0;
    for (unsigned shift = 0; shift < most_bits && !text.empty(); shift += letter_bits) {
        const auto letter = static_cast<std::uint64_t>(text.front() - first_letter);
        if (letter >= 2 * more_follows) break;
        text.remove_prefix(1);
        bits |= letter % more_follows << shift;
        if (letter >= more_follows) continue;
        const auto half = static_cast<std::int64_t>(bits / 2);
        return bits % 2 == 0 ? half : -half - 1;
    }
    return std::nullopt;
}

/// In degrees of latitude. `squeeze` is the length of a degree of longitude in those.
double off_segment(Position point, Position from, Position to, double squeeze) {
    const double dx = (to.x - from.x) * squeeze;
    const double dy = to.y - from.y;
    const double px = (point.x - from.x) * squeeze;
    const double py = point.y - from.y;
    const double square = dx * dx + dy * dy;
    const double along = square == 0 ? 0 : std::clamp((px * dx + py * dy) / square, 0.0, 1.0);
    return std::hypot(px - along * dx, py - along * dy);
}

}  // namespace

std::string encoded_polyline(std::span<const Position> line) {
    std::string text;
    std::array<std::int64_t, 2> last{};
    for (const Position& point : line) {
        const std::array<std::int64_t, 2> now{std::llround(point.y * steps_per_degree),
                                              std::llround(point.x * steps_per_degree)};
        append_step(text, now[0] - last[0]);
        append_step(text, now[1] - last[1]);
        last = now;
    }
    return text;
}

std::optional<std::vector<Position>> decoded_polyline(std::string_view text) {
    std::vector<Position> line;
    std::int64_t lat = 0;
    std::int64_t lon = 0;
    while (!text.empty()) {
        const auto north = take_step(text);
        const auto east = take_step(text);
        if (!north || !east) return std::nullopt;
        lat += *north;
        lon += *east;
        line.push_back({static_cast<double>(lon) / steps_per_degree,
                        static_cast<double>(lat) / steps_per_degree});
        if (std::abs(line.back().x) > 180 || std::abs(line.back().y) > 90) return std::nullopt;
    }
    return line;
}

std::vector<Position> simplified(const std::vector<Position>& line) {
    if (line.size() < 3) return line;
    constexpr double finest_degrees = 3e-5;
    constexpr double share_of_length = 0.002;
    const double squeeze = std::cos(line.front().y * std::numbers::pi / 180);
    double length = 0;
    for (std::size_t at = 1; at < line.size(); ++at)
        length += off_segment(line[at], line[at - 1], line[at - 1], squeeze);
    const double tolerance = std::max(finest_degrees, share_of_length * length);

    std::vector<Position> kept{line.front()};
    std::vector<std::size_t> ends{line.size() - 1};
    for (std::size_t start = 0; !ends.empty();) {
        std::pair<double, std::size_t> farthest{tolerance, start};
        for (auto at = start + 1; at < ends.back(); ++at) {
            const double off = off_segment(line[at], line[start], line[ends.back()], squeeze);
            if (off > farthest.first) farthest = {off, at};
        }
        if (farthest.second != start) {
            ends.push_back(farthest.second);
            continue;
        }
        start = ends.back();
        ends.pop_back();
        kept.push_back(line[start]);
    }
    return kept;
}

}  // namespace depotwise::io
