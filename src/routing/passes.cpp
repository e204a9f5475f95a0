#include "routing/passes.hpp"

#include <numeric>

#include "routing/construction.hpp"
#include "routing/relocation.hpp"
#include "routing/subproblems.hpp"

namespace depotwise::routing {
namespace {

constexpr double largest_subproblem = 1500;
/// Setting a subproblem up takes as long as a few iterations for each of its customers.
constexpr double iterations_per_customer_and_pass = 40;
constexpr int fewest_passes = 2;
constexpr int most_passes = 24;
/// Of a subproblem's effort, and of a pass's, for coming back within the limits.
constexpr double settling_share = 0.1;
constexpr double shortest_settling = 2000;

/// What became of a region.
struct Outcome {
    model::Plan plan;
    std::int64_t iterations = 0;
};

class Passes {
public:
    Passes(Solution start, const SlackTarget& target, std::uint64_t seed, int threads)
        : whole_(std::move(start)),
          scaled_(whole_.scaled()),
          target_(target),
          random_(seed),
          threads_(threads) {}

    Archive run(base::Effort& effort) {
        const auto customers = static_cast<double>(scaled_.active.size());
        const double iterations = effort.left() * threads_;
        const int passes = static_cast<int>(std::clamp<double>(
            iterations / customers / iterations_per_customer_and_pass, fewest_passes, most_passes));
        const Cooling cooling = cooling_for(scaled_, iterations);
        int unsettled = 0;
        for (int pass = 0; pass < passes && (pass == 0 || !effort.exhausted()); ++pass) {
            base::Effort own = effort.take(1.0 / (passes - pass));
            const bool last = pass + 1 == passes;
            if (whole_.feasible())
                relocate_depots(whole_, std::isfinite(target_.slack), own.deadline());
            if (!own.exhausted())
                anneal_regions(own.take(1 - settling_share), cooling.stage(pass, passes));
            unsettled = settle(own) ? 0 : unsettled + 1;
            if (unsettled >= (last ? 1 : 2) && open_relief_depot(whole_, target_.slack <= 0))
                unsettled = settle(own) ? 0 : 1;
        }
        if (whole_.feasible() &&
            relocate_depots(whole_, std::isfinite(target_.slack), effort.deadline().untimed()))
            settle(effort);
        return std::move(archive_);
    }

private:
    void anneal_regions(const base::Effort& effort, const Cooling& cooling) {
        const double per_thread = static_cast<double>(scaled_.active.size()) / threads_;
        const int count = threads_ * static_cast<int>(std::ceil(per_thread / largest_subproblem));
        const std::vector<Region> regions = regions_of(whole_, count, random_);
        std::vector<int> sizes;
        for (const Region& region : regions) {
            sizes.push_back(static_cast<int>(region.unassigned.size()));
            for (const int index : region.routes) sizes.back() += whole_.route(index).size();
        }
        std::vector<Outcome> outcomes(regions.size());
        const std::uint64_t seed = random_.next();
        share_out(sizes, effort, threads_, [&](int index, base::Effort own) {
            outcomes[index] = anneal_region(regions[index], own, cooling, seed + index);
        });
        model::Plan plan;
        for (Outcome& outcome : outcomes) {
            std::ranges::move(outcome.plan.routes, std::back_inserter(plan.routes));
            archive_.iterations += outcome.iterations;
        }
        whole_ = adopt(scaled_, whole_.open_depots(), plan);
    }

    Outcome anneal_region(const Region& region, base::Effort effort, const Cooling& cooling,
                          std::uint64_t seed) const {
        model::Plan routes = routes_of(whole_, region);
        if (effort.exhausted()) return {std::move(routes)};
        const Subproblem sub(problem_of(whole_, region, std::isfinite(target_.slack)), 1);
        if (sub.part.depots.empty()) return {std::move(routes)};
        Solution start = adopt(sub.scaled, {}, sub.part.in_part(routes));
        SlackTarget target = target_;
        target.slack = target_of(start);
        if (!start.unassigned().empty())
            RuinRecreate(sub.scaled, seed)
                .insert_unassigned(start, initial_penalties(target.slack));
        Annealing annealing(std::move(start), target, seed);
        annealing.run(effort.take(1 - settling_share / 4), cooling);
        // The next pass goes on from where this one ends, not from the best that it met.
        const bool go_on = annealing.settle(effort.take(1)) || annealing.best() == nullptr;
        return {sub.part.in_whole(go_on ? annealing.solution().plan() : annealing.best()->plan),
                annealing.iterations()};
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
        if (!whole_.feasible())
            RuinRecreate(scaled_, random_.next())
                .insert_unassigned(whole_, initial_penalties(target_.slack));
        // Only a target of zero must be met exactly.
        SlackTarget target = target_;
        if (target.slack > 0) target.slack = std::max(target.slack, whole_.slack());
        Annealing annealing(std::move(whole_), target, random_.next());
        const bool settled =
            annealing.settle(effort.left() > shortest_settling
                                 ? effort
                                 : base::Effort(shortest_settling, effort.deadline().untimed()));
        archive_.collect(scaled_, annealing);
        whole_ = std::move(annealing.solution());
        return settled;
    }

    Solution whole_;
    const ScaledProblem& scaled_;
    const SlackTarget target_;
    base::Random random_;
    const int threads_;
    Archive archive_;
};

}  // namespace

Archive anneal_in_passes(Solution start, const SlackTarget& target, base::Effort effort,
                         std::uint64_t seed, int threads) {
    return Passes(std::move(start), target, seed, threads).run(effort);
}

}  // namespace depotwise::routing
