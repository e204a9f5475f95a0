#pragma once

#include <string>
#include <vector>

namespace depotwise {

/// A row's cell is its entry of `texts`, or where that is missing or empty, its entry of `numbers`.
/// With neither, or with NaN, the cell is empty.
struct DataColumn {
    std::string name;
    std::vector<double> numbers;
    std::vector<std::string> texts;
};

/// A table in memory, such as a sheet or a data frame.
struct DataTable {
    /// Names a table that the library returns. One that it is given is named after its option.
    std::string name;
    std::vector<DataColumn> columns;
};

}  // namespace depotwise
