#include "location/depot_set_search.hpp"

#include <algorithm>
#include <array>
#include <bit>
#include <cmath>
#include <queue>

#include "base/parallel.hpp"
#include "base/random.hpp"
#include "location/trial_set.hpp"

namespace depotwise::location {
namespace {

constexpr int most_enumerated_sites = 10;
/// Temperatures, in what one depot adds to the estimate.
constexpr double hottest_set = 0.05;
constexpr double coldest_set = 0.002;
/// The share of a rent that counts toward that.
constexpr double rent_in_temperature = 0.2;
constexpr double tries_per_pair_of_sites = 400;
constexpr double most_tries_per_site = 3000;
constexpr int tries_per_look_at_clock = 16;
/// How often the estimate is built anew around the set, where it does not link all sites.
constexpr int relinkings = 3;
constexpr double chance_of_any_site = 0.2;
/// Within this stretch of the progress, swaps for larger sites get a credit that rises to so many
/// times the rent of the capacity that they add.
constexpr double credit_from = 0.2;
constexpr double credit_until = 0.35;
constexpr double most_credit = 3;
/// That a move which lacks capacity opens more sites, or one with capacity to spare closes more
/// depots, up to so many flips: a large depot and several small ones can then trade places.
constexpr double chance_of_balancing = 0.25;
constexpr std::size_t most_flips = 10;
constexpr int attempts_per_flip = 4;

/// How many depots a move closes and opens.
constexpr std::array<std::pair<int, int>, 10> set_moves{
    {{1, 1}, {1, 1}, {1, 1}, {1, 1}, {1, 1}, {0, 1}, {1, 0}, {2, 1}, {1, 2}, {2, 2}}};

int most_depots(const model::Problem& problem) {
    return problem.max_depots.value_or(problem.depot_count());
}

std::vector<int> free_sites(const TrialSet& set, int sites) {
    std::vector<int> free = places_between(0, sites);
    std::erase_if(free, [&](int site) { return !set.is_free(site); });
    return free;
}

/// In order of rising rent, so that the shortlist soon rules the dear sets out.
void try_every_set(TrialSet& set, const model::Problem& problem, const std::vector<int>& free,
                   Shortlist& shortlist) {
    const double least_transport = set.transport().cost();
    const auto most_free = most_depots(problem) - std::ssize(set.open()) + std::ssize(free);
    std::vector<std::pair<double, unsigned>> by_rent;
    for (unsigned mask = 0; mask < 1U << free.size(); ++mask) {
        double rent = 0;
        if (std::popcount(mask) > most_free) continue;
        for (std::size_t bit = 0; bit < free.size(); ++bit)
            rent += (mask >> bit & 1) != 0 ? problem.depots[free[bit]].opening_cost : 0;
        by_rent.emplace_back(rent, mask);
    }
    std::ranges::sort(by_rent);
    std::vector<int> flips;
    for (const auto& [rent, mask] : by_rent) {
        if (rent + least_transport > shortlist.threshold()) return;
        flips.clear();
        // By masks: GCC 12.2 miscompiles a comparison of `is_open` with a shifted bit.
        unsigned differing = mask;
        for (std::size_t bit = 0; bit < free.size(); ++bit)
            differing ^= set.is_open(free[bit]) ? 1U << bit : 0;
        for (; differing != 0; differing &= differing - 1)
            flips.push_back(free[std::countr_zero(differing)]);
        set.try_flipping(flips, shortlist.threshold(), shortlist);
    }
}

/// Closes up to half of the depots, the one that saves most for its capacity first.
int drop_greedily(TrialSet& set, const Demand& demand, const base::Deadline& deadline) {
    const auto saving = [&](int site) {
        return (set.value() - set.bound_flipping(site)) / demand.capacities[site];
    };
    // A saving only falls as others close, so an old one is an upper bound.
    std::priority_queue<std::pair<double, int>> queue;
    for (const int site : set.open()) {
        if (set.is_free(site)) queue.emplace(saving(site), site);
    }
    Shortlist none(1);
    none.offer({.value = -model::infinity});
    const int most = static_cast<int>(set.open().size() + 1) / 2;
    int dropped = 0;
    while (!queue.empty() && queue.top().first > 0 && dropped < most && !deadline.passed()) {
        const int site = queue.top().second;
        queue.pop();
        const double now = saving(site);
        if (!queue.empty() && now < queue.top().first) {
            queue.emplace(now, site);
        } else if (set.try_flipping({&site, 1}, set.value(), none)) {
            ++dropped;
        }
    }
    return dropped;
}

class SetAnnealing {
public:
    SetAnnealing(const Estimate& estimate, TrialSet set, std::vector<int> free, std::uint64_t seed)
        : estimate_(estimate), set_(std::move(set)), free_(std::move(free)), random_(seed) {}

    void run(const SetRequest& request, int groups, Shortlist& shortlist) {
        const auto sites = static_cast<double>(free_.size());
        const double most_tries =
            sites * std::min(tries_per_pair_of_sites * sites, most_tries_per_site);
        const double seconds = request.deadline.seconds_left();
        const double first_work = set_.work();
        const double per_depot = (set_.transport().cost() - set_.transport().least_cost() +
                                  rent_in_temperature * set_.opening()) /
                                 std::max(4.0, static_cast<double>(set_.open().size()));
        int relinked = 0;
        for (double tries = 0;; tries += tries_per_look_at_clock) {
            double progress =
                std::max(tries / most_tries,
                         (set_.work() - first_work) / work_per_iteration / request.iterations);
            if (request.deadline.timed() && std::isinf(request.iterations))
                progress = std::max(progress, 1 - request.deadline.seconds_left() / seconds);
            if (!(progress < 1) || request.deadline.passed()) return;
            if (progress * (relinkings + 1) > relinked + 1) {
                ++relinked;
                const bool stale = !std::exchange(all_linked_, estimate_.links_all(depots()));
                if (stale && !set_.relink(groups, request.deadline)) return;
            }
            const double temperature =
                per_depot * hottest_set * std::pow(coldest_set / hottest_set, progress);
            for (int turn = 0; turn < tries_per_look_at_clock; ++turn) {
                if (!propose() || opens_too_many()) continue;
                const double bar = set_.value() - temperature * std::log(1 - random_.unit());
                set_.try_flipping(flips_, bar + credit_for_capacity(progress), shortlist);
            }
        }
    }

private:
    int depots() const { return static_cast<int>(set_.open().size()); }

    bool opens_too_many() const {
        const auto closing =
            std::ranges::count_if(flips_, [&](int site) { return set_.is_open(site); });
        return depots() + std::ssize(flips_) - 2 * closing > most_depots(estimate_.problem());
    }

    /// Where no depot can be spared, one can close only after several swaps for larger sites, none
    /// of which pays by itself. They get credit until one has closed.
    double credit_for_capacity(double progress) {
        const double capacity = set_.spare() + required_;
        if (progress < credit_from) depots_before_credit_ = depots();
        if (depots() < depots_before_credit_ || progress >= credit_until) depots_before_credit_ = 0;
        if (progress < credit_from || depots_before_credit_ == 0 ||
            set_.spare() * depots() >= capacity)
            return 0;
        int added = 0;
        double gain = 0;
        for (const int site : flips_) {
            const int sign = set_.is_open(site) ? -1 : 1;
            added += sign;
            gain += sign * set_.demand().capacities[site];
        }
        if (added != 0) return 0;
        return most_credit * (progress - credit_from) / (credit_until - credit_from) *
               set_.opening() * gain / capacity;
    }

    /// Each order of magnitude is as likely as the next, so that steps of every length are tried.
    int rank_below(int count) {
        return std::min(count - 1, static_cast<int>(std::pow(count + 1.0, random_.unit())) - 1);
    }

    /// Some site that competes with this one for a group of customers.
    int rival_of(int site) {
        const Transport& links = set_.transport();
        if (site < 0 || links.links_of_site(site) == 0 || random_.chance(chance_of_any_site))
            return free_[random_.below(static_cast<int>(free_.size()))];
        const int point = links.point_at(site, rank_below(links.links_of_site(site)));
        return links.site_at(point, rank_below(links.links_of_point(point)));
    }

    int open_rival_of(int site) {
        const Transport& links = set_.transport();
        if (links.links_of_site(site) > 0 && !random_.chance(chance_of_any_site)) {
            const int point = links.point_at(site, random_.below(links.links_of_site(site)));
            for (int rank = 0; rank < links.links_of_point(point); ++rank) {
                const int other = links.site_at(point, rank);
                if (other != site && set_.is_open(other)) return other;
            }
        }
        return set_.open()[random_.below(depots())];
    }

    bool add_flip(int site, bool must_be_open) {
        if (set_.is_open(site) != must_be_open || !set_.is_free(site) ||
            std::ranges::find(flips_, site) != flips_.end())
            return false;
        flips_.push_back(site);
        return true;
    }

    bool propose() {
        flips_.clear();
        const auto [closing, opening] = set_moves[random_.below(set_moves.size())];
        if (closing > depots()) return false;
        std::array anchors{-1, -1};
        if (depots() > 0) anchors.fill(set_.open()[random_.below(depots())]);
        if (closing > 1) anchors[1] = open_rival_of(anchors[0]);
        for (int index = 0; index < closing; ++index) {
            if (!add_flip(anchors[index], true)) return false;
        }
        for (int index = 0; index < opening; ++index) {
            if (!open_rival(anchors[index])) return false;
        }
        if (closing == 1 && opening == 1 && random_.chance(chance_of_balancing)) balance_capacity();
        return true;
    }

    bool open_rival(int site) {
        for (int attempt = 0; attempt < attempts_per_flip; ++attempt) {
            if (add_flip(rival_of(site), false)) return true;
        }
        return false;
    }

    /// Extends a swap, until about as much capacity opens as closes.
    void balance_capacity() {
        const std::vector<double>& capacities = set_.demand().capacities;
        const int closed = flips_[0];
        const int opened = flips_[1];
        double gain = capacities[opened] - capacities[closed];
        if (set_.spare() + gain < 0) {
            while (set_.spare() + gain < 0 && flips_.size() < most_flips && open_rival(closed))
                gain += capacities[flips_.back()];
            return;
        }
        for (std::size_t tries = 0;
             gain > 0 && tries < 2 * most_flips && flips_.size() < most_flips; ++tries) {
            const int site = open_rival_of(opened);
            if (capacities[site] <= set_.spare() + gain && add_flip(site, true))
                gain -= capacities[site];
        }
    }

    const Estimate& estimate_;
    TrialSet set_;
    const std::vector<int> free_;
    base::Random random_;
    const double required_ = set_.demand().required();
    /// Zero once the credit has ended.
    int depots_before_credit_ = 0;
    bool all_linked_ = estimate_.links_all(depots());
    std::vector<int> flips_;
};

/// The links of each round reach twice as far as those of the last. False if time ran out.
bool drop_in_rounds(TrialSet& set, const Estimate& estimate, const Demand& demand,
                    const base::Deadline& deadline) {
    constexpr int settled_below_one_in = 8;
    int linked_groups = 0;
    for (bool settled = false;;) {
        const int depots = static_cast<int>(set.open().size());
        if (linked_groups != estimate.groups_for(depots)) {
            if (!set.relink(estimate.groups_for(depots), deadline)) return false;
            linked_groups = estimate.links_all(depots) ? estimate.groups_for(depots) : 0;
        }
        if (settled) return true;
        settled = drop_greedily(set, demand, deadline) * settled_below_one_in < depots;
        if (deadline.interrupted()) return false;
        if (set.open().empty()) settled = true;
    }
}

/// Closes the depots that are missed least. Where no more can be spared, it takes the largest
/// sites.
void keep_max_depots(TrialSet& set, const Estimate& estimate, std::vector<int> free) {
    const auto surplus = [&] { return std::ssize(set.open()) - most_depots(estimate.problem()); };
    Shortlist none(1);
    none.offer({.value = -model::infinity});
    while (surplus() > 0) {
        set.relink(estimate.groups_for(static_cast<int>(set.open().size())), {});
        std::vector<std::pair<double, int>> by_value;
        for (const int site : std::vector(set.open())) {
            if (set.is_free(site)) by_value.emplace_back(set.bound_flipping(site), site);
        }
        std::ranges::sort(by_value);
        const auto closes = [&](const auto& entry) {
            return set.try_flipping({&entry.second, 1}, model::infinity, none);
        };
        if (std::ranges::none_of(by_value, closes)) break;
    }
    if (surplus() <= 0) return;
    std::ranges::stable_sort(free, std::greater(),
                             [&](int site) { return set.demand().capacities[site]; });
    const auto wanted =
        std::ranges::count_if(free, [&](int site) { return set.is_open(site); }) - surplus();
    std::vector<int> flips;
    for (int rank = 0; rank < std::ssize(free); ++rank) {
        if (set.is_open(free[rank]) ? rank >= wanted : rank < wanted) flips.push_back(free[rank]);
    }
    set.try_flipping(flips, model::infinity, none);
}

std::vector<Shortlist::Entry> search_sets(const Estimate& estimate, const Demand& demand,
                                          const SetRequest& request) {
    TrialSet set(estimate, demand);
    const int sites = estimate.problem().depot_count();
    const std::vector<int> free = free_sites(set, sites);
    if (free.empty() || set.needs_all()) return {{.sites = set.open()}};
    Shortlist shortlist(request.count);
    if (std::ssize(free) <= most_enumerated_sites) {
        set.relink(estimate.groups_for(sites), {});
        const Shortlist::Entry all = set.entry();
        if (std::ssize(all.sites) <= most_depots(estimate.problem())) shortlist.offer(all);
        try_every_set(set, estimate.problem(), free, shortlist);
        if (shortlist.entries().empty()) return {all};
        return shortlist.entries();
    }
    // A set with far too many depots is no answer, so dropping may outlast its share of the time.
    if (!drop_in_rounds(set, estimate, demand, request.last_call)) return {{.sites = set.open()}};
    keep_max_depots(set, estimate, free);
    shortlist.offer(set.entry());
    const int groups = estimate.groups_for(static_cast<int>(set.open().size()));
    std::vector<Shortlist> lists(request.threads, shortlist);
    base::parallel_for(request.threads, request.threads, [&](int chain, int) {
        SetAnnealing(estimate, set, free, request.seed + chain).run(request, groups, lists[chain]);
    });
    for (const auto& list : lists) {
        for (const auto& entry : list.entries()) shortlist.offer(entry);
    }
    return shortlist.entries();
}

/// The estimate looks at a sample of each group, and can miss a customer that is too far for a
/// vehicle's hours from every depot. Such a one gets the cheapest of its sites that will do.
void extend_to_reach_all(const Estimate& estimate, const Demand& demand, DepotSet& depots) {
    const model::Problem& problem = estimate.problem();
    if (!problem.vehicle.limited()) return;
    int last_used = 0;
    for (int customer = 0; customer < problem.customer_count(); ++customer) {
        if (problem.customers[customer].visit != model::Visit::required) continue;
        const auto reaches = [&](int site) {
            return demand.capacities[site] > 0 && std::isfinite(estimate.unit_cost(site, customer));
        };
        if (reaches(last_used) && std::ranges::binary_search(depots, last_used)) continue;
        if (const auto found = std::ranges::find_if(depots, reaches); found != depots.end()) {
            last_used = *found;
            continue;
        }
        std::vector<int> sites = places_between(0, problem.depot_count());
        std::erase_if(sites, std::not_fn(reaches));
        if (sites.empty()) continue;
        const int site =
            std::ranges::min(sites, {}, [&](int one) { return problem.depots[one].opening_cost; });
        depots.insert(std::ranges::upper_bound(depots, site), site);
    }
}

}  // namespace

std::vector<RankedSet> best_sets(const Estimate& estimate, const Demand& demand,
                                 const SetRequest& request) {
    std::vector<RankedSet> sets;
    for (auto& entry : search_sets(estimate, demand, request)) {
        std::ranges::sort(entry.sites);
        extend_to_reach_all(estimate, demand, entry.sites);
        sets.push_back({std::move(entry.sites), entry.value});
    }
    return sets;
}

}  // namespace depotwise::location
