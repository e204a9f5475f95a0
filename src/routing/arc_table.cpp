#include "routing/arc_table.hpp"

#include <algorithm>
#include <cmath>
#include <utility>

namespace depotwise::routing {
namespace {

/// The floats of a cache line.
constexpr std::size_t line_length = 16;

using Keyed = std::pair<double, int>;

/// Halves the places between two that lie far apart, again and again.
void halve(const model::TravelCosts& travel, std::span<Keyed> places) {
    if (places.size() <= line_length) return;
    const auto measure_from = [&](int origin) {
        for (auto& [key, place] : places) key = std::min(travel(origin, place), 1e300);
        return std::ranges::max_element(places)->second;
    };
    const int far_end = measure_from(measure_from(places.front().second));
    for (auto& [key, place] : places) key -= std::min(travel(far_end, place), 1e300);
    std::ranges::sort(places);
    halve(travel, places.first(places.size() / 2));
    halve(travel, places.subspan(places.size() / 2));
}

}  // namespace

void sort_by_locality(const model::TravelCosts& travel, std::span<int> places) {
    std::vector<Keyed> keyed;
    keyed.reserve(places.size());
    for (const int place : places) keyed.emplace_back(0, place);
    halve(travel, keyed);
    std::ranges::transform(keyed, places.begin(), &Keyed::second);
}

ArcTable::ArcTable(const model::TravelCosts& travel, std::span<const int> places, double per_unit)
    : size_(places.size()) {
    leaving_.reserve(size_ * size_);
    for (const int from : places) {
        for (const int to : places) {
            const double cost = travel(from, to) * per_unit;
            leaving_.push_back(std::isinf(cost)
                                   ? missing_arc
                                   : static_cast<float>(std::min<double>(cost, dearest_arc)));
            has_gaps_ |= is_gap(cost);
        }
    }
    if (travel.symmetric()) return;
    entering_.resize(leaving_.size());
    for (std::size_t first = 0; first < size_; first += line_length) {
        for (std::size_t to = 0; to < size_; ++to) {
            for (std::size_t from = first; from < std::min(size_, first + line_length); ++from)
                entering_[to * size_ + from] = leaving_[from * size_ + to];
        }
    }
}

}  // namespace depotwise::routing
