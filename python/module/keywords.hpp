#pragma once

#include <nanobind/nanobind.h>

#include "tasks/parameters.hpp"

// A task's options as Python's keywords; `Arguments` in _core.pyi describes their form.
namespace depotwise::python {

/// What each takes: "switch", "value", "values", "instance", "table" or "result".
nanobind::dict keywords_of(const tasks::Parameters& parameters);

/// Throws InputError.
void fill_keywords(tasks::Parameters& parameters, const nanobind::dict& texts,
                   const nanobind::dict& objects);

}  // namespace depotwise::python
