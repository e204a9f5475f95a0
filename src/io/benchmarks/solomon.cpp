// Solomon's text files: a name, the number of vehicles and their capacity, and a table of places.
#include <fmt/format.h>

#include <algorithm>
#include <cctype>
#include <iterator>
#include <utility>

#include "io/benchmarks/leg_rounding.hpp"
#include "io/benchmarks/number_stream.hpp"
#include "io/cells/words.hpp"
#include "io/formats.hpp"

namespace depotwise::io {
namespace {

constexpr int solomon_columns = 7;

/// Moves past the words before the next number, and returns their letters in lower case.
std::string take_heading(NumberStream& words) {
    constexpr std::size_t longest = 200;
    std::string letters;
    for (NumberStream ahead = words; letters.size() < longest; words = ahead) {
        const std::string_view word = ahead.next_word();
        if (word.empty() || finite_number(word)) break;
        std::ranges::copy_if(folded(word), std::back_inserter(letters),
                             [](unsigned char letter) { return std::isalpha(letter) != 0; });
    }
    return letters;
}

/// Moves past the name's line, and returns the name.
std::string take_name(NumberStream& words) {
    NumberStream line = words;
    if (folded(NumberStream(words).next_word()) == "vehicle") return {};
    std::string name;
    for (int left = words.skip_line(); left > 0; --left)
        name += fmt::format("{}{}", name.empty() ? "" : " ", line.next_word());
    return name;
}

Customer take_solomon_place(NumberStream& numbers, std::size_t number) {
    NumberStream line = numbers;
    const int words = numbers.skip_line();
    if (words != solomon_columns) {
        numbers.refuse(
            fmt::format("it has {} entries, and a place needs {}: its number, x, y, "
                        "demand, ready time, due date and service time",
                        words, solomon_columns));
    }
    const int given = line.next_count("a place's number");
    if (std::cmp_not_equal(given, number)) {
        numbers.refuse(
            fmt::format("place {} stands where {} should; number them in order, from 0 "
                        "for the depot",
                        given, number));
    }
    Customer place{.id = number == 0 ? "D1" : fmt::format("C{}", number)};
    place.position = Position{line.next("the x of", place.id), line.next("the y of", place.id)};
    place.demand = line.next("the demand of", place.id);
    place.window = {line.next("the ready time of", place.id),
                    line.next("the due date of", place.id)};
    place.service_time = line.next("the service time of", place.id);
    return place;
}

}  // namespace

bool is_solomon(std::string_view text) {
    constexpr std::size_t start = 2000;
    NumberStream words(text.substr(0, start));
    take_name(words);
    return take_heading(words).starts_with("vehiclenumber");
}

Instance instance_from_solomon(std::string_view text) {
    NumberStream numbers(text);
    Instance instance{.name = take_name(numbers)};
    std::string heading = take_heading(numbers);
    const int vehicles = numbers.next_count("the number of vehicles");
    heading += take_heading(numbers);
    instance.vehicle.capacity = numbers.next("the vehicle capacity");
    if (heading != "vehiclenumbercapacity")
        numbers.refuse("the vehicle's heading is not NUMBER and CAPACITY; give these two alone");
    heading = take_heading(numbers);
    if (!heading.ends_with("custnoxcoordycoorddemandreadytimeduedateservicetime")) {
        numbers.refuse(
            "the places' heading is not CUST NO., XCOORD., YCOORD., DEMAND, READY TIME, "
            "DUE DATE and SERVICE TIME; give these, in this order");
    }
    const Customer depot = take_solomon_place(numbers, 0);
    if (depot.demand != 0) numbers.refuse("place 0 is the depot, but has a demand; give it 0");
    instance.depots.push_back({.id = depot.id,
                               .position = depot.position,
                               .max_vehicles = vehicles,
                               .open = true,
                               .window = depot.window,
                               .loading_time = depot.service_time});
    while (!NumberStream(numbers).next_word().empty())
        instance.customers.push_back(take_solomon_place(numbers, instance.customers.size() + 1));
    round_down_to_tenths(instance);
    return instance;
}

}  // namespace depotwise::io
