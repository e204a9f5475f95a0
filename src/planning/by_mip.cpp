#include "depotwise/errors.hpp"
#include "planning/methods.hpp"
#include "planning/mip_day.hpp"

namespace depotwise::planning {

FirstStage by_mip(const model::Problem&, const Request&) {
    throw InputError("this build has no method 'mip'; use --method auto");
}

MipDay day_by_mip(const model::Problem&, model::ScoredPlan start, Inequalities,
                  const base::Deadline&) {
    return {std::move(start)};
}

}  // namespace depotwise::planning
