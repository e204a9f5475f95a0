#pragma once

#include <algorithm>
#include <string>
#include <string_view>

#include "depotwise/instance.hpp"

namespace depotwise::io {

/// A number for the eye, with its unit if there is one: "1,250.5 kg", "0.0125", "7e-08".
std::string figure(double value, std::string_view unit = {});

/// "5", or "5 to 8", of a value that each of some places has.
template <typename Places, typename ValueOf>
std::string span_of(const Places& places, const ValueOf& value_of, std::string_view unit) {
    if (places.empty()) return figure(0, unit);
    double least = value_of(places.front());
    double most = least;
    for (const auto& place : places) {
        least = std::min(least, value_of(place));
        most = std::max(most, value_of(place));
    }
    return (least == most ? "" : figure(least) + " to ") + figure(most, unit);
}

/// "1 trip", "1,200 trips".
std::string number_of(std::size_t count, std::string_view noun);

/// These are empty where the instance does not say.
std::string_view distance_unit_of(const Instance& instance);
std::string load_unit_of(const Instance& instance, int load);

/// "45 km/h", or "a speed of 45".
std::string pace_in_words(double speed, const Instance& instance);

}  // namespace depotwise::io
