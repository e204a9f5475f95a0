#pragma once

#include "depotwise/instance.hpp"

namespace depotwise::model {

/// Throws an InputError that names the place and the field. Readers put the file's name in front.
void validate(const Instance& instance);
/// The same, of an instance that may yet get its first depot.
void validate_so_far(const Instance& instance);

/// The end of a message about an id that no type of vehicle has.
std::string remedy_for_unknown_type(const Instance& instance);

}  // namespace depotwise::model
