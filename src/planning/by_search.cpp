#include "engines/search/search.hpp"
#include "planning/methods.hpp"

namespace depotwise::planning {

FirstStage by_search(const model::Problem& problem, const Request& request, FirstStage start) {
    search::Findings found = search::search_frontier(
        problem,
        {request.whole_frontier ? std::vector<double>{} : request.rhos, request.deadline,
         request.iterations, request.seed, request.threads, request.progress},
        std::move(start.frontier));
    start.frontier = std::move(found.frontier);
    start.iterations += found.iterations;
    return start;
}

}  // namespace depotwise::planning
