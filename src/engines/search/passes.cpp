#include "engines/search/passes.hpp"

#include <numeric>

#include "engines/search/construction.hpp"
#include "engines/search/relocation.hpp"
#include "engines/search/subproblems.hpp"

namespace depotwise::search {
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
    Passes(Solution start, const Aim& aim, std::uint64_t seed, int threads)
        : whole_(std::move(start)),
          terms_(whole_.terms()),
          aim_(aim),
          random_(seed),
          threads_(threads) {}

    Findings run(Effort& effort) {
        const auto customers = static_cast<double>(terms_.active.size());
        const double iterations = effort.left() * threads_;
        const int passes = static_cast<int>(std::clamp<double>(
            iterations / customers / iterations_per_customer_and_pass, fewest_passes, most_passes));
        const Cooling cooling = cooling_for(terms_, iterations);
        int unsettled = 0;
        for (int pass = 0; pass < passes && (pass == 0 || !effort.exhausted()); ++pass) {
            Effort own = effort.take(1.0 / (passes - pass));
            const bool last = pass + 1 == passes;
            if (whole_.feasible())
                relocate_depots(whole_, std::isfinite(aim_.slack), own.deadline());
            if (!own.exhausted())
                anneal_regions(own.take(1 - settling_share), cooling.stage(pass, passes));
            unsettled = settle(own) ? 0 : unsettled + 1;
            if (unsettled >= (last ? 1 : 2) && open_relief_depot(whole_, aim_.slack <= 0))
                unsettled = settle(own) ? 0 : 1;
        }
        if (whole_.feasible() &&
            relocate_depots(whole_, std::isfinite(aim_.slack), effort.deadline().untimed()))
            settle(effort);
        return std::move(findings_);
    }

private:
    void anneal_regions(const Effort& effort, const Cooling& cooling) {
        const double per_thread = static_cast<double>(terms_.active.size()) / threads_;
        const int count = threads_ * static_cast<int>(std::ceil(per_thread / largest_subproblem));
        const std::vector<Region> regions = regions_of(whole_, count, random_);
        std::vector<int> sizes;
        for (const Region& region : regions) {
            sizes.push_back(static_cast<int>(region.absentees.size()));
            for (const int index : region.routes) sizes.back() += whole_.route(index).size();
        }
        std::vector<Outcome> outcomes(regions.size());
        const std::uint64_t seed = random_.next();
        share_out(sizes, effort, threads_, [&](int index, Effort own) {
            outcomes[index] = anneal_region(regions[index], own, cooling, seed + index);
        });
        model::Plan plan;
        for (Outcome& outcome : outcomes) {
            std::ranges::move(outcome.plan.routes, std::back_inserter(plan.routes));
            findings_.iterations += outcome.iterations;
        }
        whole_ = adopt(terms_, whole_.open_depots(), plan);
    }

    Outcome anneal_region(const Region& region, Effort effort, const Cooling& cooling,
                          std::uint64_t seed) const {
        model::Plan routes = routes_of(whole_, region);
        if (effort.exhausted()) return {std::move(routes)};
        const Subproblem sub(problem_of(whole_, region, std::isfinite(aim_.slack)), 1);
        if (sub.part.depots.empty()) return {std::move(routes)};
        Solution start = adopt(sub.terms, {}, sub.part.in_part(routes));
        Aim aim = aim_;
        aim.slack = target_of(start);
        if (!start.absentees().empty())
            Reviser(sub.terms, seed).insert_absentees(start, opening_prices(aim.slack));
        Annealing annealing(std::move(start), aim, seed);
        annealing.run(effort.take(1 - settling_share / 4), cooling);
        // The next pass goes on from where this one ends, not from the best that it met.
        const bool go_on = annealing.settle(effort.take(1)) || annealing.best() == nullptr;
        return {sub.part.in_whole(go_on ? annealing.solution().plan() : annealing.best()->plan),
                annealing.iterations()};
    }

    /// A part gives up slack in proportion to what it has, and gains it in proportion to its size.
    double target_of(const Solution& part) const {
        if (std::isinf(aim_.slack) || aim_.slack <= 0) return aim_.slack;
        if (whole_.slack() > aim_.slack) return part.slack() * aim_.slack / whole_.slack();
        const double share = static_cast<double>(part.customers().size()) /
                             static_cast<double>(whole_.customers().size());
        return part.slack() +
               share * part.terms().load_in_units((aim_.slack - whole_.slack()) * terms_.load_unit);
    }

    /// Mends what the regions could not by themselves, and keeps the result.
    bool settle(const Effort& effort) {
        if (!whole_.feasible())
            Reviser(terms_, random_.next()).insert_absentees(whole_, opening_prices(aim_.slack));
        // Only a target of zero must be met exactly.
        Aim aim = aim_;
        if (aim.slack > 0) aim.slack = std::max(aim.slack, whole_.slack());
        Annealing annealing(std::move(whole_), aim, random_.next());
        const bool settled =
            annealing.settle(effort.left() > shortest_settling
                                 ? effort
                                 : Effort(shortest_settling, effort.deadline().untimed()));
        findings_.collect(terms_, annealing);
        whole_ = std::move(annealing.solution());
        return settled;
    }

    Solution whole_;
    const Terms& terms_;
    const Aim aim_;
    base::Random random_;
    const int threads_;
    Findings findings_;
};

}  // namespace

Findings anneal_in_passes(Solution start, const Aim& aim, Effort effort, std::uint64_t seed,
                          int threads) {
    return Passes(std::move(start), aim, seed, threads).run(effort);
}

}  // namespace depotwise::search
