#include "depotwise/errors.hpp"
#include "planning/methods.hpp"

namespace depotwise::planning {

FirstStage by_search(const model::Problem&, const Request&, FirstStage) {
    throw InputError("this build has no method 'search'; use --method subsets");
}

}  // namespace depotwise::planning
