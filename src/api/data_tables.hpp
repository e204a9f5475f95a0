#pragma once

#include <string>

#include "depotwise/data_table.hpp"
#include "io/cells/table.hpp"

// Between the public table, which is in columns, and that of the readers and writers.
namespace depotwise::api {

/// The columns' names become the first row. Infinity is an empty cell, which means no limit.
io::Table cells_of(const DataTable& data, std::string source);
DataTable columns_of(const io::Table& table);

}  // namespace depotwise::api
