#pragma once

#include <string>
#include <vector>

#include "depotwise/result.hpp"
#include "tasks/sources.hpp"

// A limit on routes that was given as an option is in no instance file. A result records it among
// its warnings, so that a later task can tell that it lacks the limit.
namespace depotwise::tasks {

/// Adds a record for each limit that an option of `source` set.
void record_route_limits(const InstanceSource& source, const Instance& instance, Result& result);

bool is_route_limit_record(const std::string& warning);
bool is_lost_route_limit(const std::string& warning);

/// Warns of each recorded limit that this run neither has nor sets anew, and returns the warnings.
std::vector<std::string> warn_of_lost_route_limits(const InstanceSource& source,
                                                   const Instance& instance, const Result& result,
                                                   const Listener& listener);

}  // namespace depotwise::tasks
