#include "routing/ruin_recreate.hpp"

#include <bit>
#include <cassert>
#include <cmath>

namespace depotwise::routing {
namespace {

constexpr int blink_offsets = 1024;
constexpr float blink = 1e6F;
constexpr int route_shift = -Solution::elsewhere;

/// Several small draws from one random number.
class Dice {
public:
    explicit Dice(std::uint64_t bits) : bits_(bits >> 16) {}
    int below(int count) {
        const std::uint64_t product = bits_ * static_cast<std::uint64_t>(std::min(count, 0xffff));
        bits_ = product & 0xffff'ffff'ffff;
        return static_cast<int>(product >> 48);
    }

private:
    std::uint64_t bits_;
};

/// The first of `span` stops in a row that take in `stop`, on a route of `size`.
int start_of_span(int stop, int span, int size, Dice& dice) {
    const int lowest = std::max(1, stop - span + 1);
    return lowest + dice.below(std::min(stop, size - span + 1) - lowest + 1);
}

}  // namespace

RuinRecreate::RuinRecreate(const ScaledProblem& scaled, std::uint64_t seed)
    : scaled_(scaled),
      patch_(scaled),
      random_(seed),
      near_(scaled.active.size() + 1),
      met_at_(scaled.active.size() + most_slots + route_shift) {
    const std::size_t half = blink_offsets + scaled.active.size() + most_slots + 3 * lanes;
    blinks_.resize(std::ssize(scaled.active) <= tuning.recreate.few_customers ? 2 * half : half);
    for (std::size_t index = 0; index < blinks_.size(); ++index) {
        blinks_[index] = random_.chance(index < half ? tuning.recreate.blink_rate
                                                     : tuning.recreate.high_blink_rate)
                             ? blink
                             : 0;
    }
}

const float* RuinRecreate::blinks(bool often) {
    return &blinks_[(often ? blinks_.size() / 2 : 0) + random_.below(blink_offsets)];
}

int RuinRecreate::pick_seed(const Solution& solution, std::span<const int> focus) {
    if (!solution.unassigned().empty() && random_.chance(tuning.ruin.chance_of_unassigned_seed))
        focus = solution.unassigned();
    if (!focus.empty()) return focus[random_.below(static_cast<int>(focus.size()))];
    const std::vector<int>& customers = solution.customers();
    const int count = static_cast<int>(customers.size());
    const int window = tuning.ruin.seed_window;
    if (count <= 4 * window) return customers[random_.below(count)];
    // Steps sweep over the map, so that what they read is in the cache.
    if (sweep_ < 0 || sweep_ >= count) sweep_ = sweep_ == count ? 0 : random_.below(count);
    const int index = sweep_++ + random_.below(window);
    return customers[index < count ? index : index - count];
}

void RuinRecreate::find_routes_near(const Solution& solution, int seed, int wanted) {
    std::uint32_t* const met_at = met_at_.data() + route_shift;
    const std::uint32_t now = ++steps_;
    met_at[Solution::absent] = met_at[Solution::elsewhere] = now;
    wanted = std::min(wanted, solution.route_count());
    const auto neighbours = scaled_.network.neighbours(seed);
    const int width = static_cast<int>(neighbours.size());
    const Solution::Visit* const visits = &solution.visit(0);
    Solution::Visit* const near = near_.data();
    int count = 0;
    // In blocks and without a branch on what is found, which could not be predicted.
    constexpr int block = 12;
    for (int rank = 0; rank < width && count < wanted;) {
        for (const int end = std::min(width, rank + block); rank < end; ++rank) {
            const Solution::Visit visit = near[count] = visits[neighbours[rank]];
            count += met_at[visit.route] != now ? 1 : 0;
            met_at[visit.route] = now;
        }
    }
    near_count_ = count;
}

Cut RuinRecreate::cut_around(int stop, int size, int longest) {
    Dice dice(random_.next());
    const int length = 1 + dice.below(std::min(size, longest));
    // Half of the cuts keep a stretch inside; half of those reach both ends of the route.
    const int kind = dice.below(4);
    const int some = 1 + dice.below(size - length);
    const int kept =
        (length > 1 && length < size) * ((kind == 0) * (size - length) + (kind == 1) * some);
    const int span = length + kept;
    const int first = start_of_span(stop, span, size, dice);
    const int kept_first = first + 1 + dice.below(length - 1);
    return {first, kept_first, kept_first + kept, first + span};
}

bool RuinRecreate::cross_routes(const Solution& solution, int longest) {
    const auto string_around = [&](const Solution::Visit& visit) -> Cut {
        Dice dice(random_.next());
        const int size = solution.route(visit.route).size();
        const int length = 1 + dice.below(std::min(size, longest));
        const int first = start_of_span(visit.stop, length, size, dice);
        return {first, first, first, first + length};
    };
    const Cut one = string_around(near_[0]);
    return patch_.add_crossed_routes(near_[0].route, one, near_[1].route, string_around(near_[1]));
}

bool RuinRecreate::move_to_other_depot(const Solution& solution, int seed) {
    const int own = solution.route(near_[0].route).depot();
    for (const int site : patch_.depots_near(seed)) {
        if (site == own || random_.chance(tuning.ruin.chance_to_skip_depot)) continue;
        return patch_.add_moved_route(near_[0].route, site);
    }
    return false;
}

/// Returns how many of the near routes it has dealt with.
int RuinRecreate::ruin(const Solution& solution, int seed) {
    const auto routed =
        static_cast<float>(solution.customers().size() - solution.unassigned().size());
    const float per_route = routed / static_cast<float>(std::max(1, solution.route_count()));
    const int longest = std::min(tuning.ruin.longest_string, 1 + static_cast<int>(per_route));
    const double removed = std::clamp(tuning.ruin.removed_beside_half_route + per_route / 2,
                                      tuning.ruin.fewest_removed, tuning.ruin.most_removed);
    const double most_strings = 4 * removed / (1 + longest) - 1;
    int strings =
        std::min(1 + static_cast<int>(random_.unit() * most_strings), tuning.ruin.most_cut_routes);
    find_routes_near(solution, seed, strings + tuning.recreate.further_routes);
    strings = std::min(strings, near_count_);
    int done = strings > 0 && random_.chance(tuning.ruin.chance_of_other_depot) &&
                       move_to_other_depot(solution, seed)
                   ? 1
                   : 0;
    if (done == 0 && near_count_ > 1 && random_.chance(tuning.ruin.chance_of_crossing) &&
        cross_routes(solution, longest))
        done = 2;
    for (; done < strings; ++done) {
        const auto [index, stop] = near_[done];
        if (!patch_.add_cut_route(index, cut_around(stop, solution.route(index).size(), longest)))
            break;
    }
    return done;
}

void RuinRecreate::pick_up_unassigned(const Solution& solution, int seed) {
    const std::size_t before = patch_.removed().size();
    const auto neighbours = scaled_.network.neighbours(seed);
    const int reach =
        1 + random_.below(std::min(tuning.ruin.pick_up_reach, static_cast<int>(neighbours.size())));
    for (const int place : neighbours.first(reach)) {
        if (solution.visit(place).route == Solution::absent) patch_.pick_up(place);
    }
    // Room may be far from those who need it.
    if (patch_.removed().size() == before && random_.chance(tuning.ruin.chance_of_far_pick_up)) {
        patch_.pick_up(
            solution.unassigned()[random_.below(static_cast<int>(solution.unassigned().size()))]);
    }
}

int RuinRecreate::far_depot(const Solution& solution) {
    const std::vector<int>& open = solution.open_depots();
    if (open.size() <= tuning.recreate.depots_offered ||
        random_.chance(tuning.recreate.chance_of_no_far_depot))
        return -1;
    return open[random_.below(static_cast<int>(open.size()))];
}

void RuinRecreate::offer_routes_with_room(const Solution& solution, int first_near, int seed) {
    double smallest = model::infinity;
    for (const int place : patch_.removed())
        smallest = std::min(smallest, scaled_.orders[place].demand.nominal);
    const double fullest = scaled_.vehicle_capacity - tuning.recreate.least_room * smallest;
    int wanted = std::min(tuning.recreate.most_whole_routes, patch_.free_slots() - 2);
    for (int rank = first_near; rank < near_count_ && wanted > 0; ++rank) {
        if (solution.route(near_[rank].route).load.nominal > fullest) continue;
        patch_.add_route(near_[rank].route);
        --wanted;
    }
    const int routes = solution.route_count();
    if (routes == near_count_ || solution.visit(seed).route != Solution::absent) return;
    wanted = tuning.recreate.far_routes;
    for (int tried = 0, index = random_.below(routes);
         tried < std::min(routes, tuning.recreate.far_routes_tried) && wanted > 0; ++tried) {
        if (++index == routes) index = 0;
        if (met_at_[index + route_shift] == steps_ || solution.route(index).load.nominal > fullest)
            continue;
        patch_.add_route(index);
        --wanted;
    }
}

void RuinRecreate::sort_removed(const Solution& solution) {
    const std::span<int> removed = patch_.removed();
    const int count = static_cast<int>(removed.size());
    constexpr int shuffled = tuning.recreate.at_random;
    constexpr int by_size = shuffled + tuning.recreate.largest_first;
    constexpr int falling = by_size + tuning.recreate.farthest_first;
    const int order = random_.below(falling + tuning.recreate.nearest_first);
    if (order < shuffled) return random_.shuffle(removed);

    // The bits of a positive float sort as it does. The index makes each key unique.
    alignas(16) std::array<int, most_removed + 4> keys;
    std::array<int, most_removed> places;
    const int depot = near_count_ > 0 ? solution.route(near_[0].route).depot() : removed[0];
    for (int index = 0; index < count; ++index) {
        const int place = places[index] = removed[index];
        const float measure = order < by_size
                                  ? static_cast<float>(scaled_.orders[place].demand.worst)
                                  : scaled_.network.arc(depot, place);
        const int bits = std::bit_cast<int>(measure);
        keys[index] = ((order < falling ? -bits : bits) & -most_removed) | index;
    }
    std::fill_n(&keys[count], 4, std::numeric_limits<int>::max());
    // Counting smaller keys has no branch to mispredict.
    using Four = int __attribute__((vector_size(16), may_alias));
    for (int index = 0; index < count; ++index) {
        Four smaller{};
        for (int other = 0; other < count; other += 4)
            smaller -= *reinterpret_cast<const Four*>(&keys[other]) < keys[index];
        removed[smaller[0] + smaller[1] + smaller[2] + smaller[3]] = places[index];
    }
}

bool RuinRecreate::step(Solution& solution, const Penalties& penalties, double temperature,
                        std::span<const int> focus) {
    const int seed = pick_seed(solution, focus);
    patch_.begin(solution, penalties);
    const int ruined = ruin(solution, seed);
    if (!solution.unassigned().empty()) pick_up_unassigned(solution, seed);

    offer_routes_with_room(solution, ruined, seed);
    patch_.seal(far_depot(solution));
    if (!patch_.removed().empty()) sort_removed(solution);

    const double allowed = -temperature * std::log(static_cast<float>(1 - random_.unit()));
    // Only by a shortcut can a later insertion make up for a trial that costs too much.
    const double hopeless = allowed + scaled_.network.shortcut();
    const bool blink_often = std::ssize(scaled_.active) <= tuning.recreate.few_customers &&
                             random_.chance(tuning.recreate.chance_of_many_blinks);
    // Neither a vehicle nor a trip to a remote group pays for the first customer alone.
    Patch::Placement placement = random_.chance(tuning.recreate.chance_of_new_route)
                                     ? Patch::Placement::on_new_route
                                     : Patch::Placement::if_it_pays;
    int eager = scaled_.has_optional && random_.chance(tuning.recreate.chance_of_eager_step)
                    ? 1 + random_.below(tuning.recreate.most_eager)
                    : 0;
    for (const int place : patch_.removed()) {
        if (placement == Patch::Placement::if_it_pays && eager-- > 0)
            placement = Patch::Placement::if_it_fits;
        if (!patch_.insert(place, placement, blinks(blink_often), hopeless)) return false;
        placement = Patch::Placement::if_it_pays;
    }
    const double discount = penalties.gap < model::infinity ? patch_.discount_on_gaps() : 0;
    if (patch_.change() - discount > allowed || !patch_.differs()) return false;
    [[maybe_unused]] const double before = solution.objective(penalties);
    patch_.commit(solution);
    assert(std::abs(solution.objective(penalties) - before - patch_.change()) <=
           1e-3 * (1 + penalties.limit_excess) + 1e-9 * std::abs(before));
    return true;
}

void RuinRecreate::insert_unassigned(Solution& solution, const Penalties& penalties) {
    std::vector<int> unassigned = solution.unassigned();
    std::sort(unassigned.begin(), unassigned.end(), [&](int a, int b) {
        return std::pair(scaled_.orders[a].demand.worst, a) >
               std::pair(scaled_.orders[b].demand.worst, b);
    });
    for (const int place : unassigned) {
        patch_.begin(solution, penalties);
        find_routes_near(solution, place, most_slots);
        patch_.pick_up(place);

        offer_routes_with_room(solution, 0, place);
        patch_.seal(far_depot(solution));
        patch_.insert(place, Patch::Placement::if_it_pays, blinks(false), model::infinity);
        patch_.commit(solution);
    }
}

}  // namespace depotwise::routing
