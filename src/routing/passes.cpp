#include "routing/passes.hpp"

#include <optional>

#include "routing/construction.hpp"
#include "routing/relief.hpp"
#include "routing/relocation.hpp"
#include "routing/subproblems.hpp"

namespace depotwise::routing {
namespace {

/// What became of a region.
struct Outcome {
    model::Plan plan;
    std::int64_t iterations = 0;
    double slack_penalty = 0;
};

/// Penalties that adapt to whether any limit is passed would soar among hundreds of routes, and
/// force ruinous detours. So each pass has steady ones.
struct Pass {
    Cooling cooling;
    /// It may end with routes that pass their limits.
    bool lenient = false;
    Penalties penalties;
};

class Passes {
public:
    Passes(Solution start, const SlackTarget& target, std::uint64_t seed, int threads)
        : whole_(std::move(start)),
          scaled_(whole_.scaled()),
          target_(target),
          random_(seed),
          threads_(threads),
          cost_of_order_(cost_of_order()) {}

    Archive run(base::Effort& effort) {
        const auto customers = static_cast<double>(scaled_.active.size());
        const double iterations = effort.left() * threads_;
        const int count = static_cast<int>(
            std::clamp<double>(iterations / customers / tuning.passes.steps_per_customer,
                               tuning.passes.fewest, tuning.passes.most));
        const int lenient_until = static_cast<int>(tuning.passes.lenient_until * count);
        const Cooling cooling = cooling_for(scaled_, iterations);
        bool lenient = false;
        for (int index = 0; index < count && (index == 0 || !effort.exhausted()); ++index) {
            base::Effort own = effort.take(1.0 / (count - index));
            if (lenient || whole_.feasible()) relocate(own.deadline());
            lenient = index < lenient_until && unsettled_ == 0;
            const Pass pass{cooling.stage(index, count), lenient,
                            lenient ? lenient_penalties(index / std::max(1.0, lenient_until - 1.0))
                                    : penalties_at(tuning.passes.strict)};
            const bool settles = !lenient || index == 0;
            if (!own.exhausted())
                anneal_regions(own.take(settles ? 1 - tuning.passes.settling : 1), pass);
            if (settles) settle_or_relieve(own, lenient, index + 1 == count);
        }
        if (lenient) settle(effort);
        if (whole_.feasible() && relocate(effort.deadline().untimed())) settle(effort);
        return std::move(archive_);
    }

private:
    double cost_of_order() const {
        double cost = 0;
        double load = 1;
        for (int index = 0; index < whole_.route_count(); ++index) {
            const Route& route = whole_.route(index);
            if (route.travel >= dearest_arc) continue;
            cost += route.travel + scaled_.sites[route.depot()].vehicle_cost;
            load += route.load.worst;
        }
        return std::max(tuning.passes.least_cost_of_order, cost / load);
    }

    Penalties penalties_at(double level) const {
        const double price = level * cost_of_order_;
        return {.slack_target = target_.slack,
                .slack = target_.slack > 0
                             ? slack_penalty_
                             : std::min(price, target_.dearest_slack * scaled_.dearest_step),
                .depot_excess = price,
                .limit_excess = price,
                .vehicle_excess = price};
    }

    /// Depots stay strict: once their loads drift, only long chains of moves could bring them back.
    Penalties lenient_penalties(double progress) const {
        const double rise = tuning.passes.last_lenient / tuning.passes.first_lenient;
        Penalties penalties = penalties_at(tuning.passes.first_lenient * std::pow(rise, progress));
        penalties.depot_excess = tuning.passes.strict * cost_of_order_;
        return penalties;
    }

    bool relocate(const base::Deadline& deadline) {
        return relocate_depots(whole_, std::isfinite(target_.slack), deadline);
    }

    void anneal_regions(const base::Effort& effort, const Pass& pass) {
        const double per_thread = static_cast<double>(scaled_.active.size()) / threads_;
        const int count =
            threads_ * static_cast<int>(std::ceil(per_thread / tuning.passes.largest_subproblem));
        const std::vector<Region> regions = regions_of(whole_, count, random_);
        std::vector<int> sizes;
        for (const Region& region : regions) {
            sizes.push_back(static_cast<int>(region.unassigned.size()));
            for (const int index : region.routes) sizes.back() += whole_.route(index).size();
        }
        std::vector<Outcome> outcomes(regions.size());
        const std::uint64_t seed = random_.next();
        share_out(sizes, effort, threads_, [&](int index, base::Effort own) {
            outcomes[index] = anneal_region(regions[index], own, pass, seed + index);
        });
        model::Plan plan;
        for (Outcome& outcome : outcomes) {
            std::ranges::move(outcome.plan.routes, std::back_inserter(plan.routes));
            archive_.iterations += outcome.iterations;
        }
        whole_ = restore(scaled_, whole_.open_depots(), plan);
        const auto median = outcomes.begin() + std::ssize(outcomes) / 2;
        std::ranges::nth_element(outcomes, median, {}, &Outcome::slack_penalty);
        if (median->slack_penalty > 0) slack_penalty_ = median->slack_penalty;
    }

    Outcome anneal_region(const Region& region, base::Effort effort, const Pass& pass,
                          std::uint64_t seed) const {
        model::Plan routes = routes_of(whole_, region);
        if (effort.exhausted()) return {std::move(routes)};
        const Subproblem sub(problem_of(whole_, region, std::isfinite(target_.slack)),
                             scaled_.network, 1);
        if (sub.part.depots.empty()) return {std::move(routes)};
        Solution start = restore(sub.scaled, {}, sub.part.in_part(routes));
        SlackTarget target = target_;
        target.slack = target_of(start);
        const bool within_limits = start.feasible() && (target.slack > 0 || start.slack() <= 0);
        Penalties penalties = within_limits && !pass.lenient
                                  ? penalties_at(tuning.passes.forbidding)
                                  : pass.penalties;
        penalties.slack_target = target.slack;
        if (!start.unassigned().empty())
            RuinRecreate(sub.scaled, seed).insert_unassigned(start, penalties);
        Annealing annealing(std::move(start), target, seed);
        annealing.penalties() = penalties;
        annealing.run_at_steady_penalties(
            effort.take(pass.lenient ? 1 : 1 - tuning.passes.settling_in_subproblem), pass.cooling);
        const double slack_penalty = annealing.penalties().slack;
        // The next pass goes on from where this one ends, not from the best that it met.
        const bool go_on =
            pass.lenient || annealing.settle(effort.take(1)) || annealing.best() == nullptr;
        return {sub.part.in_whole(go_on ? annealing.solution().plan() : annealing.best()->plan),
                annealing.iterations(), slack_penalty};
    }

    /// A part gives up slack in proportion to what it has, and gains it in proportion to its size.
    double target_of(const Solution& part) const {
        if (std::isinf(target_.slack) || target_.slack <= 0) return target_.slack;
        if (whole_.slack() > target_.slack) return part.slack() * target_.slack / whole_.slack();
        const double share = static_cast<double>(part.customers().size()) /
                             static_cast<double>(whole_.customers().size());
        return part.slack() + share * part.scaled().load_in_units((target_.slack - whole_.slack()) *
                                                                  scaled_.load_unit);
    }

    /// Mends what the regions could not by themselves, and keeps the result.
    bool settle(const base::Effort& effort) {
        Penalties penalties = penalties_at(tuning.passes.strict);
        if (!whole_.feasible())
            RuinRecreate(scaled_, random_.next()).insert_unassigned(whole_, penalties);
        // Only a target of zero must be met exactly.
        SlackTarget target = target_;
        if (target.slack > 0) target.slack = std::max(target.slack, whole_.slack());
        penalties.slack_target = target.slack;
        Annealing annealing(std::move(whole_), target, random_.next());
        annealing.penalties() = penalties;
        const double shortest = tuning.passes.shortest_settling;
        const bool settled = annealing.settle(
            effort.left() > shortest ? effort
                                     : base::Effort(shortest, effort.deadline().untimed()));
        archive_.collect(scaled_, annealing);
        whole_ = std::move(annealing.solution());
        return settled;
    }

    /// Opens further depots when more than a vehicle's load is short, or when two passes in a row,
    /// or the last, fail to settle.
    void relieve(const base::Effort& effort, bool last) {
        const bool strict = target_.slack <= 0;
        ++unsettled_;
        if (unsettled_ < 2 && !last && shortage_of(whole_, strict) <= scaled_.vehicle_capacity)
            return;
        for (int round = last ? tuning.relocation.relief_rounds : 1;
             round > 0 && unsettled_ > 0 && open_relief_depots(whole_, strict); --round)
            unsettled_ = settle(effort) ? 0 : 1;
    }

    /// With `on_trial`, a solution that settles is only kept to fall back on, and the passes go on
    /// from the present one. So they are lenient only with such a plan.
    void settle_or_relieve(const base::Effort& effort, bool on_trial, bool last) {
        std::optional<Solution> before = on_trial ? std::optional(whole_) : std::nullopt;
        if (!settle(effort)) return relieve(effort, last);
        unsettled_ = 0;
        if (before) whole_ = std::move(*before);
    }

    Solution whole_;
    const ScaledProblem& scaled_;
    const SlackTarget target_;
    base::Random random_;
    const int threads_;
    const double cost_of_order_;
    /// Where the price of slack has come to, for a positive target.
    double slack_penalty_ = tuning.penalties.first;
    /// The passes in a row that have failed to settle.
    int unsettled_ = 0;
    Archive archive_;
};

}  // namespace

Archive anneal_in_passes(Solution start, const SlackTarget& target, base::Effort effort,
                         std::uint64_t seed, int threads) {
    return Passes(std::move(start), target, seed, threads).run(effort);
}

}  // namespace depotwise::routing
