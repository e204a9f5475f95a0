#pragma once

#include <nanobind/nanobind.h>

#include <exception>

// Between the library's errors and those of depotwise/errors.py.
namespace depotwise::python {

/// nanobind's translator of exceptions.
void raise_in_python(const std::exception_ptr& thrown, void* unused);

/// Lets a task treat a worker's error as its own: save what is done, and pick an exit code.
void throw_if_ours(const nanobind::python_error& error);

}  // namespace depotwise::python
