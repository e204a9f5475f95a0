#include "depotwise/errors.hpp"
#include "planning/methods.hpp"

namespace depotwise::planning {

FirstStage under_flow(const model::Problem&, Method, const Request&) {
    throw InputError("this build has no measure 'flow'; use --slack shortfall");
}

}  // namespace depotwise::planning
