#include "depotwise/errors.hpp"
#include "planning/methods.hpp"

namespace depotwise::planning {

FirstStage by_branch_price(const model::Problem&, const Request&, FirstStage) {
    throw InputError("this build has no method 'branch-price'; use --method search");
}

}  // namespace depotwise::planning
