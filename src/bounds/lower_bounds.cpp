#include "bounds/lower_bounds.hpp"

#include <algorithm>
#include <cassert>
#include <cmath>

#include "base/parallel.hpp"
#include "bounds/sweep.hpp"
#include "bounds/tuning.hpp"
#include "bounds/walks.hpp"

namespace depotwise::bounds {
namespace {

/// Of the dynamic program for all sites, and the steps that go with it.
double work_of_pass(const Relaxation& relaxation) {
    const double levels = RouteGraph::levels_for(relaxation);
    const double groups = std::ceil(1.0 * relaxation.site_count() / sites_at_once);
    const double customers = relaxation.customer_count();
    return groups * customers * (levels * (10 + 0.2 * levels + 0.15 * customers) + 400) / 3000;
}

double bytes_of_pass(const Relaxation& relaxation) {
    const double per_level = 1.0 * sizeof(Walks::Arrival) / sites_at_once;
    return per_level * RouteGraph::levels_for(relaxation) * relaxation.site_count() *
           relaxation.customer_count();
}

}  // namespace

WorkRange work_for(const model::Problem& problem) {
    if (!model::supports(model::Solver::relaxation, problem) || problem.customers.empty() ||
        problem.customer_count() > RouteGraph::most_customers)
        return {};
    const Relaxation relaxation(problem);
    if (bytes_of_pass(relaxation) > tuning.sweep.most_bytes) return {};
    const double pass = work_of_pass(relaxation);
    return {RouteGraph::setup_work(problem, relaxation) + pass, tuning.sweep.useful_passes * pass};
}

std::vector<double> lower_bounds(const model::Problem& problem, std::span<const Target> targets,
                                 const base::Effort& effort, int threads) {
    model::require_support(model::Solver::relaxation, problem);
    assert(std::ranges::is_sorted(targets, std::greater{}, &Target::slack));
    std::vector<double> bounds(targets.size());
    if (targets.empty() || std::isinf(work_for(problem).least)) return bounds;
    const Relaxation relaxation(problem);
    const RouteGraph graph(problem, relaxation);
    std::vector<std::size_t> starts{0};
    for (std::size_t index = 1; index < targets.size(); ++index) {
        if (targets[index].important) starts.push_back(index);
    }
    const int count = static_cast<int>(starts.size());
    starts.push_back(targets.size());
    const double passes = threads * effort.left() / work_of_pass(relaxation) / count;
    const double that_fit =
        tuning.sweep.most_bytes / (bytes_of_pass(relaxation) + 12.0 * graph.arcs.size() + 1);
    const int sweeps =
        passes < tuning.sweep.passes_for_own_sweep
            ? 1
            : static_cast<int>(std::clamp<double>(that_fit, 1, std::min(threads, count)));
    base::parallel_for(sweeps, sweeps, [&](int part, int) {
        const std::size_t begin = starts[part * count / sweeps];
        const std::size_t size = starts[(part + 1) * count / sweeps] - begin;
        sweep(relaxation, graph, targets.subspan(begin, size), effort, threads / sweeps,
              std::span(bounds).subspan(begin, size));
    });
    // A plan within one limit is within every higher one.
    double known = 0;
    for (double& bound : bounds) bound = known = std::max(known, std::isfinite(bound) ? bound : 0);
    return bounds;
}

}  // namespace depotwise::bounds
