#include "location/links.hpp"

#include <algorithm>
#include <array>
#include <cmath>
#include <numeric>

namespace depotwise::location {
namespace {

constexpr int depots_in_reach = 5;
constexpr int cheapest_in_reach = 4;
/// Pairs of a group and a depot that are priced in one round.
constexpr int most_priced_pairs = 500'000;
/// Through these a region that is short of capacity can draw on any other.
constexpr int far_links_per_site = 4;
/// A group's cost is the mean over some of its customers; more where a few may be out of reach.
constexpr int sample_size = 4;
constexpr int timed_sample_size = 24;
/// A set that falls short by this share of a mean order loses to one with a depot more.
constexpr double least_shortage = 0.01;
/// Rents this far above the median stand for "never", and would swamp every sum.
constexpr double absurd_rent = 1000;
constexpr double work_per_unit_cost = 8;

DepotSet sites_with(std::span<const double> capacities) {
    DepotSet sites = places_between(0, static_cast<int>(capacities.size()));
    std::erase_if(sites, [&](int site) { return capacities[site] <= 0; });
    return sites;
}

}  // namespace

Links::Links(const Estimate& estimate, const Demand& demand, std::span<const double> capacities,
             int groups)
    : estimate_(estimate),
      problem_(estimate.problem()),
      demand_(demand),
      open_(sites_with(capacities)),
      depots_(*problem_.travel, open_) {
    for (const auto members : estimate.groups(demand, groups)) groups_.push_back(sampled(members));
    if (!estimate.links_all(depots_.size())) {
        link_near_sites();
        return;
    }
    for (Group& group : groups_) {
        for (int site = 0; site < problem_.depot_count(); ++site) link(group, site);
    }
}

Links::Group Links::sampled(std::span<const int> members) const {
    const int size = static_cast<int>(members.size());
    const int count = std::min(size, problem_.vehicle.limited() ? timed_sample_size : sample_size);
    const auto weight = [&](int customer) { return demand_.loads[customer]; };
    Group group;
    for (int part = 0; part < count; ++part) {
        const int first = size * part / count;
        const auto stratum = members.subspan(first, size * (part + 1) / count - first);
        double total = 0;
        for (const int customer : stratum) total += weight(customer);
        if (total > 0) group.sample.push_back({std::ranges::max(stratum, {}, weight), total});
        group.amount += total;
    }
    return group;
}

void Links::link_near_sites() {
    const int count = static_cast<int>(groups_.size());
    const int far_stride = std::max(1, count / far_links_per_site);
    for (int index = 0; index < count; ++index) {
        const int centre = problem_.place_of(groups_[index].centre());
        std::array<int, depots_in_reach> nearest{};
        depots_.nearest(centre, nearest);
        std::vector<int> sites = estimate_.sites().within(centre, nearest.back());
        for (int site = index % far_stride; site < problem_.depot_count(); site += far_stride)
            sites.push_back(site);
        std::ranges::sort(sites);
        sites.erase(std::unique(sites.begin(), sites.end()), sites.end());
        for (const int site : sites) link(groups_[index], site);
    }
}

void Links::link(Group& group, int site) {
    if (demand_.capacities[site] <= 0) return;
    Link& link = group.links.emplace_back(Link{site});
    for (const auto& [customer, weight] : group.sample) {
        double cost = estimate_.unit_cost(site, customer);
        if (std::isinf(cost)) cost = demand_.penalties[customer];
        if (std::isinf(cost)) {
            link.out_of_reach += static_cast<float>(weight / group.amount);
        } else {
            link.unit_cost += cost * weight / group.amount;
        }
    }
    work_ += work_per_unit_cost * static_cast<double>(group.sample.size());
}

void Links::find_hosts() {
    hosted_.resize(problem_.depots.size());
    for (int site = 0; site < problem_.depot_count(); ++site) {
        int host = site;
        if (!std::ranges::binary_search(open_, site)) depots_.nearest(site, {&host, 1});
        hosted_[host].push_back(site);
    }
    const int width =
        std::min<int>(depots_.size(),
                      std::max<int>(2 * depots_in_reach, most_priced_pairs / std::ssize(groups_)));
    if (width == depots_.size()) return;
    std::vector<int> centres;
    centres.reserve(groups_.size());
    for (const Group& group : groups_) centres.push_back(problem_.place_of(group.centre()));
    candidates_ = depots_.table(centres, width, 1);
}

int Links::add_cheapest_at(std::span<const double> prices) {
    if (estimate_.links_all(depots_.size()) || groups_.empty() ||
        std::ranges::none_of(prices, [](double price) { return price > 0; }))
        return 0;
    if (hosted_.empty()) find_hosts();
    const std::size_t width = candidates_.size() / groups_.size();
    std::vector<std::size_t> linked_to(problem_.depots.size(), groups_.size());
    std::vector<std::pair<double, int>> offers;
    int lacking = 0;
    for (std::size_t index = 0; index < groups_.size(); ++index) {
        Group& group = groups_[index];
        offers.clear();
        for (const int depot : width == 0 ? std::span<const int>(open_)
                                          : std::span(candidates_).subspan(index * width, width))
            offers.emplace_back(estimate_.unit_cost(depot, group.centre()) + prices[depot], depot);
        work_ += work_per_unit_cost * static_cast<double>(offers.size());
        std::ranges::partial_sort(offers, offers.begin() + cheapest_in_reach);
        for (const Link& link : group.links) linked_to[link.site] = index;
        lacking += linked_to[offers.front().second] == index ? 0 : 1;
        for (const auto& [cost, depot] : std::span(offers).first(cheapest_in_reach)) {
            if (linked_to[depot] == index) continue;
            for (const int site : hosted_[depot]) {
                if (linked_to[site] != index) link(group, site);
            }
        }
    }
    return lacking;
}

double Links::price_of_required() const {
    std::vector<double> rents;
    for (const auto& site : problem_.depots) {
        if (site.opening_cost > 0) rents.push_back(site.opening_cost);
    }
    std::ranges::sort(rents);
    const double rent =
        rents.empty() ? 0 : std::min(rents.back(), absurd_rent * rents[(rents.size() - 1) / 2]);
    const double mean_load = std::accumulate(demand_.loads.begin(), demand_.loads.end(), 0.0) /
                             static_cast<double>(demand_.loads.size());
    double dearest_unit = 0;
    for (const Group& group : groups_) {
        for (const Link& link : group.links) dearest_unit = std::max(dearest_unit, link.unit_cost);
    }
    const double price = (dearest_unit + rent / mean_load) / least_shortage;
    return price > 0 ? price : 1;
}

Transport Links::transport() const {
    const double required = price_of_required();
    std::vector<Transport::Point> points;
    std::vector<Transport::Link> links;
    for (const Group& group : groups_) {
        for (const Link& link : group.links) {
            links.push_back({static_cast<int>(points.size()), link.site,
                             link.unit_cost + link.out_of_reach * required / 2});
        }
        Transport::Point& point = points.emplace_back(Transport::Point{group.amount});
        for (const auto& [customer, weight] : group.sample) {
            point.unserved_cost +=
                std::min(demand_.penalties[customer], required) * weight / group.amount;
        }
    }
    return {std::move(points), problem_.depot_count(), std::move(links)};
}

}  // namespace depotwise::location
