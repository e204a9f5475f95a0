#pragma once

#include <algorithm>
#include <cstddef>
#include <optional>
#include <string>
#include <vector>

#include "depotwise/instance.hpp"

namespace depotwise::io {

/// All of the indices from `begin` to `end`, or `most` of them at even steps.
inline std::vector<std::size_t> evenly_spread(std::size_t begin, std::size_t end,
                                              std::size_t most) {
    std::vector<std::size_t> indices(std::min(end - begin, most));
    for (std::size_t i = 0; i < indices.size(); ++i) {
        indices[i] = begin + i * (end - begin) / indices.size();
    }
    return indices;
}

/// An instance's places in the order of its matrix: depots first, then customers.
struct PlaceList {
    explicit PlaceList(const Instance& instance)
        : instance(instance),
          depots(instance.depots.size()),
          places(depots + instance.customers.size()) {}

    const std::string& id(std::size_t place) const {
        return place < depots ? instance.depots[place].id : instance.customers[place - depots].id;
    }
    const std::optional<Position>& position(std::size_t place) const {
        return place < depots ? instance.depots[place].position
                              : instance.customers[place - depots].position;
    }

    /// Those with a position: all of a small instance, and of a large one enough to judge it by.
    std::vector<std::size_t> sample_with_positions() const {
        constexpr std::size_t most_of_a_kind = 1000;
        auto sample = evenly_spread(0, depots, most_of_a_kind);
        for (const auto place : evenly_spread(depots, places, most_of_a_kind)) {
            sample.push_back(place);
        }
        std::erase_if(sample, [&](std::size_t place) { return !position(place); });
        return sample;
    }
    /// Of places that have one.
    std::vector<Position> positions_of(const std::vector<std::size_t>& some) const {
        std::vector<Position> positions;
        positions.reserve(some.size());
        for (const auto place : some) positions.push_back(position(place).value_or(Position{}));
        return positions;
    }

    const Instance& instance;
    std::size_t depots;
    std::size_t places;
};

}  // namespace depotwise::io
