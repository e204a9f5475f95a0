#include "location/locality.hpp"

#include <algorithm>
#include <utility>
#include <vector>

namespace depotwise::location {
namespace {

using Keyed = std::pair<double, int>;

/// Halves the places between two that lie far apart, again and again.
void halve(const model::TravelCosts& travel, std::span<Keyed> places, std::size_t group_size) {
    if (places.size() <= group_size) return;
    const auto measure_from = [&](int origin) {
        for (auto& [key, place] : places) key = std::min(travel(origin, place), 1e300);
        return std::ranges::max_element(places)->second;
    };
    const int far_end = measure_from(measure_from(places.front().second));
    for (auto& [key, place] : places) key -= std::min(travel(far_end, place), 1e300);
    std::ranges::sort(places);
    halve(travel, places.first(places.size() / 2), group_size);
    halve(travel, places.subspan(places.size() / 2), group_size);
}

}  // namespace

void sort_by_locality(const model::TravelCosts& travel, std::span<int> places,
                      std::size_t group_size) {
    std::vector<Keyed> keyed;
    keyed.reserve(places.size());
    for (const int place : places) keyed.emplace_back(0, place);
    halve(travel, keyed, group_size);
    std::ranges::transform(keyed, places.begin(), &Keyed::second);
}

}  // namespace depotwise::location
