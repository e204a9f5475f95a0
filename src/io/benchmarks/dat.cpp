#include <fmt/format.h>

#include "io/benchmarks/number_stream.hpp"
#include "io/formats.hpp"
#include "io/text.hpp"

namespace depotwise::io {
namespace {

/// Barreto's coordOr117.dat has two spare numbers on each depot's line, and none on a customer's.
bool has_spare_depot_columns(NumberStream ahead, int depots) {
    for (int depot = 0; depot < depots; ++depot) {
        if (ahead.skip_line() != 4) return false;
    }
    return ahead.skip_line() == 2;
}

void read_dat_places(NumberStream& numbers, Instance& instance) {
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
    return finite_number(NumberStream(text).next_word()).has_value();
}

Instance instance_from_dat(std::string_view text) {
    NumberStream numbers(text);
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
