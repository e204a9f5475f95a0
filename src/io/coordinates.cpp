#include "io/coordinates.hpp"

#include <utility>

namespace depotwise::io {

void apply_coordinates(Coordinates meant, Instance& instance) {
    if (meant == Coordinates::as_named) return;
    instance.geographic = meant != Coordinates::plane;
    if (meant != Coordinates::swapped) return;
    const auto swap_all = [](auto& places) {
        for (auto& place : places) {
            if (place.position) std::swap(place.position->x, place.position->y);
        }
    };
    swap_all(instance.depots);
    swap_all(instance.customers);
}

}  // namespace depotwise::io
