// Cordeau's files: "type m n t", then t lines "duration capacity", then a line
// "number x y service demand ..." for each place.
#include <fmt/core.h>

#include <array>

#include "io/benchmarks/number_stream.hpp"
#include "io/formats.hpp"

namespace depotwise::io {
namespace {

constexpr int single_depot_type = 0;
constexpr int multi_depot_type = 2;
/// A place's number, x, y, service time and demand.
constexpr int words_of_a_place = 5;

/// For each type, what it needs that the model lacks.
constexpr std::array<std::string_view, 9> cordeau_needs{
    "",
    "visits over a period of days",
    "",
    "a mixed fleet, of which each customer allows some vehicles",
    "time windows",
    "time windows and visits over a period of days",
    "time windows",
    "time windows and a mixed fleet",
    "visits over a period of days"};

/// Moves to the next line, which must have `least` words, and returns a stream from its start.
NumberStream take_line(NumberStream& numbers, int least, std::string_view what) {
    const NumberStream line = numbers;
    const int words = numbers.skip_line();
    if (words == 0) {
        numbers.refuse(fmt::format("the file ends before {}; it may be truncated", what));
    }
    if (words < least) {
        numbers.refuse(fmt::format("it needs {} numbers for {}, but has {}", least, what, words));
    }
    return line;
}

Vehicle read_cordeau_vehicle(NumberStream& numbers, int depots) {
    Vehicle first;
    for (int depot = 0; depot < depots; ++depot) {
        Vehicle vehicle;
        const double duration = numbers.next("the longest duration of a route");
        if (duration != 0) vehicle.max_duration = duration;
        vehicle.capacity = numbers.next("the vehicle capacity");
        if (depot == 0) first = vehicle;
        if (vehicle != first) {
            numbers.refuse(
                "this depot's duration or capacity differs from the first's, which asks for a "
                "mixed fleet; Depotwise does not model that");
        }
    }
    return first;
}

Customer read_cordeau_place(NumberStream& numbers, std::string id, int words) {
    auto line = take_line(numbers, words, fmt::format("the place \"{}\"", id));
    Customer place{.id = std::move(id)};
    line.next_count("a place's number");
    place.position = Position{line.next("the x of", place.id), line.next("the y of", place.id)};
    if (words < words_of_a_place) return place;
    place.service_time = line.next("the service time of", place.id);
    place.demand = line.next("the demand of", place.id);
    return place;
}

}  // namespace

bool is_cordeau(std::string_view text) {
    NumberStream ahead(text);
    const int words = ahead.skip_line();
    const auto type = NumberStream(text).next_word();
    if (words < 4 || words > words_of_a_place || type.size() != 1 || type[0] < '0' ||
        type[0] - '0' >= std::ssize(cordeau_needs) || ahead.skip_line() != 2) {
        return false;
    }
    // A .dat file may break its lines anywhere, but has no long ones after these.
    int next = 2;
    while (next == 2) next = ahead.skip_line();
    return next >= words_of_a_place;
}

Instance instance_from_cordeau(std::string_view text) {
    NumberStream numbers(text);
    const int type = numbers.next_count("the type");
    if (type != single_depot_type && type != multi_depot_type) {
        numbers.refuse(fmt::format(
            "type {} of Cordeau's format asks for {}, which Depotwise does not model; it reads "
            "types 0 and 2",
            type, type < std::ssize(cordeau_needs) ? cordeau_needs.at(type) : "something"));
    }
    const int vehicles = numbers.next_count("the number of vehicles");
    const int customers = numbers.next_count("the number of customers");
    const int depots = numbers.next_count("the number of depots");
    if (type == single_depot_type && depots != 1) {
        numbers.refuse("type 0 has one depot; give type 2 for more");
    }
    Instance instance{.vehicle = read_cordeau_vehicle(numbers, depots)};
    const auto read_depots = [&] {
        constexpr int up_to_position = 3;
        for (int number = 1; number <= depots; ++number) {
            const auto place =
                read_cordeau_place(numbers, fmt::format("D{}", number), up_to_position);
            instance.depots.push_back({.id = place.id,
                                       .position = place.position,
                                       .max_vehicles = vehicles,
                                       .open = true});
        }
    };
    if (type == single_depot_type) read_depots();
    for (int number = 1; number <= customers; ++number) {
        instance.customers.push_back(
            read_cordeau_place(numbers, fmt::format("C{}", number), words_of_a_place));
    }
    if (type == multi_depot_type) read_depots();
    if (!numbers.next_word().empty()) {
        numbers.refuse(fmt::format(
            "with {} customers and {} depots, the file should have ended; check these counts",
            customers, depots));
    }
    return instance;
}

}  // namespace depotwise::io
