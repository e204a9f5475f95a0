#include "exact/branch_price/prover.hpp"

#include <algorithm>

namespace depotwise::branch_price {
namespace {

constexpr std::size_t most_remembered_sets = 20'000;
constexpr std::size_t most_remembered_routes = 500'000;

}  // namespace

Prover::Prover(const model::Problem& problem, Settings settings)
    : problem(problem),
      settings(settings),
      resolution(problem),
      geometry(problem),
      network(problem.customer_count() <= most_customers
                  ? std::optional(Network(problem, settings.first_neighbours))
                  : std::nullopt) {
    model::require_support(model::Solver::branch_price, problem);
}

double Prover::known_bound(const std::vector<int>& sites, const Scope& scope) const {
    const auto memory = memories_.find(sites);
    if (memory == memories_.end()) return 0;
    double known = 0;
    for (const auto& [slack_limit, bound] : memory->second.bounds) {
        if (slack_limit >= scope.slack_limit) known = std::max(known, bound);
    }
    return known;
}

Lesson Prover::start_for(const std::vector<int>& sites, const Scope& scope) const {
    const auto memory = memories_.find(sites);
    if (memory != memories_.end()) return memory->second.lesson;
    return {guess_duals(scope, geometry, sites), {}};
}

void Prover::learn(const Node& root, const Scope& scope) {
    std::vector<int> sites;
    for (const auto& depot : root.rules().depots) sites.push_back(depot.site);
    if (memories_.size() >= most_remembered_sets && !memories_.contains(sites)) return;
    Memory& memory = memories_[sites];
    double& bound = memory.bounds[scope.slack_limit];
    bound = std::max(bound, std::min(root.root_bound(), scope.horizon));
    remembered_routes_ -= memory.lesson.routes.size();
    memory.lesson = root.lesson();
    if (remembered_routes_ > most_remembered_routes) memory.lesson.routes = std::vector<Column>();
    remembered_routes_ += memory.lesson.routes.size();
}

}  // namespace depotwise::branch_price
