#include <fmt/core.h>

#include <algorithm>
#include <cmath>

#include "depotwise/errors.hpp"
#include "io/formats.hpp"
#include "io/suggest.hpp"
#include "io/text.hpp"

namespace depotwise::io {
namespace {

constexpr std::string_view dat_spaces = " \t\r\n\f\v";

/// Walks through the numbers of a .dat file. Copy it to look ahead.
class DatNumbers {
public:
    explicit DatNumbers(std::string_view text) : rest_(text) {}

    /// `what` and `id` name the number in an error.
    double next(std::string_view what, std::string_view id = {}) {
        const std::string_view word = next_word();
        if (const auto number = finite_number(word)) return *number;
        const auto name = id.empty() ? std::string(what) : fmt::format("{} \"{}\"", what, id);
        if (word.empty()) refuse(fmt::format("the file ends before {}; it may be truncated", name));
        refuse(fmt::format("{} is \"{}\"; give a finite number, with a point for decimals", name,
                           excerpt(word)));
    }
    int next_count(std::string_view what) {
        const double count = next(what);
        if (count >= 0 && count <= 1e9 && count == std::floor(count))
            return static_cast<int>(count);
        refuse(fmt::format("{} is {}; give a whole number from 0 to 1000000000", what, count));
    }
    /// Moves past the next line that is not blank, and counts its words.
    int skip_line() {
        if (next_word().empty()) return 0;
        int words = 1;
        for (DatNumbers ahead = *this; !ahead.next_word().empty() && ahead.line_ == line_;
             ++words) {
            *this = ahead;
        }
        return words;
    }
    /// Empty at the end of the file.
    std::string_view next_word() {
        const std::size_t start = rest_.find_first_not_of(dat_spaces);
        if (start == std::string_view::npos) return {};
        for (std::size_t at = 0; at < start; ++at) {
            if (rest_[at] == '\n' || (rest_[at] == '\r' && rest_[at + 1] != '\n')) ++line_;
        }
        const std::string_view word =
            rest_.substr(start, rest_.find_first_of(dat_spaces, start) - start);
        rest_.remove_prefix(start + word.size());
        return word;
    }
    [[noreturn]] void refuse(std::string_view problem) const {
        throw InputError(fmt::format("line {}: {}", line_, problem));
    }

private:
    std::string_view rest_;
    int line_ = 1;
};

/// Barreto's coordOr117.dat has two spare numbers on each depot's line, and none on a customer's.
bool has_spare_depot_columns(DatNumbers ahead, int depots) {
    for (int depot = 0; depot < depots; ++depot) {
        if (ahead.skip_line() != 4) return false;
    }
    return ahead.skip_line() == 2;
}

void read_dat_places(DatNumbers& numbers, Instance& instance) {
    const int customers = numbers.next_count("the number of customers");
    const int depots = numbers.next_count("the number of depots");
    const int spare_columns = has_spare_depot_columns(numbers, depots) ? 2 : 0;
    for (int number = 1; number <= depots; ++number) {
        const std::string id = fmt::format("D{}", number);
        instance.depots.push_back(
            {id, Position{numbers.next("the x of depot", id), numbers.next("the y of depot", id)}});
        for (int spare = 0; spare < spare_columns; ++spare) {
            numbers.next("a spare number of depot", id);
        }
    }
    for (int number = 1; number <= customers; ++number) {
        const std::string id = fmt::format("C{}", number);
        instance.customers.push_back({id, Position{numbers.next("the x of customer", id),
                                                   numbers.next("the y of customer", id)}});
    }
}

}  // namespace

bool is_dat(std::string_view text) {
    return finite_number(DatNumbers(text).next_word()).has_value();
}

Instance instance_from_dat(std::string_view text) {
    DatNumbers numbers(text);
    Instance instance;
    read_dat_places(numbers, instance);
    instance.vehicle.capacity = numbers.next("the vehicle capacity");
    for (auto& depot : instance.depots)
        depot.capacity = numbers.next("the capacity of depot", depot.id);
    for (auto& customer : instance.customers) {
        customer.demand = numbers.next("the demand of customer", customer.id);
    }
    for (auto& depot : instance.depots) {
        depot.opening_cost = numbers.next("the opening cost of depot", depot.id);
    }
    instance.vehicle.cost = numbers.next("the cost of a route");
    const double flag = numbers.next("the distance flag");
    if ((flag != 0 && flag != 1) || !numbers.next_word().empty()) {
        numbers.refuse(fmt::format(
            "with {} customers and {} depots, the file should end here with a distance flag of 0 "
            "or 1; check these counts, and look for a number too many",
            instance.customers.size(), instance.depots.size()));
    }
    // The set's own note says "truncated", but its published costs are those of rounding up.
    if (flag == 0) instance.travel = {100, Rounding::up};
    return instance;
}

}  // namespace depotwise::io
