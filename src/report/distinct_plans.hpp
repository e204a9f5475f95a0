#pragma once

#include <optional>
#include <vector>

#include "depotwise/result.hpp"

namespace depotwise::report {

/// One plan, and the values of rho that chose it.
struct PlanRow {
    const Plan* plan;
    std::optional<double> least_rho;
    std::optional<double> most_rho;
    bool proven;
};

/// The result's plans without repeats. The table, the page and the GeoJSON number them from 1.
std::vector<PlanRow> distinct_rows(const Result& result);

}  // namespace depotwise::report
