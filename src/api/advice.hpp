#pragma once

#include <vector>

#include "api/job.hpp"
#include "recourse/second_stage.hpp"
#include "service_level/recommend.hpp"

namespace depotwise::api {

/// Adds the recommendation to a result, and gives its plans the figures that the recommendation
/// has for their `designs`.
void add_recommendation(const Job& job, service_level::Brief brief,
                        const std::vector<recourse::DesignToTest>& designs,
                        const base::Deadline& deadline, Result& result);

}  // namespace depotwise::api
