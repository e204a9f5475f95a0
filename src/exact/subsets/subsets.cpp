#include "exact/subsets/subsets.hpp"

#include <optional>

#include "exact/subsets/depot_table.hpp"
#include "exact/subsets/join_step.hpp"

namespace depotwise::subsets {
namespace {

using model::infinity;

/// With fewer customers a depot, or a step within one, is done before a thread has started.
constexpr int customers_for_a_thread_each = 9;
constexpr int customers_for_threads = 12;
/// Plans of two depots tighten the bounds. Each depot is paired with this many others.
constexpr std::size_t partners = 6;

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
        const std::vector<PricedBound> priced =
            price_later_depots(known_.slack_price(bounds.least_cost()));
        for (int index = 0; index < bounds.depot_count(); ++index) {
            settings_.progress(0.7 + 0.3 * index / bounds.depot_count());
            add_depot(bounds, index, priced[index]);
        }
    }

    /// The plans of the last stage that was finished.
    std::vector<Candidate> candidates() const {
        std::vector<Candidate> found;
        if (stages_.empty()) return found;
        DominanceFilter frontier;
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
            if (skipped[set].cost < infinity) work.filter.offer({skipped[set]});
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

    /// Learns the plans that add one depot, from `first` on, to what `fronts` holds.
    void learn_plans(const Fronts& fronts, std::size_t first) {
        keep_to(crew_.deadline);
        for (auto other = first; other < std::min(tables_.size(), first + partners); ++other) {
            known_.add_pairs(fronts, tables_[other].fronts());
        }
    }

    void learn_pairs() {
        for (std::size_t one = 0; one < tables_.size(); ++one)
            learn_plans(tables_[one].fronts(), one + 1);
    }

    std::vector<PricedBound> price_later_depots(double price) const {
        std::vector<PricedBound> priced(tables_.size(), {price, SetCosts(all_ + 1, infinity)});
        if (!priced.empty()) priced.back().later[0] = 0;
        for (int next = static_cast<int>(priced.size()) - 1; next > 0; --next) {
            priced[next - 1].later = cheapest_splits(tables_[next].fronts().least_priced(price),
                                                     priced[next].later, crew_);
        }
        return priced;
    }

    void add_depot(const Bounds& bounds, int index, const PricedBound& priced) {
        const JoinStep step(bounds, index, stages_.back(), tables_[index].fronts(), priced, known_);
        Fronts stage(problem_.customer_count());
        // After the last depot only whole plans matter.
        const Set first = index + 1 == bounds.depot_count() ? all_ : 0;
        stage.fill(first, all_ + 1, crew_, [&](Set set, Workspace& work) { step.find(set, work); });
        stages_.push_back(std::move(stage));
        if (index + 2 < bounds.depot_count()) learn_plans(stages_.back(), index + 1);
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
