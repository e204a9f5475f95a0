#include "frontier/frontier_search.hpp"
#include "frontier/methods.hpp"

namespace depotwise::frontier {

FirstStage by_search(const model::Problem& problem, const Request& request, FirstStage start) {
    if (!model::supports(model::Solver::search, problem))
        model::require_support(model::Solver::fleet_search, problem);
    routing::Archive found = search_frontier(
        problem,
        {request.whole_frontier ? std::vector<double>{} : request.rhos, request.deadline,
         request.iterations, request.seed, request.threads, request.progress},
        std::move(start.frontier));
    start.frontier = std::move(found.frontier);
    start.iterations += found.iterations;
    return start;
}

}  // namespace depotwise::frontier
