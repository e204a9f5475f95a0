#pragma once

#include "tasks/sources.hpp"

namespace depotwise::tasks {

/// The options on days and limits, which every task that plans or tests has.
void declare_days_and_limits(Parameters& parameters, Options& options, InstanceSource& source);

/// Call it just before the work: it connects Ctrl-C and progress, and takes the time for reading
/// and writing out of the limit, which a user means for the whole task.
Options options_for_work(Options given, const Input& input, const Host& host);

}  // namespace depotwise::tasks
