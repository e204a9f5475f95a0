#include "bounds/sweep.hpp"

#include <algorithm>
#include <deque>

#include "bounds/fleet_tree.hpp"

namespace depotwise::bounds {
namespace {

class Sweep {
public:
    Sweep(const Relaxation& relaxation, const RouteGraph& graph, const base::Effort& effort,
          int threads)
        : relaxation_(relaxation),
          allowance_(effort),
          pass_{.threads = threads},
          ascent_(relaxation, graph) {
        const double stops = graph.stop_count();
        const double bytes_of_node =
            64.0 * relaxation.site_count() * relaxation.customer_count() +
            8 * std::pow(std::min<double>(stops, tuning.cuts.most_stops), 2);
        most_nodes_ = tuning.tree.bytes / (bytes_of_node + 1e4);
    }

    void visit(std::span<const Target> targets, std::span<double> bounds) {
        const auto& rule = tuning.sweep;
        const auto weight_of = [&](std::size_t index) {
            return index == 0 ? rule.weight_of_first : targets[index].important ? 1.0 : 0.0;
        };
        double weight_left = rule.weight_of_rest;
        for (std::size_t index = 0; index < targets.size(); ++index)
            weight_left += weight_of(index);
        const double for_others = rule.share_for_other_plans * allowance_.left();
        double on_others = 0;
        for (std::size_t index = 0; index < targets.size() && !allowance_.deadline().passed();
             ++index) {
            const double weight = weight_of(index);
            const double work = allowance_.left() * weight / weight_left;
            weight_left -= weight;
            if (index == 0 || (weight > 0 && work > rule.least_share_of_pass * last_.pass_work)) {
                const double passes = rule.passes * (index == 0 ? rule.passes_of_first : 1);
                bounds[index] = price_routes(index, targets[index], work, passes);
            } else if (last_.tariff &&
                       (weight > 0 || on_others <= for_others * index / targets.size())) {
                const double before = allowance_.left();
                const Loading loading(relaxation_, targets[index].slack);
                ascent_.location.pose(loading, *last_.tariff, targets[index].cost);
                bounds[index] =
                    ascent_.location.improve(tuning.location.last_iterations, allowance_);
                on_others += before - allowance_.left();
            }
        }
    }

    void branch(std::span<double> bounds) {
        while (!trees_.empty() && allowance_.left() > 2 * last_.pass_work &&
               nodes() < most_nodes_) {
            auto& [index, tree] = *std::ranges::max_element(
                trees_, {}, [](const auto& entry) { return entry.second.promise(); });
            if (tree.promise() <= tuning.tree.close_enough) break;
            tree.grow(pass_, allowance_);
            if (std::isfinite(tree.bound())) bounds[index] = tree.bound();
        }
    }

private:
    double price_routes(std::size_t index, const Target& target, double work, double passes) {
        const Loading& loading = loadings_.emplace_back(relaxation_, target.slack);
        ascent_.routes.aim(loading, target.sites);
        const double step = index == 0 ? tuning.prices.first_step : tuning.prices.restart_step;
        last_ = ascent_.climb(loading, target.cost, {work, passes, step}, pass_, allowance_);
        // Only a target that got its passes can expect any time later.
        if (std::isfinite(last_.bound) && last_.pass_work * passes < 2 * work &&
            nodes() < most_nodes_)
            trees_.emplace_back(index, FleetTree(loading, target.cost, ascent_, last_.bound));
        return last_.bound;
    }

    double nodes() const {
        double count = 0;
        for (const auto& [index, tree] : trees_) count += static_cast<double>(tree.size());
        return count;
    }

    const Relaxation& relaxation_;
    Allowance allowance_;
    Pass pass_;
    Ascent ascent_;
    /// Of the last target whose routes were priced.
    Ascent::Reached last_;
    std::deque<Loading> loadings_;
    /// Each with its target's index.
    std::deque<std::pair<std::size_t, FleetTree>> trees_;
    double most_nodes_ = 0;
};

}  // namespace

void sweep(const Relaxation& relaxation, const RouteGraph& graph, std::span<const Target> targets,
           const base::Effort& effort, int threads, std::span<double> bounds) {
    Sweep sweep(relaxation, graph, effort, threads);
    sweep.visit(targets, bounds);
    sweep.branch(bounds);
}

}  // namespace depotwise::bounds
