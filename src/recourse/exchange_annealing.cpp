#include "recourse/exchange_annealing.hpp"

#include <cassert>
#include <tuple>
#include <utility>

#include "base/random.hpp"
#include "recourse/cross_exchange.hpp"
#include "recourse/tuning.hpp"
#include "routing/annealing.hpp"

namespace depotwise::recourse {
namespace {

constexpr int listed_neighbours = routing::tuning.neighbourhood.neighbours - 1;

/// What ten random bits stand for.
struct DrawTables {
    static constexpr int size = 1024;
    /// An exponential variate, and a neighbour's rank.
    std::array<float, size> rise{};
    std::array<unsigned char, size> rank{};

    DrawTables() {
        const double far = tuning.proposals.far;
        for (int index = 0; index < size; ++index) {
            const double share = (index + 0.5) / size;
            rise[index] = static_cast<float>(-std::log(share));
            rank[index] = static_cast<unsigned char>(share < far ? share / far * listed_neighbours
                                                                 : (share - far) / (1 - far) *
                                                                       tuning.proposals.near);
        }
    }
};

/// How the prices of one kind move after a batch.
class PriceStep {
public:
    PriceStep(const Tuning::Price& kind, double progress, double advance)
        : lowest_(static_cast<float>(kind.lowest)) {
        const double part = progress / tuning.prices.relax_until;
        const double share =
            part < 1 ? std::lerp(kind.first_share, tuning.prices.last_share, part) : 0;
        up_ = static_cast<float>(std::exp(kind.pull * advance * (1 - share)));
        down_ = static_cast<float>(std::exp(-kind.pull * advance * share));
    }
    void apply(float& price, float excess) const {
        price = std::clamp(price * (excess > 0 ? up_ : down_), lowest_,
                           static_cast<float>(tuning.prices.highest));
    }

private:
    float lowest_;
    float up_;
    float down_;
};

class ExchangeAnnealing {
public:
    ExchangeAnnealing(const routing::Solution& start, const DayArcs& arcs, std::uint64_t seed)
        : scaled_(start.scaled()), routes_(start, arcs), random_(seed) {
        const std::size_t vehicles = routes_.vehicles().size();
        double spare = 0;
        for (const auto& vehicle : routes_.vehicles()) spare -= vehicle.overload;
        spare = std::max(tuning.prices.least_spare, spare / static_cast<double>(vehicles));
        prices_.load.assign(
            vehicles,
            static_cast<float>(std::max(tuning.load.first, tuning.prices.first_by_spare / spare)));
        prices_.time.assign(vehicles, static_cast<float>(tuning.time.first));
        prices_.depot.assign(scaled_.sites.size(), static_cast<float>(tuning.depot.first));
        prices_.surcharge = static_cast<float>(
            std::min(tuning.prices.surcharge_of_spare * spare, tuning.prices.surcharge));
        burdens_.resize(vehicles);
        list_orders();
        proposals_.resize(static_cast<std::size_t>(tuning.proposals.batch_per_order *
                                                   static_cast<double>(orders_.size())));
        assert(!orders_.empty());
        record();
    }

    bool found() const { return !best_.empty(); }

    /// Returns the share of the effort that it left, having given up.
    double anneal(const base::Effort& effort) {
        const double seconds = effort.deadline().seconds_left();
        double expected = planned_iterations(effort);
        double iterations = 0;
        for (double progress = effort.progress(0); progress < 1;) {
            if (progress > tuning.scope.patience && !found() && scaled_.limits.any())
                return 1 - progress;
            iterations += run_batch(cooling_for(expected).at(progress));
            const double before = std::exchange(progress, effort.progress(iterations));
            const double urgency = found() ? 0
                                           : routing::above(progress, tuning.prices.urgent_from) /
                                                 (1 - tuning.prices.urgent_from);
            adapt_prices(progress, (progress - before) * (1 + tuning.prices.urgency * urgency));
            if (!effort.deadline().timed()) continue;
            const double spent = 1 - effort.deadline().seconds_left() / seconds;
            if (spent > 0) expected = std::min(effort.iteration_limit(), iterations / spent);
        }
        return 0;
    }

    void seek_feasible(const base::Effort& effort) {
        double iterations = 0;
        for (double progress = effort.progress(0); progress < 1 && !found();) {
            iterations += run_batch(tuning.cooling.coldest);
            const double before = std::exchange(progress, effort.progress(iterations));
            adapt_prices(1, progress - before);
        }
    }

    /// From the best routes.
    void descend(const base::Effort& effort) {
        routes_.restore(best_);
        double iterations = 0;
        for (double progress = effort.progress(0); progress < 1;) {
            iterations += run_batch(tuning.cooling.descent);
            const double before = std::exchange(progress, effort.progress(iterations));
            adapt_prices(1, tuning.scope.descent * (progress - before));
        }
    }

    void forbid_excess() {
        for (auto* prices : {&prices_.load, &prices_.time, &prices_.depot})
            std::ranges::fill(*prices, static_cast<float>(tuning.prices.highest));
    }

    Exchanged result() {
        if (found()) routes_.restore(best_);
        return {routes_.plan(), found()};
    }

private:
    /// Those on routes, each with its neighbours among them. A short list repeats itself.
    void list_orders() {
        const auto routed = [&](int place) { return routes_.find(place, false).vehicle >= 0; };
        neighbours_.reserve(scaled_.active.size() * listed_neighbours);
        for (const int place : scaled_.active) {
            if (!routed(place)) continue;
            orders_.push_back(place);
            const std::size_t first = neighbours_.size();
            for (const int other : scaled_.network.neighbours(place).subspan(1)) {
                if (routed(other)) neighbours_.push_back(other);
            }
            if (neighbours_.size() == first) neighbours_.push_back(place);
            for (std::size_t again = first; neighbours_.size() < first + listed_neighbours; ++again)
                neighbours_.push_back(neighbours_[again]);
        }
    }

    void record() {
        if (!routes_.feasible() || routes_.travel() >= least_travel_) return;
        least_travel_ = routes_.travel();
        best_ = routes_.places;
    }

    routing::Cooling cooling_for(double iterations) const {
        const double per_order = iterations / static_cast<double>(orders_.size());
        const double hot = std::clamp(tuning.cooling.heat * std::sqrt(per_order),
                                      tuning.cooling.descent, tuning.cooling.hottest);
        return {hot, std::min(tuning.cooling.coldest, tuning.cooling.coldest_share * hot)};
    }

    /// Returns the iterations that it counts for.
    double run_batch(double temperature) {
        std::span<const Proposal> batch = draw_batch(static_cast<float>(temperature));
        double iterations =
            static_cast<double>(proposals_.size()) / tuning.proposals.drawn_per_iteration +
            static_cast<double>(batch.size()) / tuning.proposals.priced_per_iteration;
        while (!batch.empty()) {
            iterations +=
                moves_.try_all(batch, least_travel_) / tuning.proposals.made_per_iteration;
            record();
        }
        return iterations;
    }

    void adapt_prices(double progress, double advance) {
        advance = std::min(advance, tuning.prices.longest_advance);
        const PriceStep load(tuning.load, progress, advance);
        const PriceStep time(tuning.time, progress, advance);
        const PriceStep depot(tuning.depot, progress, advance);
        for (std::size_t index = 0; index < prices_.load.size(); ++index) {
            load.apply(prices_.load[index], routes_.vehicles()[index].overload);
            time.apply(prices_.time[index], routes_.vehicles()[index].overtime);
        }
        for (std::size_t site = 0; site < prices_.depot.size(); ++site)
            depot.apply(prices_.depot[site], routes_.depots()[site].overload);
    }

    enum class Anchor { neighbour, depot_of_neighbour, any_depot };

    std::span<const Proposal> draw_batch(float temperature) {
        for (std::size_t index = 0; index < burdens_.size(); ++index) {
            const TwoWayRoutes::Vehicle& vehicle = routes_.vehicles()[index];
            burdens_[index] = prices_.of_overload(prices_.load[index], vehicle.overload) +
                              prices_.of_overload(prices_.depot[vehicle.depot],
                                                  routes_.depots()[vehicle.depot].overload) +
                              prices_.time[index] * vehicle.overtime;
        }
        const auto count = static_cast<double>(proposals_.size());
        const auto at_any = static_cast<int>(tuning.proposals.at_any_depot * count);
        const auto at_near = static_cast<int>(tuning.proposals.at_depot * count);
        Proposal* end = draw<Anchor::any_depot>(proposals_.data(), at_any, temperature);
        end = draw<Anchor::depot_of_neighbour>(end, at_near, temperature);
        end = draw<Anchor::neighbour>(end, static_cast<int>(count) - at_any - at_near, temperature);
        return {proposals_.data(), end};
    }

    /// Keeps those whose first new arc could be paid for by an arc that goes, or by ending an
    /// excess: Lin and Kernighan's gain criterion. Returns where they end.
    template <Anchor Kind>
    Proposal* draw(Proposal* next, int count, float temperature) {
        static const DrawTables tables;
        constexpr std::uint64_t ten_bits = DrawTables::size - 1;
        const auto tails = static_cast<std::uint64_t>(tuning.proposals.tails * DrawTables::size);
        const float* const driven = routes_.driven.data();
        base::Random random = random_;
        for (; count > 0; --count) {
            const std::uint64_t bits = random.next();
            const std::size_t order = (bits & 0xffff) * orders_.size() >> 16;
            const int place = orders_[order];
            const bool backward = (bits >> 46 & 1) != 0;
            const bool other_backward = (bits >> 47 & 1) != 0;
            const float allowed = temperature * tables.rise[bits >> 26 & ten_bits];
            int after = neighbours_[order * listed_neighbours + tables.rank[bits >> 36 & ten_bits]];
            const TwoWayRoutes::Cursor own = routes_.find(place, backward);
            TwoWayRoutes::Cursor other = routes_.find(after, other_backward);
            if constexpr (Kind == Anchor::any_depot)
                other.vehicle = static_cast<int>((bits >> 48) * burdens_.size() >> 16);
            if constexpr (Kind != Anchor::neighbour) {
                other = routes_.depot_of(other.vehicle, other_backward);
                after = ~other.vehicle;
            }
            *next = {place,
                     after,
                     allowed,
                     backward,
                     other_backward,
                     (bits >> 16 & ten_bits) < tails,
                     static_cast<unsigned char>(bits >> 16 & 3)};
            const float gain = std::max(driven[own.index] - driven[own.index - 1],
                                        driven[other.index + 1] - driven[other.index]) +
                               burdens_[own.vehicle] + burdens_[other.vehicle] + allowed;
            next += routes_.arcs().row(other_backward, routes_.places[other.index])[place] <= gain
                        ? 1
                        : 0;
        }
        random_ = random;
        return next;
    }

    const routing::ScaledProblem& scaled_;
    TwoWayRoutes routes_;
    ExcessPrices prices_;
    CrossExchange moves_{routes_, prices_};
    base::Random random_;
    std::vector<int> orders_;
    std::vector<int> neighbours_;
    /// What each vehicle and its depot pay for excess, at the start of the batch.
    std::vector<float> burdens_;
    std::vector<Proposal> proposals_;
    /// A copy of `TwoWayRoutes::places`.
    std::vector<int> best_;
    double least_travel_ = model::infinity;
};

}  // namespace

void seat_all(routing::Solution& solution, const DayArcs& arcs) {
    const routing::ScaledProblem& scaled = solution.scaled();
    std::vector<int> stops;
    while (!solution.unassigned().empty()) {
        const int place = solution.unassigned().back();
        const float* const leaving = arcs.row(false, place);
        const float* const entering = arcs.row(true, place);
        // The cost, the route or -1 for a new one, its depot, and the stops before the order.
        std::tuple<double, int, int, int> best{model::infinity, -1, 0, 0};
        for (int index = 0; index < solution.route_count(); ++index) {
            const routing::Route& route = solution.route(index);
            const double price =
                tuning.prices.seating *
                routing::above(route.load.nominal + scaled.orders[place].demand.nominal,
                               scaled.vehicle_capacity);
            for (int stop = 0; stop <= route.size(); ++stop) {
                const double cost = price + entering[route.places()[stop]] +
                                    leaving[route.places()[stop + 1]] - route.legs()[stop];
                if (cost < std::get<0>(best)) best = {cost, index, route.depot(), stop};
            }
        }
        for (const int site : solution.open_depots()) {
            if (solution.depot(site).vehicles < scaled.sites[site].max_vehicles)
                best = std::min(best, {entering[site] + leaving[site], -1, site, 0});
        }
        const auto [cost, index, depot, stop] = best;
        stops.clear();
        if (index >= 0)
            std::ranges::copy(solution.route(index).customers(), std::back_inserter(stops));
        stops.insert(stops.begin() + stop, place);
        solution.set_route(index, depot, stops);
    }
}

Exchanged anneal_by_exchanges(const routing::Solution& start, const DayArcs& arcs,
                              base::Effort& effort, const base::Deadline& limit,
                              std::uint64_t seed) {
    ExchangeAnnealing annealing(start, arcs, seed);
    const double seconds = effort.deadline().seconds_left();
    const base::Effort whole = effort;
    const double unspent = annealing.anneal(effort.take(1 - tuning.scope.descent));
    if (unspent > 0) {
        effort = {std::ceil(unspent * whole.iteration_limit()), whole.deadline()};
        return annealing.result();
    }
    if (!annealing.found()) {
        const auto share = [&](double part) {
            return base::Effort(std::ceil(part * whole.iteration_limit()),
                                limit.within(part * seconds));
        };
        annealing.seek_feasible(share(tuning.scope.overtime));
        effort = share(tuning.scope.descent);
    }
    if (annealing.found()) annealing.descend(effort.take(1));
    return annealing.result();
}

Exchanged descend_by_exchanges(const routing::Solution& start, const DayArcs& arcs,
                               base::Effort& effort, std::uint64_t seed) {
    ExchangeAnnealing annealing(start, arcs, seed);
    annealing.forbid_excess();
    if (annealing.found()) annealing.descend(effort.take(1));
    return annealing.result();
}

}  // namespace depotwise::recourse
