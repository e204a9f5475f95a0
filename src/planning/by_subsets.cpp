#include "depotwise/errors.hpp"
#include "planning/methods.hpp"

namespace depotwise::planning {

bool subsets_can_finish(const model::Problem&, const Request&, double) {
    return false;
}

FirstStage by_subsets(const model::Problem&, const Request&) {
    throw InputError("this build has no method 'subsets'; use --method search");
}

}  // namespace depotwise::planning
