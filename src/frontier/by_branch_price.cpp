#include <algorithm>

#include "frontier/methods.hpp"
#include "frontier/search_and_prove.hpp"

namespace depotwise::frontier {

FirstStage by_branch_price(const model::Problem& problem, const Request& request,
                           FirstStage start) {
    model::require_support(model::Solver::branch_price, problem);
    // A limit on iterations has to end the proof too, but whoever names this method wants one.
    constexpr double least_seconds = 20;
    const double share =
        request.iterations ? std::max(20.0, least_seconds / seconds_of(request)) : 1;
    return search_and_prove(problem, request, std::move(start), {.proof_share = share});
}

}  // namespace depotwise::frontier
