#include "planning/methods.hpp"

namespace depotwise::planning {

FirstStage under_shortfall(const model::Problem& problem, Method method, const Request& request) {
    if (method == Method::subsets) return by_subsets(problem, request);
    if (method == Method::branch_price) return by_branch_price(problem, request, {});
    const double seconds = std::min(2.0, request.deadline.seconds_left() / 2);
    if (method == Method::automatic && subsets_can_finish(problem, request, seconds)) {
        return by_subsets(problem, request);
    }
    return by_search(problem, request);
}

}  // namespace depotwise::planning
