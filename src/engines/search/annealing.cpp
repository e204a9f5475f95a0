#include "engines/search/annealing.hpp"

#include <deque>
#include <utility>

#include "base/parallel.hpp"
#include "engines/search/regions.hpp"

namespace depotwise::search {
namespace {

constexpr double hottest = 2.5;
constexpr double coldest = 0.05;
// The share of steps at which prices let a limit be passed.
constexpr double usual_strain = 0.4;
constexpr double shortest_epoch = 6000;
constexpr int batch = 64;
// With fewer routes than this, random steps reach each one within a batch.
constexpr int routes_soon_met = 64;
// Prices rise by about e to the power of three times this, while a solution settles.
constexpr double settling_rise = 3;
constexpr double lowest_price = 0.02;
constexpr double highest_price = 1e9;
constexpr std::size_t most_plans_kept = 400;

/// A quarter of the steps go to the sore spots, if there are any.
std::span<const int> focus_of(int step, const std::vector<int>& sore_spots) {
    return step % 4 == 0 ? sore_spots : std::span<const int>();
}

}  // namespace

Cooling cooling_for(const Terms& terms, double iterations) {
    const double per_customer = iterations / static_cast<double>(terms.active.size());
    const double hot = std::min(hottest, 0.16 * std::sqrt(per_customer));
    return {std::max(hot, 2 * coldest), coldest};
}

double longest_useful_annealing(const Terms& terms) {
    const double customers = static_cast<double>(terms.active.size()) + 5;
    return 0.5 * customers * customers * customers;
}

void Annealing::Strain::observe(const Solution& solution, const Prices& prices) {
    ++steps;
    overloaded += solution.overloaded() ? 1 : 0;
    overfilled += solution.overfilled() ? 1 : 0;
    late += solution.late() ? 1 : 0;
    above_target += solution.slack() > prices.slack_target ? 1 : 0;
    above_zero_target = prices.slack_target <= 0 ? above_target : 0;
}

std::vector<int> Annealing::Strain::sore_spots(const Solution& solution) const {
    std::vector<int> places;
    const bool lasting =
        steps > 0 && std::max({overloaded, overfilled, late, above_zero_target}) == steps;
    if (!lasting || solution.route_count() < routes_soon_met) return places;
    const Terms& terms = solution.terms();
    for (int index = 0; index < solution.route_count(); ++index) {
        const Route& route = solution.route(index);
        const Load depot = solution.depot(route.depot()).load;
        const auto counted = above_zero_target == steps ? &Load::worst : &Load::nominal;
        if (route.load.*counted > terms.vehicle_capacity ||
            depot.*counted > terms.sites[route.depot()].capacity ||
            route.travel + route.service > terms.max_duration) {
            places.insert(places.end(), {route.customers().front(), route.customers().back()});
        }
    }
    return places;
}

Annealing::Annealing(Solution start, const Aim& aim, std::uint64_t seed)
    : solution_(std::move(start)), aim_(aim), prices_(opening_prices(aim.slack)), random_(seed) {
    aim_.dearest_slack *= solution_.terms().dearest_step;
    record();
}

const model::ScoredPlan* Annealing::best() const {
    if (found_.empty()) return nullptr;
    const model::ScoredPlan* on_target = found_.within_slack(aim_.slack);
    return on_target != nullptr ? on_target : &found_.safest();
}

double Annealing::merit() const {
    if (found_.empty()) return missing_customer + solution_.objective(opening_prices(aim_.slack));
    return best()->score.cost + aim_.dearest_slack * above(best()->score.slack, aim_.slack);
}

void Annealing::record() {
    if (!solution_.feasible() || !found_.would_keep(solution_.score())) return;
    found_.offer({solution_.plan(), solution_.score()});
    if (found_.plans().size() > most_plans_kept) {
        found_.thin_out(most_plans_kept / 2, {{aim_.budget, aim_.slack}});
    }
}

void Annealing::record_if_affordable() {
    if (!solution_.feasible()) return;
    const std::int64_t price = solution_.route_count() / 2;
    if (copies_paid_until_ > iterations_ + 40 * price) return;
    const model::Score score = solution_.score();
    if (!found_.would_keep(score)) return;
    // Plans that miss the target are a by-product, and leave some credit for those that meet it.
    if (score.slack > prices_.slack_target && copies_paid_until_ > iterations_ + 10 * price) return;
    copies_paid_until_ = std::max(copies_paid_until_, iterations_) + price;
    record();
}

void Annealing::adapt(Prices& prices, const Strain& strain, bool may_relax) const {
    const auto moved = [&](double price, int passed, double highest) {
        const double share = static_cast<double>(passed) / strain.steps;
        const double pull = pull_ * (share - (may_relax ? usual_strain : 0));
        return std::clamp(price * (1 + (may_relax ? pull : 3 * pull)), lowest_price, highest);
    };
    prices.overload = moved(prices.overload, strain.overloaded, highest_price);
    prices.overfill = moved(prices.overfill, strain.overfilled, highest_price);
    prices.overtime = moved(prices.overtime, strain.late, highest_price);
    prices.slack = aim_.firm ? aim_.dearest_slack
                             : moved(prices.slack, strain.above_target, aim_.dearest_slack);
    // Slack is never worth a broken rule.
    if (may_relax || strain.above_target < strain.steps) return;
    if (strain.overloaded == strain.steps)
        prices.overload = std::max(prices.overload, prices.slack);
    if (strain.overfilled == strain.steps)
        prices.overfill = std::max(prices.overfill, prices.slack);
}

void Annealing::follow_budget() {
    const model::ScoredPlan* reached = found_.within_budget(aim_.budget);
    if (reached == nullptr || reached->score.slack > prices_.slack_target) return;
    const double affordable = (aim_.budget - reached->score.cost) / (2 * prices_.slack);
    const double step =
        std::max(solution_.terms().slack_step, std::min(affordable, 0.1 * reached->score.slack));
    prices_.slack_target = std::max(0.0, reached->score.slack - 0.999 * step);
}

void Annealing::run(const Effort& effort, const Cooling& cooling, int threads) {
    if (solution_.customers().empty()) return;
    pull_ = std::min(0.5, 25 / std::sqrt(effort.left() + 1));
    if (threads > 1) {
        run_in_regions(effort, cooling, threads);
    } else {
        run_alone(effort, cooling);
    }
    solution_.refresh();
    record();
}

bool Annealing::settle(const Effort& effort) {
    const auto settled = [&] {
        return solution_.feasible() && solution_.slack() <= prices_.slack_target;
    };
    if (!settled()) {
        Reviser reviser(solution_.terms(), random_.next());
        pull_ = std::min(0.1, settling_rise * batch / (effort.left() + 1));
        Strain strain;
        for (double done = 0; !settled() && effort.progress(done) < 1; done += batch) {
            const std::vector<int> sore = std::exchange(strain, {}).sore_spots(solution_);
            for (int step = 0; step < batch && !settled(); ++step, ++iterations_) {
                reviser.step(solution_, prices_, coldest, sore);
                strain.observe(solution_, prices_);
            }
            adapt(prices_, strain, false);
        }
        solution_.refresh();
    }
    record();
    return settled();
}

void Annealing::run_alone(const Effort& effort, const Cooling& cooling) {
    Reviser reviser(solution_.terms(), random_.next());
    const int batches_per_refresh = 1 + solution_.route_count() / 4;
    Strain strain;
    for (std::int64_t batches = 0;; ++batches) {
        const double progress = effort.progress(static_cast<double>(batches * batch));
        if (progress >= 1) return;
        const double temperature = cooling.at(progress);
        const std::vector<int> sore = std::exchange(strain, {}).sore_spots(solution_);
        for (int step = 0; step < batch; ++step, ++iterations_) {
            if (reviser.step(solution_, prices_, temperature, focus_of(step, sore)))
                record_if_affordable();
            strain.observe(solution_, prices_);
        }
        const bool on_target = found_.within_slack(aim_.slack) != nullptr;
        adapt(prices_, strain, progress < (on_target ? 0.98 : 0.3));
        follow_budget();
        if (batches % batches_per_refresh == 0) solution_.refresh();
    }
}

std::int64_t Annealing::run_region(Solution& region, Reviser& reviser, Prices& prices,
                                   const Effort& effort, double temperature, bool may_relax) const {
    std::int64_t done = 0;
    Strain strain;
    for (; !region.customers().empty() && effort.progress(static_cast<double>(done)) < 1;
         done += batch) {
        const std::vector<int> sore = std::exchange(strain, {}).sore_spots(region);
        for (int step = 0; step < batch; ++step) {
            reviser.step(region, prices, temperature, focus_of(step, sore));
            strain.observe(region, prices);
        }
        adapt(prices, strain, may_relax);
    }
    return done;
}

void Annealing::run_in_regions(const Effort& effort, const Cooling& cooling, int threads) {
    std::deque<Reviser> revisers;
    for (int thread = 0; thread < threads; ++thread)
        revisers.emplace_back(solution_.terms(), random_.next());
    const double epoch_length =
        std::max(shortest_epoch, 4.0 * solution_.customers().size() / threads);
    const double epochs = std::max(20.0, std::ceil(effort.left() / epoch_length));
    for (double epoch = 0;; ++epoch) {
        const double progress = std::isfinite(effort.iteration_limit())
                                    ? effort.progress(effort.left() * epoch / epochs)
                                    : effort.progress(0);
        if (progress >= 1 - 1e-9) return;
        const double temperature = cooling.at(progress);
        const Effort turn = effort.part(1 / epochs);
        std::vector<Solution> parts = split_into_regions(solution_, threads, random_);
        std::vector<Prices> prices(parts.size(), prices_);
        std::vector<std::int64_t> steps(parts.size());
        base::parallel_for(static_cast<int>(parts.size()), threads, [&](int index, int) {
            // Copies on the thread's own stack, which share no cache line with another's.
            Solution part = std::move(parts[index]);
            Prices own = prices_;
            if (own.slack_target > 0)
                own.slack_target =
                    std::max(0.0, part.slack() + (own.slack_target - solution_.slack()) /
                                                     static_cast<double>(parts.size()));
            steps[index] =
                run_region(part, revisers[index], own, turn, temperature, progress < 0.9);
            parts[index] = std::move(part);
            prices[index] = own;
        });
        solution_.join(parts);
        for (const auto member :
             {&Prices::slack, &Prices::overload, &Prices::overtime, &Prices::overfill}) {
            double logs = 0;
            for (const auto& own : prices) logs += std::log(own.*member);
            prices_.*member = std::exp(logs / static_cast<double>(prices.size()));
        }
        for (const std::int64_t done : steps) iterations_ += done;
        record();
        follow_budget();
    }
}

}  // namespace depotwise::search
