#include "fleet_routing/ruin_recreate.hpp"

#include <cmath>

#include "fleet_routing/tuning.hpp"

namespace depotwise::fleet_routing {

RuinRecreate::RuinRecreate(const SearchProblem& problem, std::uint64_t seed)
    : problem_(problem), random_(seed), insertion_(problem, random_), changes_(problem, random_) {}

void RuinRecreate::forget_meetings(const Solution& solution) {
    if (met_at_.size() < solution.tours().size() + 2) {
        met_at_.resize(solution.tours().size() + 2);
        asked_.resize(met_at_.size());
    }
    met_at_[0] = met_at_[1] = ++now_;
}

int RuinRecreate::pick_seed(const Solution& solution, std::span<const int> focus) {
    if (!solution.unassigned_orders().empty() &&
        random_.chance(tuning.ruin.chance_of_unassigned_seed))
        focus = solution.unassigned_orders();
    if (focus.empty()) focus = problem_.active;
    return focus[random_.below(static_cast<int>(focus.size()))];
}

void RuinRecreate::cut_around(Solution& solution, int order, int longest) {
    const int index = solution.tour_of(order);
    Tour& tour = solution.take_out(index);
    std::vector<Stop>& stops = tour.stops;
    const int size = static_cast<int>(stops.size()) - 2;
    const int at = tour.position_of(order);
    const int length = 1 + random_.below(std::min(size, longest));
    int kept = 0;
    if (length > 1 && length < size && random_.chance(tuning.ruin.chance_of_split))
        kept = random_.chance(0.5) ? size - length : 1 + random_.below(size - length);
    const int span = length + kept;
    const int lowest = std::max(1, at - span + 1);
    const int first = lowest + random_.below(std::min(at, size - span + 1) - lowest + 1);
    const int kept_first = first + 1 + random_.below(length - 1);

    int end = first;
    bool cut = false;
    for (int position = first; position < std::ssize(stops); ++position) {
        const Stop stop = stops[position];
        if (stop.order != at_depot && position < first + span &&
            (position < kept_first || position >= kept_first + kept)) {
            removed_.push_back(stop.order);
            solution.assign(stop.order, Solution::loose);
            cut = true;
            continue;
        }
        stops[end] = stop;
        if (std::exchange(cut, false)) tour.link(problem_.network, end - 1);
        ++end;
    }
    stops.resize(end);
    tour.rebuild(problem_);
    solution.put_back(index);
    if (tour.empty()) return;
    const int gap = kept > 0 && at >= kept_first + kept ? first + kept - 1 : first - 1;
    gaps_.push_back({index, std::min(gap, static_cast<int>(stops.size()) - 2)});
}

void RuinRecreate::ruin(Solution& solution, int seed) {
    const auto routed =
        static_cast<int>(problem_.active.size() - solution.unassigned_orders().size());
    const int longest =
        std::min(tuning.ruin.longest_string, 1 + routed / std::max(1, solution.tours_in_use()));
    const double most_strings = 4 * tuning.ruin.mean_removed / (1 + longest) - 1;
    int strings = 1 + static_cast<int>(random_.unit() * most_strings);
    forget_meetings(solution);
    for (const int order : random_.chance(tuning.ruin.chance_of_timely_neighbours)
                               ? problem_.timely_neighbours(seed)
                               : problem_.neighbours(seed)) {
        if (!first_meeting(solution.tour_of(order))) continue;
        cut_around(solution, order, longest);
        if (--strings == 0) return;
    }
}

void RuinRecreate::pick_up_unassigned(Solution& solution, int seed) {
    const std::size_t before = removed_.size();
    const auto pick_up = [&](int order) {
        if (solution.tour_of(order) != Solution::unassigned) return;
        removed_.push_back(order);
        solution.assign(order, Solution::loose);
    };
    const std::span<const int> near = problem_.neighbours(seed);
    const int reach = std::min(tuning.ruin.pick_up_reach, static_cast<int>(near.size()));
    std::ranges::for_each(near.first(1 + random_.below(reach)), pick_up);
    // Room may be far from those who need it.
    const std::span<const int> all = solution.unassigned_orders();
    if (removed_.size() == before && random_.chance(tuning.ruin.chance_of_far_pick_up))
        pick_up(all[random_.below(static_cast<int>(all.size()))]);
}

void RuinRecreate::change_tours(Solution& solution, const Prices& prices) {
    if (gaps_.empty()) return;
    const int count = static_cast<int>(gaps_.size());
    const Gap own = gaps_[0];
    const Gap other = gaps_[count == 1 ? 0 : 1 + random_.below(count - 1)];
    const bool has_types = problem_.types.size() > 1;
    double draw = random_.unit();
    const auto drawn = [&](double chance) { return (draw -= chance) < 0 && draw >= -chance; };
    if (drawn(tuning.ruin.chance_of_tail_exchange) && count > 1) {
        changes_.exchange_tails(solution, own, other);
    } else if (drawn(tuning.ruin.chance_of_tour_split)) {
        changes_.split(solution, own);
    } else if (drawn(tuning.ruin.chance_of_other_depot) && solution.offered().size() > 1) {
        changes_.change_depot(solution, own.tour, other.tour);
    } else if (drawn(tuning.ruin.chance_of_trip_change) && problem_.has_trips) {
        changes_.change_trips(solution, own, other);
    } else if (drawn(tuning.ruin.chance_of_other_type) && has_types) {
        return changes_.change_type(solution, own.tour, other.tour);
    }
    if (has_types && random_.chance(tuning.ruin.chance_of_downsizing))
        changes_.fit_types(solution, prices);
}

void RuinRecreate::sort_removed(const Solution& solution) {
    const Tuning::Recreate& weights = tuning.recreate;
    const int by_space =
        weights.at_random + weights.largest_first + weights.farthest_first + weights.nearest_first;
    const int by_time = weights.tightest_first + weights.earliest_first + weights.latest_first;
    int draw = random_.below(by_space + (problem_.timed ? by_time : 0));
    const auto drawn = [&](int weight) { return (draw -= weight) < 0; };
    const auto sort_by = [&](const auto& key) {
        keys_.clear();
        for (const int order : removed_) keys_.emplace_back(key(problem_.orders[order]), order);
        // By insertion, which is quickest for so few and leaves equal keys in their order.
        for (std::size_t count = 1; count < keys_.size(); ++count) {
            const auto next = keys_[count];
            std::size_t at = count;
            for (; at > 0 && keys_[at - 1].first > next.first; --at) keys_[at] = keys_[at - 1];
            keys_[at] = next;
        }
        for (std::size_t rank = 0; rank < keys_.size(); ++rank) removed_[rank] = keys_[rank].second;
    };
    random_.shuffle(removed_);
    if (drawn(weights.at_random) || solution.offered().empty()) return;
    const int depot = solution.depots_near(removed_[0])[0];
    const auto remoteness = [&](const auto& order) {
        return problem_.network.arc(depot, order.place);
    };
    if (drawn(weights.largest_first)) return sort_by([](const auto& order) { return -order.size; });
    if (drawn(weights.farthest_first))
        return sort_by([&](const auto& order) { return -remoteness(order); });
    if (drawn(weights.nearest_first)) return sort_by(remoteness);
    if (drawn(weights.tightest_first))
        return sort_by([](const auto& order) { return order.latest - order.earliest; });
    if (drawn(weights.earliest_first))
        return sort_by([](const auto& order) { return order.earliest; });
    sort_by([](const auto& order) { return -order.latest; });
}

std::span<const int> RuinRecreate::tours_near(const Solution& solution, int order) {
    forget_meetings(solution);
    int* const asked = asked_.data();
    std::uint32_t* const met_at = met_at_.data() + 2;
    const std::uint32_t now = now_;
    int count = 0;
    // Without a branch on what is found, which could not be predicted.
    const auto ask = [&](int tour) {
        asked[count] = tour;
        count += std::exchange(met_at[tour], now) != now ? 1 : 0;
    };
    const std::span<const int> near = problem_.timely_neighbours(order);
    const int tours = static_cast<int>(solution.tours().size());
    const bool all = solution.tours_in_use() <= few_tours_;
    const int reach = std::min<int>(near.size(), all ? 4 : tuning.recreate.neighbours_asked);
    constexpr int block = 8;
    for (int rank = 0; rank < reach && count < tuning.recreate.most_tours_asked;) {
        for (const int end = std::min(reach, rank + block); rank < end; ++rank)
            ask(solution.tour_of(near[rank]));
    }
    if (all) {
        for (int tour = 0; tour < tours; ++tour) ask(tour);
    } else {
        std::ranges::for_each(solution.touched(), ask);
        // Any tour passes near the depot, and the one with room may be anywhere.
        ask(random_.below(tours));
    }
    return {asked, asked + count};
}

bool RuinRecreate::place(Solution& solution, const Prices& prices, int order, Placement placement,
                         double allowed) {
    const auto found = [&] { return insertion_.best().kind != Insertion::Kind::none; };
    const double skipping = Insertion::cost_of_skipping(solution, prices, order);
    if (placement == Placement::on_new_tour && !solution.offered().empty()) {
        insertion_.begin(solution, prices, order, model::infinity, 0);
        const std::span<const int> near = solution.depots_near(order);
        const int depot = near[random_.below(1 + random_.below(static_cast<int>(near.size())))];
        if (solution.has_room(depot))
            insertion_.try_new_tour(depot, random_.below(std::ssize(problem_.types)));
    } else if (placement == Placement::on_new_trip) {
        insertion_.begin(solution, prices, order, model::infinity, tuning.recreate.high_blink_rate);
        for (int tour = 0; tour < std::ssize(solution.tours()); ++tour)
            insertion_.try_new_trip(tour);
    }
    if (placement < Placement::on_new_trip || !found() || solution.offered().empty()) {
        const double bound =
            placement == Placement::if_it_can ? allowed : std::min(allowed, skipping);
        insertion_.begin(solution, prices, order, bound, blink_rate_);
        insertion_.try_tours(tours_near(solution, order));
        insertion_.try_new_tour();
    }
    if (!found() && skipping < allowed && problem_.orders[order].required) {
        insertion_.begin(solution, prices, order, skipping, 0);
        for (int tour = 0; tour < std::ssize(solution.tours()); ++tour)
            insertion_.try_tours({&tour, 1});
    }
    if (found()) {
        insertion_.apply(solution);
    } else {
        solution.assign(order, Solution::unassigned);
    }
    return found() || skipping < allowed;
}

bool RuinRecreate::differs(const Solution& solution) {
    const std::span<const int> touched = solution.touched();
    for (int rank = 0; rank < std::ssize(touched); ++rank) {
        const Tour& now = solution.tour(touched[rank]);
        const Tour& before = solution.original(rank);
        if (now.type != before.type || now.depot != before.depot ||
            !std::ranges::equal(now.stops, before.stops, {}, &Stop::order, &Stop::order))
            return true;
    }
    return false;
}

bool RuinRecreate::step(Solution& solution, const Prices& prices, double temperature,
                        std::span<const int> focus) {
    const double limit =
        solution.objective(prices) - temperature * std::log(static_cast<float>(1 - random_.unit()));
    const int seed = pick_seed(solution, focus);
    removed_.clear();
    gaps_.clear();
    ruin(solution, seed);
    if (!solution.unassigned_orders().empty()) pick_up_unassigned(solution, seed);
    change_tours(solution, prices);
    if (!removed_.empty()) sort_removed(solution);

    const bool few = std::ssize(problem_.active) <= tuning.recreate.few_orders;
    const bool has_types = problem_.types.size() > 1;
    // An insertion seldom lowers the objective, so a trial that is too dear can be given up. The
    // exceptions count among few orders, and where it may bridge a missing road.
    const double give_up_at =
        few || problem_.network.has_missing_arcs()
            ? model::infinity
            : limit + (has_types ? changes_.saving_by_types(solution, prices) : 0);
    blink_rate_ = few && random_.chance(tuning.recreate.chance_of_many_blinks)
                      ? tuning.recreate.high_blink_rate
                      : tuning.recreate.blink_rate;
    Placement placement = Placement::if_it_pays;
    if (random_.chance(tuning.recreate.chance_of_new_tour)) {
        placement = Placement::on_new_tour;
    } else if (problem_.has_trips && random_.chance(tuning.recreate.chance_of_new_trip)) {
        placement = Placement::on_new_trip;
    }
    int eager = problem_.has_optional && random_.chance(tuning.recreate.chance_of_eager_step)
                    ? 1 + random_.below(tuning.recreate.most_eager)
                    : 0;
    for (const int order : removed_) {
        if (placement == Placement::if_it_pays && eager-- > 0) placement = Placement::if_it_can;
        if (!place(solution, prices, order, placement, give_up_at - solution.objective(prices))) {
            solution.roll_back();
            return false;
        }
        placement = Placement::if_it_pays;
    }
    if (has_types) changes_.fit_types(solution, prices);
    if (solution.objective(prices) > limit || !differs(solution)) {
        solution.roll_back();
        return false;
    }
    solution.commit();
    return true;
}

void RuinRecreate::insert_unassigned(Solution& solution, const Prices& prices) {
    std::vector<int> orders(solution.unassigned_orders().begin(),
                            solution.unassigned_orders().end());
    random_.shuffle(orders);
    std::ranges::stable_sort(orders, std::greater(),
                             [&](int order) { return problem_.orders[order].size; });
    blink_rate_ = 0;
    for (const int order : orders) solution.assign(order, Solution::loose);
    solution.commit();
    // With few orders placed, an order's neighbours do not lead to the tours near it.
    few_tours_ = 2 * orders.size() > problem_.active.size() ? tuning.recreate.few_tours_at_first
                                                            : few_tours_;
    for (const int order : orders) {
        place(solution, prices, order, Placement::if_it_pays, model::infinity);
        solution.commit();
    }
    few_tours_ = tuning.recreate.few_tours;
    solution.recount();
}

void RuinRecreate::shed_excess(Solution& solution) {
    const auto excess_of = [&](const Tour& tour) {
        double sum = 0;
        for (int limit = 0; limit < limit_count && !tour.empty(); ++limit)
            sum += tour.excess[limit] / problem_.excess_unit[limit];
        return sum;
    };
    const auto drop = [&](Tour& tour, int position) {
        tour.stops.erase(tour.stops.begin() + position);
        tour.link(problem_.network, position - 1);
        tour.rebuild(problem_);
    };
    Tour trial;
    for (int index = 0; index < std::ssize(solution.tours()); ++index) {
        const Tour& tour = solution.tour(index);
        while (!tour.empty() && solution.at_fault(tour, false)) {
            // The order that frees the most for its size.
            std::pair<double, int> best{model::infinity, 0};
            for (int position = 1; position + 1 < std::ssize(tour.stops); ++position) {
                if (tour.stops[position].order == at_depot) continue;
                const SearchProblem::Order& order = problem_.orders[tour.stops[position].order];
                trial = tour;
                drop(trial, position);
                const double loss = 1e-3 + order.skip_slack / problem_.size_unit;
                best =
                    std::min(best, {(excess_of(trial) - excess_of(tour) - 1e-6) / loss, position});
            }
            solution.assign(tour.stops[best.second].order, Solution::unassigned);
            drop(solution.take_out(index), best.second);
            solution.put_back(index);
            solution.commit();
        }
    }
    solution.recount();
}

}  // namespace depotwise::fleet_routing
