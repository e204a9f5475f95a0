// Cordeau's files: "type m n t", then t lines "duration capacity", then a line
// "number x y service demand visits count combinations... earliest latest" for each place.
#include <fmt/format.h>

#include <algorithm>
#include <array>
#include <bit>

#include "io/benchmarks/number_stream.hpp"
#include "io/formats.hpp"

namespace depotwise::io {
namespace {

/// A place's number, x, y, service time and demand.
constexpr int words_of_a_place = 5;

/// What t counts, and so what a customer's combinations choose among.
enum class Counted { nothing, days, depots, vehicle_types };

struct CordeauType {
    Counted counted;
    bool windows = false;
};

constexpr std::array<CordeauType, 9> cordeau_types{{{Counted::nothing},
                                                    {Counted::days},
                                                    {Counted::depots},
                                                    {Counted::vehicle_types},
                                                    {Counted::nothing, true},
                                                    {Counted::days, true},
                                                    {Counted::depots, true},
                                                    {Counted::vehicle_types, true},
                                                    {Counted::days}}};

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

class CordeauReader {
public:
    explicit CordeauReader(std::string_view text) : numbers_(text) {}

    Instance read() {
        read_first_line();
        read_vehicles();
        const bool several_depots = type_.counted == Counted::depots;
        if (!several_depots) read_depot();
        for (int number = 1; number <= customers_; ++number)
            instance_.customers.push_back(read_place(fmt::format("C{}", number), false));
        while (several_depots && std::ssize(instance_.depots) < choices_) read_depot();
        if (!numbers_.next_word().empty()) {
            numbers_.refuse(fmt::format(
                "with {} customers and {} depots, the file should have ended; check these counts",
                customers_, instance_.depots.size()));
        }
        return std::move(instance_);
    }

private:
    void read_first_line() {
        const int type = numbers_.next_count("the type");
        if (type >= std::ssize(cordeau_types) || cordeau_types.at(type).counted == Counted::days) {
            numbers_.refuse(fmt::format(
                "type {} of Cordeau's format asks for visits over a period of days, which "
                "Depotwise does not model; it reads types 0, 2, 3, 4, 6 and 7",
                type));
        }
        type_ = cordeau_types.at(type);
        vehicles_ = numbers_.next_count("the number of vehicles");
        customers_ = numbers_.next_count("the number of customers");
        const bool of_types = type_.counted == Counted::vehicle_types;
        choices_ = numbers_.next_count(of_types ? "the number of types" : "the number of depots");
        if (type_.counted == Counted::nothing && choices_ != 1)
            numbers_.refuse(
                fmt::format("type {} has one depot; give type {} for more", type, type + 2));
        if (of_types && choices_ == 0) numbers_.refuse("the number of types is 0; give 1 or more");
    }

    void read_vehicles() {
        for (int line = 1; line <= choices_; ++line) {
            Vehicle vehicle;
            const double duration = numbers_.next("the longest duration of a route");
            if (duration != 0) vehicle.max_duration = duration;
            vehicle.capacity = numbers_.next("the vehicle capacity");
            if (type_.counted == Counted::vehicle_types) {
                vehicle.id = fmt::format("V{}", line);
                vehicle.count = vehicles_;
                instance_.vehicles.push_back(std::move(vehicle));
            } else if (line == 1) {
                instance_.vehicle = std::move(vehicle);
            } else if (vehicle != instance_.vehicle) {
                numbers_.refuse(
                    "this depot's duration or capacity differs from the first's, which asks for a "
                    "mixed fleet tied to its depots; Depotwise does not model that");
            }
        }
    }

    void read_depot() {
        const Customer place = read_place(fmt::format("D{}", instance_.depots.size() + 1), true);
        instance_.depots.push_back({.id = place.id,
                                    .position = place.position,
                                    .open = true,
                                    .window = place.window,
                                    .loading_time = place.service_time});
        if (instance_.vehicles.empty()) instance_.depots.back().max_vehicles = vehicles_;
    }

    /// Without windows or types, what follows the demand says nothing, and is often left out.
    Customer read_place(std::string id, bool is_depot) {
        constexpr int up_to_position = 3;
        const bool reads_all =
            type_.windows || (type_.counted == Counted::vehicle_types && !is_depot);
        const int fixed_words = words_of_a_place + 2 + (type_.windows ? 2 : 0);
        const int least = is_depot ? up_to_position : words_of_a_place;
        auto line = take_line(numbers_, reads_all ? fixed_words : least,
                              fmt::format("the place \"{}\"", id));
        const int words = NumberStream(line).skip_line();
        Customer place{.id = std::move(id)};
        line.next_count("a place's number");
        place.position = Position{line.next("the x of", place.id), line.next("the y of", place.id)};
        if (is_depot && !reads_all) return place;
        place.service_time = line.next("the service time of", place.id);
        place.demand = line.next("the demand of", place.id);
        if (!reads_all) return place;
        if (is_depot && place.demand != 0)
            line.refuse(
                "a depot should stand here, but this place has a demand; check the type and the "
                "counts");
        if (line.next_count("the number of visits") > 1)
            line.refuse("it asks for several visits, which Depotwise does not model; give 1");
        const int combinations = line.next_count("the number of combinations");
        if (words - fixed_words != combinations) {
            line.refuse(fmt::format("it has {} numbers, but needs {} with {} combinations", words,
                                    fixed_words + combinations, combinations));
        }
        read_combinations(line, combinations, is_depot, place);
        if (type_.windows)
            place.window = {line.next("the window's start of", place.id),
                            line.next("the window's end of", place.id)};
        return place;
    }

    /// Each is a string of t bits, of which the highest stands for the first depot or type.
    void read_combinations(NumberStream& line, int combinations, bool is_depot,
                           Customer& place) const {
        std::vector<int> chosen;
        for (int read = 0; read < combinations; ++read) {
            const auto bits = static_cast<unsigned>(line.next_count("a combination"));
            if (is_depot || type_.counted == Counted::nothing) continue;
            const int choice = choices_ - 1 - std::countr_zero(bits);
            if (!std::has_single_bit(bits) || choice < 0) {
                line.refuse(
                    fmt::format("the combination {} is not one of the {} bits that stand "
                                "for the depots or types; give 1, 2, 4 and so on",
                                bits, choices_));
            }
            if (std::ranges::count(chosen, choice) == 0) chosen.push_back(choice);
        }
        if (is_depot || type_.counted == Counted::nothing || std::ssize(chosen) == choices_) return;
        if (type_.counted == Counted::depots) {
            if (chosen.empty()) return;
            line.refuse(
                "it allows only some of the depots, which Depotwise does not model; list all");
        }
        if (chosen.empty()) line.refuse("it allows no type of vehicle; give a combination");
        std::ranges::sort(chosen);
        for (const int type : chosen) place.vehicles.push_back(instance_.vehicles[type].id);
    }

    NumberStream numbers_;
    CordeauType type_{};
    /// At each depot, or of each type.
    int vehicles_ = 0;
    int customers_ = 0;
    int choices_ = 0;
    Instance instance_;
};

}  // namespace

bool is_cordeau(std::string_view text) {
    NumberStream ahead(text);
    const int words = ahead.skip_line();
    const auto type = NumberStream(text).next_word();
    if (words < 4 || words > words_of_a_place || type.size() != 1 || type[0] < '0' ||
        type[0] - '0' >= std::ssize(cordeau_types) || ahead.skip_line() != 2) {
        return false;
    }
    // A .dat file may break its lines anywhere, but has no long ones after these.
    int next = 2;
    while (next == 2) next = ahead.skip_line();
    return next >= words_of_a_place;
}

Instance instance_from_cordeau(std::string_view text) {
    return CordeauReader(text).read();
}

}  // namespace depotwise::io
