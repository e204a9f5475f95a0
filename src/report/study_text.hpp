#pragma once

#include <string>

#include "thesis/study/rows.hpp"

namespace depotwise::report {

/// Each table for a reader, with the thesis' figure in brackets beside ours.
std::string study_tables(const study::Progress& progress);

/// All rows under one header. A row is empty in the columns that its table does not have.
std::string study_csv(const std::vector<study::Row>& rows);

}  // namespace depotwise::report
