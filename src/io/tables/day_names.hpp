#pragma once

#include <string>
#include <vector>

#include "io/tables/records.hpp"

namespace depotwise::io {

struct DayNames {
    /// Dates in the calendar's order, or else the file's own labels in its order.
    std::vector<std::string> names;
    /// For each of the records' rows, an index into `names`.
    std::vector<int> day_of_record;
};

/// Groups the records by day. Throws the reading's errors if a day cannot be told.
DayNames name_days(Records& records, Column day, Reading& reading);

}  // namespace depotwise::io
