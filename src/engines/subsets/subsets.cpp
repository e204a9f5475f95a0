#include "engines/subsets/subsets.hpp"

#include <optional>

#include "engines/subsets/bounds.hpp"
#include "engines/subsets/depot_table.hpp"

namespace depotwise::subsets {
namespace {

using model::infinity;

/// With fewer customers a step is over before a thread has started.
constexpr int customers_for_threads = 12;
/// Plans of two depots seed the bounds. Each depot is paired with this many others.
constexpr int partners = 4;

/// Joins the depots' tables one by one. Stage k holds the best ways to deal with each set by
/// leaving customers out and by the first k depots.
class Join {
public:
    Join(const model::Problem& problem, const Settings& settings)
        : problem_(problem),
          settings_(settings),
          all_(everyone(problem)),
          means_{problem.customer_count() >= customers_for_threads ? settings.threads : 1,
                 settings.deadline},
          routes_(problem, settings.measure, means_) {}

    void run() {
        leave_out();
        tabulate_depots();
        bound_later_depots();
        for (std::size_t depot = 0; depot < tables_.size(); ++depot) {
            settings_.progress(0.7 + 0.3 * static_cast<double>(depot) /
                                         static_cast<double>(tables_.size()));
            add_depot(depot);
        }
    }

    /// The plans of the last stage that was finished.
    std::vector<Candidate> candidates() const {
        std::vector<Candidate> found;
        if (stages_.empty()) return found;
        Sieve frontier;
        std::uint32_t index = 0;
        for (const Label& label : stages_.back()[all_]) {
            frontier.offer({{label.tally.cost, label.tally.larger_slack()}, all_, index++});
        }
        for (const Label& label : frontier.labels()) {
            found.push_back({plan_of(label.own), label.tally.slack});
        }
        return found;
    }

private:
    void leave_out() {
        const bool flow = settings_.measure == SlackMeasure::flow;
        const auto skipped = sums_by_set(problem_.customer_count(), [&](int customer) {
            const model::Order& order = problem_.customers[customer];
            if (order.visit == model::Visit::required) return Tally{infinity};
            return Tally{order.skip_cost, order.skip_slack, flow ? order.skip_slack : 0};
        });
        Fronts stage(problem_.customer_count());
        stage.fill(0, all_ + 1, {1, means_.deadline}, [&](Set set, Sieve& sieve, Set*) {
            if (skipped[set].cost < infinity) sieve.offer({skipped[set]});
        });
        stages_.push_back(std::move(stage));
    }

    void tabulate_depots() {
        std::vector<int> depots;
        for (int depot = 0; depot < problem_.depot_count(); ++depot) {
            if (problem_.depots[depot].max_vehicles > 0) depots.push_back(depot);
        }
        const int count = static_cast<int>(depots.size());
        // A thread for each depot where that keeps all busy, else all threads on each in turn.
        const bool by_depot =
            problem_.customer_count() >= 9 && (means_.threads == 1 || count >= 4 * means_.threads);
        const Means each{by_depot ? 1 : means_.threads, means_.deadline};
        std::vector<std::optional<DepotTable>> tables(count);
        base::parallel_for(count, by_depot ? settings_.threads : 1, [&](int item, int worker) {
            if (worker == 0) settings_.progress(0.6 * item / count);
            tables[item].emplace(routes_, depots[item], each);
        });
        for (auto& table : tables) {
            if (table) tables_.push_back(std::move(*table));
        }
    }

    void bound_later_depots() {
        const int count = static_cast<int>(tables_.size());
        later_costs_.resize(count);
        later_capacities_.assign(count, 0);
        for (int depot = count - 2; depot >= 0; --depot) {
            const DepotTable& next = tables_[depot + 1];
            const std::vector<double>& costs = next.fronts().least_costs();
            later_costs_[depot] = depot == count - 2
                                      ? costs
                                      : cheapest_splits(costs, later_costs_[depot + 1], means_);
            later_capacities_[depot] =
                later_capacities_[depot + 1] + problem_.depots[next.depot()].capacity;
            for (int other = depot + 1; other < std::min(count, depot + 1 + partners); ++other) {
                keep_to(means_.deadline);
                known_.add_pairs(tables_[depot].fronts(), tables_[other].fronts());
            }
        }
    }

    /// The least that the depots after this one add in serving `set`.
    Tally least_later(std::size_t depot, Set set) const {
        if (set == 0) return {};
        const double overload = std::max(
            0.0, routes_.load(set).worst - model::with_tolerance(later_capacities_[depot]));
        const double cost = later_costs_[depot][set];
        return settings_.measure == SlackMeasure::flow ? Tally{cost, 0, overload}
                                                       : Tally{cost, overload};
    }

    void add_depot(std::size_t depot) {
        const Fronts& own = tables_[depot].fronts();
        const Fronts& earlier = stages_.back();
        std::vector<Set> reached;
        for (Set set = 0; set <= all_; ++set) {
            if (!earlier[set].empty()) reached.push_back(set);
        }
        const auto share = [&](Set set, Sieve& sieve, Set* parts) {
            const Tally later = least_later(depot, all_ ^ set);
            if (later.cost == infinity) return;
            const auto wanted = [&](const Tally& tally) { return !known_.beat(tally + later); };
            const int count = affordable_parts(set, own, earlier, reached, later, parts);
            for (const Set part : std::span(parts, count)) {
                const Tally ideal = own.ideal(part) + earlier.ideal(set ^ part);
                if (sieve.covers(ideal) || !wanted(ideal)) continue;
                sieve.offer_sums(part, own[part], earlier[set ^ part], wanted);
            }
        };
        Fronts stage(problem_.customer_count());
        stage.fill(all_, all_ + 1, means_, share);
        for (const Label& label : stage[all_]) known_.add(label.tally);
        if (depot + 1 < tables_.size()) stage.fill(0, all_, means_, share);
        stages_.push_back(std::move(stage));
    }

    /// Lists the parts of `set` that the depot may take, judged by cost alone. `reached` holds
    /// the sets that have labels in `earlier`.
    int affordable_parts(Set set, const Fronts& own, const Fronts& earlier,
                         const std::vector<Set>& reached, const Tally& later, Set* parts) const {
        const double limit =
            std::min(known_.cost_limit(later.larger_slack()), std::numeric_limits<double>::max());
        const double* own_costs = own.least_costs().data();
        const double* earlier_costs = earlier.least_costs().data();
        const double later_cost = later.cost;
        int count = 0;
        const auto consider = [&](Set rest) {
            parts[count] = set ^ rest;
            count += own_costs[set ^ rest] + earlier_costs[rest] + later_cost <= limit ? 1 : 0;
        };
        if (reached.size() >= only(std::popcount(set)) / 2) {
            for_each_subset(set, consider);
            return count;
        }
        for (auto rest = reached.rbegin(); rest != reached.rend(); ++rest) {
            if ((*rest & ~set) == 0) consider(*rest);
        }
        return count;
    }

    model::Plan plan_of(std::uint32_t label) const {
        model::Plan plan;
        Set set = all_;
        for (std::size_t stage = stages_.size() - 1; stage > 0; --stage) {
            const Label& share = stages_[stage][set][label];
            tables_[stage - 1].add_routes(routes_, share.part, share.own, plan);
            set ^= share.part;
            label = share.rest;
        }
        std::ranges::sort(plan.routes);
        return plan;
    }

    const model::Problem& problem_;
    const Settings& settings_;
    Set all_;
    Means means_;
    Routes routes_;
    std::vector<DepotTable> tables_;
    std::vector<Fronts> stages_;
    KnownScores known_;
    /// For each depot, the least cost of each set and the capacity at the depots after it.
    std::vector<std::vector<double>> later_costs_;
    std::vector<double> later_capacities_;
};

}  // namespace

Outcome solve_frontier(const model::Problem& problem, const Settings& settings) {
    std::optional<Join> join;
    bool finished = true;
    try {
        join.emplace(problem, settings).run();
    } catch (const OutOfTime&) {
        finished = false;
    }
    return {join ? join->candidates() : std::vector<Candidate>{}, finished};
}

}  // namespace depotwise::subsets
