#include "engines/search/site_ranking.hpp"

#include <bit>
#include <numeric>
#include <unordered_map>

#include "base/random.hpp"
#include "engines/search/assignment.hpp"
#include "engines/search/construction.hpp"
#include "engines/search/site_dive.hpp"
#include "engines/search/transport.hpp"
#include "model/problem.hpp"

namespace depotwise::search {
namespace {

using SiteMask = std::uint64_t;
constexpr int most_ranked_sites = 64;
constexpr int most_enumerated_sites = 10;
constexpr int most_groups = 160;
// Operations of the transport problem that take as long as an iteration of the search.
constexpr double work_per_iteration = 800;

/// Each next centre is the customer farthest from all others.
std::vector<std::vector<int>> group_customers(const Terms& terms) {
    const std::vector<int>& active = terms.active;
    std::vector<int> centre_of(active.size());
    if (std::ssize(active) <= most_groups) {
        std::iota(centre_of.begin(), centre_of.end(), 0);
    } else {
        std::vector<float> distance(active.size(), std::numeric_limits<float>::infinity());
        for (int centre = 0; centre < most_groups; ++centre) {
            const int place =
                active[std::max_element(distance.begin(), distance.end()) - distance.begin()];
            for (std::size_t index = 0; index < active.size(); ++index) {
                const float arc = terms.network.arc(place, active[index]);
                if (arc < distance[index])
                    std::tie(distance[index], centre_of[index]) = std::pair(arc, centre);
            }
        }
    }
    // Customers with a penalty have a way out that the others lack.
    std::vector<std::vector<int>> groups(2 * most_groups);
    for (std::size_t index = 0; index < active.size(); ++index) {
        const model::Order& order = terms.orders[active[index]];
        const bool has_penalty = order.visit == model::Visit::optional && order.skip_slack == 0;
        groups[2 * centre_of[index] + (has_penalty ? 1 : 0)].push_back(active[index]);
    }
    std::erase_if(groups, [](const auto& group) { return group.empty(); });
    return groups;
}

DepotSet sites_of(SiteMask mask) {
    DepotSet sites;
    for (; mask != 0; mask &= mask - 1) sites.push_back(std::countr_zero(mask));
    return sites;
}

/// The best sets met so far, and the search for better ones.
class Shortlist {
public:
    Shortlist(const Terms& terms, Transport::Data data, double must_deliver, int count)
        : terms_(terms), capacities_(data.capacities), transport_(std::move(data)), count_(count) {
        for (int site = 0; site < std::ssize(terms.sites); ++site) {
            if (terms.sites[site].forced_open) {
                forced_ |= SiteMask{1} << site;
            } else if (terms.sites[site].max_vehicles > 0) {
                free_ |= SiteMask{1} << site;
            }
        }
        must_deliver_ = std::min(must_deliver, capacity_of(forced_ | free_)) * (1 - 1e-9);
        least_transport_ = transport_.solve(sites_of(forced_ | free_), model::infinity);
    }

    int free_sites() const { return std::popcount(free_); }

    void try_all() {
        std::vector<std::pair<double, SiteMask>> by_opening;
        for (SiteMask part = free_;; part = (part - 1) & free_) {
            by_opening.emplace_back(opening_of(forced_ | part), forced_ | part);
            if (part == 0) break;
        }
        std::sort(by_opening.begin(), by_opening.end());
        for (const auto& [opening, mask] : by_opening) estimate(mask, 0);
    }

    /// Simulated annealing that drops and adds up to two sites at a time.
    void explore(const DepotSet& start, const Effort& effort, base::Random& random) {
        SiteMask current = forced_;
        for (const int site : start) current |= SiteMask{1} << site;
        if (std::isinf(estimate(current, model::infinity))) current = forced_ | free_;
        double value = estimate(current, model::infinity);
        const double scale =
            (value - opening_of(current) * 0.8) / std::max(4, std::popcount(current));
        const double most_tries = 400.0 * free_sites() * free_sites();
        for (double tries = 0;; ++tries) {
            const double progress =
                std::max(tries / most_tries,
                         effort.progress((transport_.work() + 100 * tries) / work_per_iteration));
            if (progress >= 1) return;
            const SiteMask next = neighbour(current, random);
            const double bar = value - 0.1 * scale * (1 - progress) * std::log(1 - random.unit());
            if (const double tried = estimate(next, bar); tried < bar)
                std::tie(current, value) = std::pair(next, tried);
        }
    }

    std::vector<DepotSet> sets() const {
        std::vector<DepotSet> sets;
        sets.reserve(best_.size());
        for (const auto& [value, mask] : best_) sets.push_back(sites_of(mask));
        return sets;
    }

private:
    template <typename Value>
    static double sum_over(SiteMask mask, Value value) {
        double sum = 0;
        for (; mask != 0; mask &= mask - 1) sum += value(std::countr_zero(mask));
        return sum;
    }
    double opening_of(SiteMask mask) const {
        return sum_over(mask, [&](int site) { return terms_.sites[site].opening_cost; });
    }
    double capacity_of(SiteMask mask) const {
        return sum_over(mask, [&](int site) { return capacities_[site]; });
    }

    SiteMask neighbour(SiteMask current, base::Random& random) const {
        const auto some_of = [&](SiteMask mask, int wanted) {
            SiteMask chosen = 0;
            for (; wanted > 0 && mask != 0; --wanted) {
                SiteMask rest = mask;
                for (int skipped = random.below(std::popcount(mask)); skipped > 0; --skipped)
                    rest &= rest - 1;
                chosen |= rest & -rest;
                mask &= ~chosen;
            }
            return chosen;
        };
        constexpr std::array<std::pair<int, int>, 10> moves{
            {{1, 1}, {1, 1}, {1, 1}, {1, 1}, {1, 1}, {0, 1}, {1, 0}, {2, 1}, {1, 2}, {2, 2}}};
        const auto [dropped, added] = moves[random.below(moves.size())];
        const SiteMask drop = some_of(current & free_, dropped);
        return current ^ drop ^ some_of(free_ & ~current, added);
    }

    /// Exact if it is below `bar` or makes the list; else some value that does neither.
    double estimate(SiteMask mask, double bar) {
        if (capacity_of(mask) < must_deliver_) return model::infinity;
        const double cutoff =
            std::ssize(best_) < count_ ? model::infinity : std::max(bar, best_.back().first);
        const double opening = opening_of(mask);
        if (opening + least_transport_ > cutoff) return model::infinity;
        Known& known = known_[mask];
        if (known.exact || known.value > cutoff) return known.value;
        known.value = opening + transport_.solve(sites_of(mask), cutoff - opening);
        known.exact = known.value <= cutoff;
        if (known.exact) {
            const std::pair entry(known.value, mask);
            best_.insert(std::upper_bound(best_.begin(), best_.end(), entry), entry);
            if (std::ssize(best_) > count_) best_.pop_back();
        }
        return known.value;
    }

    struct Known {
        double value = 0;
        bool exact = false;
    };

    const Terms& terms_;
    std::vector<double> capacities_;
    Transport transport_;
    int count_;
    SiteMask forced_ = 0;
    SiteMask free_ = 0;
    double must_deliver_ = 0;
    double least_transport_ = 0;
    std::unordered_map<SiteMask, Known> known_;
    std::vector<std::pair<double, SiteMask>> best_;
};

}  // namespace

SiteRanking::SiteRanking(const Terms& terms) : terms_(terms) {
    if (std::ssize(terms.sites) > most_ranked_sites) return;
    groups_ = group_customers(terms);
    for (int site = 0; site < std::ssize(terms.sites); ++site) {
        for (const auto& group : groups_) {
            double cost = 0;
            double weight = 0;
            for (const int place : group) {
                const double load = terms.orders[place].demand.worst + 1e-9;
                cost += load * unit_delivery_cost(terms, site, place);
                weight += load;
            }
            unit_costs_.push_back(static_cast<float>(cost / weight));
        }
    }
}

std::vector<DepotSet> SiteRanking::best_sets(double caution, int count, const Effort& effort,
                                             std::uint64_t seed) const {
    if (std::ssize(terms_.sites) > most_ranked_sites) {
        return {dive_for_sites(terms_, caution, effort.deadline())};
    }
    Transport::Data data{.costs = unit_costs_};
    for (const auto& site : terms_.sites) {
        data.capacities.push_back(model::deliverable(site, terms_.vehicle_capacity));
    }
    const float dearest =
        unit_costs_.empty() ? 1 : *std::max_element(unit_costs_.begin(), unit_costs_.end());
    double must_deliver = 0;
    for (const auto& group : groups_) {
        double amount = 0;
        double penalties = 0;
        for (const int place : group) {
            amount +=
                std::min(cautious_load(terms_.orders[place], caution), terms_.vehicle_capacity);
            penalties += terms_.orders[place].skip_cost;
        }
        const model::Order& first = terms_.orders[group.front()];
        const bool has_penalty = first.visit == model::Visit::optional && first.skip_slack == 0;
        data.amounts.push_back(amount);
        data.unserved_costs.push_back(
            has_penalty && amount > 0 ? static_cast<float>(penalties / amount) : 100 * dearest);
        if (!has_penalty) must_deliver += amount;
    }
    Shortlist shortlist(terms_, std::move(data), must_deliver, count);
    if (shortlist.free_sites() <= most_enumerated_sites) {
        shortlist.try_all();
    } else {
        base::Random random(seed);
        shortlist.explore(dive_for_sites(terms_, caution, effort.deadline().share(0.5)), effort,
                          random);
    }
    return shortlist.sets();
}

}  // namespace depotwise::search
