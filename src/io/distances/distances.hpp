#pragma once

#include <optional>
#include <vector>

#include "depotwise/instance.hpp"
#include "io/columns/header.hpp"

namespace depotwise::io {

/// Absent unless the table has rows of `from,to,...`, rather than a square.
std::optional<Header> header_of_pairs(const Table& table, const TableKind& kind,
                                      const Instance& instance, Reading& reading);

/// Whether the table names the instance's places in one of the two forms.
bool is_table_of_places(const Table& table, const Instance& instance, Reading& reading);

struct MatrixTable {
    const Table& table;
    /// What is read of it: `distances_kind` or `times_kind`.
    const TableKind& kind;
    const std::optional<Header>& pairs;
    /// The instance's distances were read from the same rows.
    bool beside_distances = false;
};

/// The instance's distances or times. If distances have a unit, the instance names one afterwards;
/// times stay in theirs, which the reading notes.
std::vector<double> read_matrix(const MatrixTable& source, Instance& instance, Reading& reading);

}  // namespace depotwise::io
