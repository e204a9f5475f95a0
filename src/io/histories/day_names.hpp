#pragma once

#include <string>
#include <vector>

#include "io/columns/records.hpp"

namespace depotwise::io {

struct DayNames {
    /// Dates in the calendar's order, or else the file's own labels in its order.
    std::vector<std::string> names;
    /// For each of the rows, an index into `names`.
    std::vector<int> day_of_record;
    bool dated = false;
};

/// Groups some of the records' rows by day. Throws the reading's errors if a day cannot be told.
DayNames name_days(Records& records, const std::vector<std::size_t>& rows, Column day,
                   Reading& reading);

}  // namespace depotwise::io
