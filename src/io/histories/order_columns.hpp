#pragma once

#include <string_view>
#include <vector>

#include "io/columns/records.hpp"
#include "io/histories/day_names.hpp"
#include "io/tables/id_index.hpp"

// Checks the columns of an export against their cells, since a heading can mislead.
namespace depotwise::io {

/// Where several headings could name the day or the customer, it takes the best one whose cells are
/// dates, or are ids among `customers`.
Header header_of_orders(const Table& table, const TableKind& kind, IdIndex customers,
                        Reading& reading);

/// Stops if one name of a day recurs in several weeks, months or years, as "Mon" does. Warns if
/// each "day" seems to be a week or a month.
void check_days_are_days(const Records& records, const std::vector<std::size_t>& rows,
                         const DayNames& days, Reading& reading);

}  // namespace depotwise::io
