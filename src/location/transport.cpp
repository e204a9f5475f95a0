#include "location/transport.hpp"

#include <algorithm>
#include <cmath>
#include <numeric>
#include <tuple>

namespace depotwise::location {
namespace {

/// In mean amounts.
constexpr double negligible_amount = 1e-7;

}  // namespace

Transport::Transport(std::vector<Point> points, int sites, std::vector<Link> links)
    : points_(std::move(points)),
      sites_(sites + 1),
      first_(points_.size() + 1),
      open_count_(points_.size()),
      holder_(points_.size()),
      trials_(points_.size()) {
    for (int point = 0; point < this->points(); ++point) {
        links.push_back({point, sites, points_[point].unserved_cost});
        negligible_ += negligible_amount * points_[point].amount / this->points();
    }
    for (const Link& link : links) ++first_[link.point + 1];
    std::partial_sum(first_.begin(), first_.end(), first_.begin());
    arcs_.resize(links.size());
    std::vector<int> next = first_;
    for (const Link& link : links) arcs_[next[link.point]++] = {link};
    for (int point = 0; point < this->points(); ++point) {
        std::ranges::sort(&arcs_[first_[point]], &arcs_[first_[point + 1] - 1], {},
                          [](const Arc& arc) { return std::pair(arc.unit_cost, arc.site); });
    }
    for (int arc = 0; arc < std::ssize(arcs_); ++arc) sites_[arcs_[arc].site].arcs.push_back(arc);
    for (Site& site : sites_) {
        std::ranges::sort(site.arcs, {},
                          [&](int arc) { return std::pair(arcs_[arc].unit_cost, arc); });
    }
    open_.resize(arcs_.size());
    constexpr int work_to_sort_a_link = 40;
    work_ += work_to_sort_a_link * std::ssize(arcs_);
}

bool Transport::solve(std::span<const double> capacities, std::span<const double> prices,
                      const base::Deadline& deadline) {
    std::ranges::fill(open_count_, 0);
    for (Arc& arc : arcs_) arc.flow = 0;
    cost_ = 0;
    for (int site = 0; site < std::ssize(sites_); ++site) {
        Site& state = sites_[site];
        state.load = 0;
        state.capacity = site < std::ssize(capacities) ? capacities[site] : model::infinity;
        state.price = state.capacity <= 0         ? model::infinity
                      : site < std::ssize(prices) ? prices[site]
                                                  : 0;
        if (state.capacity <= 0) continue;
        link_in(site);
        watch(site);
    }
    for (int point = 0; point < points(); ++point) {
        Arc& arc = arcs_[holder_[point] = cheapest_arc(point)];
        arc.flow = points_[point].amount;
        sites_[arc.site].load += arc.flow;
        cost_ += arc.flow * arc.unit_cost;
    }
    const bool solved = std::isfinite(balance(model::infinity, deadline));
    keep();
    return solved;
}

int Transport::cheapest_arc(int point) const {
    return std::ranges::min(open_arcs(point), {}, [&](int arc) { return priced(arc); });
}

double Transport::trial_price(int point) const {
    return trials_[point].set_at == stamp_ ? trials_[point].price : priced(holder_[point]);
}

double Transport::bound_closing(int site, double price) {
    double rise = 0;
    for (const int index : sites_[site].arcs) {
        const Arc& arc = arcs_[index];
        if (arc.flow <= 0 || trials_[arc.point].set_at == stamp_) continue;
        trials_[arc.point] = {priced(cheapest_arc(arc.point)), stamp_};
        rise += points_[arc.point].amount * (trials_[arc.point].price - arc.unit_cost - price);
        work_ += open_count_[arc.point];
    }
    return rise;
}

/// The site takes the points that gain most, at the price that just fills it.
double Transport::bound_opening(const Change& change) {
    Site& site = sites_[change.site];
    takers_.clear();
    double wanted = 0;
    for (const int index : site.arcs) {
        const Arc& arc = arcs_[index];
        const double gain = trial_price(arc.point) - arc.unit_cost;
        if (gain <= 0) continue;
        takers_.emplace_back(gain, index);
        wanted += points_[arc.point].amount;
    }
    site.opening_price = 0;
    if (wanted > change.capacity + negligible_) {
        std::ranges::sort(takers_, std::greater());
        work_ += 8 * std::ssize(takers_);
        double room = change.capacity + negligible_;
        for (const auto& [gain, index] : takers_) {
            site.opening_price = gain;
            if ((room -= points_[arcs_[index].point].amount) < 0) break;
        }
    }
    double rise = site.opening_price > 0 ? -site.opening_price * change.capacity : 0;
    for (const auto& [gain, index] : takers_) {
        if (gain <= site.opening_price) continue;
        const Arc& arc = arcs_[index];
        rise -= points_[arc.point].amount * (gain - site.opening_price);
        trials_[arc.point] = {arc.unit_cost + site.opening_price, stamp_};
    }
    return rise;
}

// Any prices give a lower bound: what the points pay, less the worth of all capacity.
double Transport::bound(std::span<const Change> changes) {
    ++stamp_;
    double value = cost_;
    for (const auto& [site, capacity] : changes) {
        Site& state = sites_[site];
        work_ += std::ssize(state.arcs);
        if (state.capacity <= 0) continue;
        if (state.price > 0) value -= state.price * (capacity - state.capacity);
        if (capacity <= 0) state.opening_price = std::exchange(state.price, model::infinity);
    }
    const auto closes = [&](const Change& change) {
        return change.capacity <= 0 && sites_[change.site].capacity > 0;
    };
    for (const Change& change : changes) {
        if (closes(change)) value += bound_closing(change.site, sites_[change.site].opening_price);
    }
    for (const Change& change : changes) {
        if (change.capacity > 0 && sites_[change.site].capacity <= 0)
            value += bound_opening(change);
    }
    for (const Change& change : changes) {
        if (closes(change)) sites_[change.site].price = sites_[change.site].opening_price;
    }
    return value;
}

double Transport::change(std::span<const Change> changes, double cutoff) {
    if (const double least = bound(changes); least > cutoff) return least;
    for (const auto& [site, capacity] : changes) {
        Site& state = sites_[site];
        if (state.capacity <= 0 && capacity > 0) {
            set(state.price, state.opening_price);
            link_in(site);
            opened_.push_back(site);
        } else if (state.capacity > 0 && capacity <= 0) {
            set(state.price, model::infinity);
            closed_.push_back(site);
        }
        set(state.capacity, capacity);
        if (capacity > 0) watch(site);
    }
    for (const int site : closed_) {
        for (const int arc : sites_[site].arcs) {
            if (arcs_[arc].flow > 0) reseat(arcs_[arc].point);
        }
    }
    for (const int site : opened_) {
        for (const int arc : sites_[site].arcs) {
            if (priced(arc) < priced(holder_[arcs_[arc].point])) reseat(arcs_[arc].point);
        }
    }
    return balance(cutoff, {});
}

void Transport::keep() {
    for (const int site : closed_) link_out(site);
    for (const int site : watched_) sites_[site].listed = false;
    for (auto* sites : {&watched_, &opened_, &closed_}) sites->clear();
    old_values_.clear();
    old_holders_.clear();
}

void Transport::undo() {
    for (auto old = old_values_.rbegin(); old != old_values_.rend(); ++old)
        *old->first = old->second;
    for (auto old = old_holders_.rbegin(); old != old_holders_.rend(); ++old)
        holder_[old->first] = old->second;
    work_ += std::ssize(old_values_);
    closed_.swap(opened_);
    keep();
}

double Transport::least_cost() const {
    double total = 0;
    for (int point = 0; point < points(); ++point) {
        total += points_[point].amount *
                 std::min(arcs_[first_[point]].unit_cost, points_[point].unserved_cost);
    }
    return total;
}

std::vector<double> Transport::prices() const {
    std::vector<double> prices;
    for (const Site& site : std::span(sites_).first(sites_.size() - 1))
        prices.push_back(site.capacity > 0 ? site.price : 0);
    return prices;
}

void Transport::set(double& value, double to) {
    old_values_.emplace_back(&value, std::exchange(value, to));
}

void Transport::link_in(int site) {
    for (const int arc : sites_[site].arcs) {
        const int point = arcs_[arc].point;
        open_[first_[point] + open_count_[point]++] = arc;
    }
    work_ += 2 * std::ssize(sites_[site].arcs);
}

void Transport::link_out(int site) {
    for (const int arc : sites_[site].arcs) {
        const int point = arcs_[arc].point;
        int* const open = &open_[first_[point]];
        int last = --open_count_[point];
        const int moved = open[last];
        while (open[last] != arc) --last;
        open[last] = moved;
    }
    work_ += 2 * std::ssize(sites_[site].arcs);
}

void Transport::watch(int site) {
    if (sites_[site].capacity > 0 && !std::exchange(sites_[site].listed, true))
        watched_.push_back(site);
}

void Transport::shift(Shift shift, double amount) {
    Arc& from = arcs_[shift.from];
    Arc& to = arcs_[shift.to];
    set(from.flow, from.flow - amount);
    set(to.flow, to.flow + amount);
    set(sites_[from.site].load, sites_[from.site].load - amount);
    set(sites_[to.site].load, sites_[to.site].load + amount);
    set(cost_, cost_ + amount * (to.unit_cost - from.unit_cost));
    old_holders_.emplace_back(to.point, std::exchange(holder_[to.point], shift.to));
    work_ += 10;
}

void Transport::reseat(int point) {
    const int best = cheapest_arc(point);
    for (const int arc : open_arcs(point)) {
        if (arcs_[arc].flow <= 0 || priced(arc) <= priced(best)) continue;
        shift({arc, best}, arcs_[arc].flow);
        watch(arcs_[arc].site);
        watch(arcs_[best].site);
    }
    work_ += 2 * open_count_[point];
}

}  // namespace depotwise::location
