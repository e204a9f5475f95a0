#pragma once

#include <nanobind/nanobind.h>

#include <string_view>

#include "depotwise/data_table.hpp"
#include "depotwise/result.hpp"

// Between the library's records and Python's dictionaries and lists, which have the fields of the
// instance and result files. No text lies between. All of these need the GIL.
namespace depotwise::python {

namespace nb = nanobind;

/// Messages may quote a file's name, which need not be UTF-8.
nb::object text_of(std::string_view bytes);

/// These throw InputError. Each matrix is None, or an array that takes the place of the document's.
/// The instance is not yet validated.
Instance instance_of(nb::handle document, nb::handle matrix, nb::handle times);
Result result_of(nb::handle document);
/// From a name, an array of numbers and a list of texts for each column.
DataTable table_of(nb::handle columns);
/// From an array by day and customer, and then by load if there are several.
std::vector<Day> days_of(nb::handle demands);

/// Without the matrices.
nb::object document_of(const Instance& instance);
nb::object document_of(const Result& result);
nb::object document_of(const Plan& plan);
/// A list of cells for each column's name. An empty cell is None.
nb::object document_of(const DataTable& table);

}  // namespace depotwise::python
