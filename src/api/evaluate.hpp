#pragma once

#include "api/job.hpp"
#include "depotwise/result.hpp"

namespace depotwise::api {

/// The result with its plans, and any recommended design, tested on the job's days.
Result evaluated(const Job& job, Result result);

}  // namespace depotwise::api
