#pragma once

#include "io/columns/header.hpp"

namespace depotwise::io {

/// A "From" may head times or dates, an "Open" times or yes and no, and a "Handling" costs or
/// forklifts. Takes a field from such a column of places where the cells speak against it.
void release_doubtful_columns(const Table& table, const TableKind& kind, Header& header);

}  // namespace depotwise::io
