#include "io/tables/geography.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <array>

#include "io/tables/words.hpp"
#include "model/travel_costs.hpp"

namespace depotwise::io {
namespace {

struct Region {
    double south, north, west, east;
};

/// Generous boxes around the inhabited land.
constexpr std::array<Region, 19> inhabited{{{35, 72, -25, 180},
                                            {12, 35, -18, 146},
                                            {4, 12, -17, 44},
                                            {8, 12, 44, 51},
                                            {-35, 8, 8, 48},
                                            {-26, -11, 43, 58},
                                            {5, 12, 72, 82},
                                            {-11, 21, 92, 156},
                                            {-44, -10, 112, 154},
                                            {-48, -15, 163, 180},
                                            {24, 72, -168, -50},
                                            {7, 24, -112, -59},
                                            {-20, 13, -82, -34},
                                            {-35, -20, -73, -40},
                                            {-56, -35, -76, -56},
                                            {18, 23, -161, -154},
                                            {14, 18, -26, -22},
                                            {36, 40, -32, -24},
                                            {13, 16, 144, 146}}};

bool is_inhabited(Position at) {
    return std::any_of(inhabited.begin(), inhabited.end(), [&](const Region& region) {
        return at.y >= region.south && at.y <= region.north && at.x >= region.west &&
               at.x <= region.east;
    });
}

Position swapped(Position at) {
    return {at.y, at.x};
}

double quantile_of(std::vector<double> values, double share) {
    const auto nth = values.begin() + static_cast<std::ptrdiff_t>(share * (values.size() - 1));
    std::nth_element(values.begin(), nth, values.end());
    return *nth;
}

/// Where most places are, and how far from there a place is suspect.
struct Area {
    Position centre;
    double reach = 0;

    Area(const std::vector<Position>& positions, bool geographic) {
        std::vector<double> values(positions.size());
        const auto quantile = [&](double share, auto value_of) {
            std::transform(positions.begin(), positions.end(), values.begin(), value_of);
            return quantile_of(values, share);
        };
        centre = {quantile(0.5, [](Position at) { return at.x; }),
                  quantile(0.5, [](Position at) { return at.y; })};
        // Beyond the few nearest of a small table, and beyond the bulk of a large one.
        const double share = positions.size() < 50 ? 0.7 : 0.9;
        reach = 8 * quantile(share, [&](Position at) {
                    return model::distance_between(centre, at, geographic);
                });
        constexpr double ordinary_drive_km = 100;
        if (geographic) reach = std::max(reach, ordinary_drive_km);
    }
};

template <typename Place>
void check_places(const std::vector<Place>& places, std::string_view kind, const Area& area,
                  bool geographic, Reading& reading) {
    std::vector<std::string> far;
    std::vector<std::string> mirrored;
    for (const auto& place : places) {
        if (!place.position) continue;
        const double distance = model::distance_between(area.centre, *place.position, geographic);
        if (distance <= area.reach) continue;
        if (geographic &&
            model::distance_between(area.centre, swapped(*place.position), true) <= area.reach) {
            mirrored.push_back(shown(place.id));
        } else {
            far.push_back(
                fmt::format("{} ({:.0f}{})", shown(place.id), distance, geographic ? " km" : ""));
        }
    }
    if (!mirrored.empty()) {
        reading.warn(fmt::format("lat and lon look swapped for {}: {}",
                                 counted(mirrored.size(), kind), first_few(mirrored)));
    }
    if (!far.empty()) {
        reading.warn(fmt::format("check the position of {} far from the rest: {}",
                                 counted(far.size(), kind), first_few(far)));
    }
}

}  // namespace

void check_geography(const Instance& instance, Reading& reading) {
    std::vector<Position> positions;
    for (const auto& customer : instance.customers) {
        if (customer.position) positions.push_back(*customer.position);
    }
    constexpr std::size_t fewest_to_judge = 4;
    if (positions.size() < fewest_to_judge) return;
    const Area area(positions, instance.geographic);
    if (instance.geographic && !is_inhabited(area.centre) && is_inhabited(swapped(area.centre))) {
        reading.warn(
            fmt::format("lat and lon look swapped: the customers lie around lat {:.2f}, lon "
                        "{:.2f}, where hardly "
                        "anyone lives; if so, exchange the two headers",
                        area.centre.y, area.centre.x));
    }
    if (area.reach == 0) return;
    check_places(instance.customers, "customer", area, instance.geographic, reading);
    check_places(instance.depots, "depot", area, instance.geographic, reading);
}

}  // namespace depotwise::io
