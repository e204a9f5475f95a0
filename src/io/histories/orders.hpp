#pragma once

#include <string>
#include <vector>

#include "depotwise/instance.hpp"
#include "io/cells/table.hpp"
#include "io/columns/fields.hpp"
#include "io/tables/reading.hpp"

namespace depotwise::io {

struct Orders {
    /// Rows of one day and customer are added up, and no sum is below zero.
    std::vector<Day> days;
    /// Whether each customer has a row.
    std::vector<bool> listed;
};

/// Reads rows of `day,customer,demand`. An unknown or missing customer or a negative row is an
/// error among given days, but only a warning in a history, which is an export of all that
/// happened.
Orders read_orders(const Table& table, const TableKind& kind,
                   const std::vector<Customer>& customers, Reading& reading);

}  // namespace depotwise::io
