#include "engines/subsets/subsets.hpp"

#include <optional>

#include "engines/subsets/bounds.hpp"
#include "engines/subsets/depot_table.hpp"

namespace depotwise::subsets {
namespace {

using model::infinity;

/// With fewer customers a depot, or a step within one, is done before a thread has started.
constexpr int customers_for_a_thread_each = 9;
constexpr int customers_for_threads = 12;
/// Plans of two depots tighten the bounds. Each depot is paired with this many others.
constexpr std::size_t partners = 6;

/// Keeps each sum of a label of `part` and a label of `rest` that is `wanted`.
template <typename Wanted>
void offer_sums(const Fronts& own, Set part, const Fronts& earlier, Set rest, Wanted wanted,
                Sieve& sieve) {
    if (!wanted(own.ideal(part) + earlier.ideal(rest))) return;
    for (std::uint32_t i = 0; i < own[part].size(); ++i) {
        const Tally& first = own[part][i].tally;
        if (!wanted(first + earlier.ideal(rest))) continue;
        for (std::uint32_t j = 0; j < earlier[rest].size(); ++j) {
            const Tally sum = first + earlier[rest][j].tally;
            if (wanted(sum)) sieve.offer({sum, part, i, j});
        }
    }
}

/// Joins the depots' tables one by one. Stage k holds the best ways to deal with each set by
/// leaving customers out and by the first k depots.
class Join {
public:
    Join(const model::Problem& problem, const Settings& settings)
        : problem_(problem),
          settings_(settings),
          all_(everyone(problem)),
          crew_{problem.customer_count() >= customers_for_threads ? settings.threads : 1,
                settings.deadline},
          routes_(problem, settings.measure, crew_),
          known_(problem) {}

    void run() {
        leave_out();
        const Bounds bounds(routes_, crew_);
        known_ = bounds.known();
        tabulate_depots(bounds);
        learn_pairs();
        for (int index = 0; index < bounds.depot_count(); ++index) {
            settings_.progress(0.7 + 0.3 * index / bounds.depot_count());
            add_depot(bounds, index);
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
        stage.fill(0, all_ + 1, crew_, [&](Set set, Workspace& work) {
            if (skipped[set].cost < infinity) work.sieve.offer({skipped[set]});
        });
        stages_.push_back(std::move(stage));
    }

    void tabulate_depots(const Bounds& bounds) {
        const int count = bounds.depot_count();
        // A thread for each depot if they are many or quick, else all threads on each in turn.
        const bool by_depot = crew_.threads() == 1 || count >= 4 * crew_.threads();
        const int threads = by_depot && problem_.customer_count() >= customers_for_a_thread_each
                                ? settings_.threads
                                : 1;
        std::vector<Crew> singles(std::min(threads, count), Crew(1, crew_.deadline));
        std::vector<std::optional<DepotTable>> tables(count);
        base::parallel_for(count, threads, [&](int item, int worker) {
            if (worker == 0) settings_.progress(0.7 * item / count);
            Crew& crew = threads > 1 ? singles[worker] : crew_;
            tables[item].emplace(routes_, bounds.depot(item), bounds.allowance(item, crew), crew);
        });
        for (auto& table : tables) {
            if (table) tables_.push_back(std::move(*table));
        }
    }

    void learn_pairs() {
        for (std::size_t one = 0; one < tables_.size() && tables_.size() > 2; ++one) {
            keep_to(crew_.deadline);
            for (auto other = one + 1; other < std::min(tables_.size(), one + 1 + partners);
                 ++other) {
                known_.add_pairs(tables_[one].fronts(), tables_[other].fronts());
            }
        }
    }

    void add_depot(const Bounds& bounds, int index) {
        const Fronts& own = tables_[index].fronts();
        const Fronts& earlier = stages_.back();
        std::vector<Set> reached;
        for (Set set = 0; set <= all_; ++set) {
            if (!earlier[set].empty()) reached.push_back(set);
        }
        const auto share = [&](Set set, Workspace& work) {
            const Tally later = bounds.least_later(index, all_ ^ set);
            if (later.cost == infinity) return;
            if (set != all_ && known_.beat(later + Tally{bounds.least_earlier(index + 1, set)}))
                return;
            const auto wanted = [&](const Tally& tally) {
                return !known_.beat(tally + later) && !work.sieve.covers(tally);
            };
            const int count =
                affordable_parts(set, own, earlier, reached, later, work.parts.data());
            for (const Set part : std::span(work.parts).first(count)) {
                offer_sums(own, part, earlier, set ^ part, wanted, work.sieve);
            }
        };
        Fronts stage(problem_.customer_count());
        stage.fill(all_, all_ + 1, crew_, share);
        for (const Label& label : stage[all_]) known_.add(label.tally);
        if (index + 1 < bounds.depot_count()) stage.fill(0, all_, crew_, share);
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
    Crew crew_;
    Routes routes_;
    std::vector<DepotTable> tables_;
    std::vector<Fronts> stages_;
    KnownScores known_;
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
