#include "engines/search/assignment.hpp"

#include <algorithm>

#include "engines/search/construction.hpp"
#include "model/problem.hpp"

namespace depotwise::search {
namespace {

constexpr int price_rounds = 40;
constexpr std::size_t most_offers = 10;

struct Offer {
    int site;
    float cost;
};

struct Bidder {
    int place;
    double load;
    std::vector<Offer> offers;
    int choice = 0;
    /// How much dearer its second choice is.
    double regret = 0;
};

void choose(Bidder& bidder, const std::vector<double>& prices) {
    double least = model::infinity;
    double second = model::infinity;
    for (const auto& offer : bidder.offers) {
        const double cost = offer.cost + prices[offer.site];
        bidder.choice = cost < least ? offer.site : bidder.choice;
        second = std::min(second, std::max(least, cost));
        least = std::min(least, cost);
    }
    bidder.regret = second - least;
}

/// As in an auction: a depot with too many takers raises its price until enough would leave.
std::vector<double> clearing_prices(std::vector<Bidder>& bidders, const std::vector<double>& room) {
    std::vector<double> prices(room.size());
    std::vector<std::vector<std::pair<double, double>>> takers(room.size());
    for (int round = 0; round < price_rounds; ++round) {
        std::vector<double> excess(room.size());
        for (auto& bidder : bidders) {
            choose(bidder, prices);
            excess[bidder.choice] += bidder.load;
            takers[bidder.choice].emplace_back(bidder.regret, bidder.load);
        }
        bool raised = false;
        for (std::size_t site = 0; site < room.size(); ++site) {
            excess[site] -= room[site];
            if (excess[site] > 0) std::sort(takers[site].begin(), takers[site].end());
            double rise = 0;
            for (const auto& [regret, load] : takers[site]) {
                if (excess[site] <= load / 2 || std::isinf(regret)) break;
                excess[site] -= load;
                rise = regret + 1e-3;
            }
            prices[site] += rise;
            raised |= rise > 0;
            takers[site].clear();
        }
        if (!raised) break;
    }
    return prices;
}

}  // namespace

double unit_delivery_cost(const Terms& terms, int site, int place) {
    const Network& network = terms.network;
    double trip = network.round_trip(site, place);
    if (trip >= dearest_arc) {
        // No direct road: one past a neighbour, or else a long way round.
        double out = 100;
        double back = 100;
        for (const int via : network.neighbours(place)) {
            out = std::min<double>(out, network.arc(site, via) + network.arc(via, place));
            back = std::min<double>(back, network.arc(place, via) + network.arc(via, site));
        }
        trip = out + back;
    }
    const bool too_far = trip + terms.orders[place].service_time > terms.max_duration;
    const double vehicle_load =
        std::min(terms.vehicle_capacity, static_cast<double>(terms.active.size()));
    return (trip + terms.sites[site].vehicle_cost) / vehicle_load +
           (too_far ? 100 * terms.dearest_step : 0);
}

std::vector<int> assign_customers(const Terms& terms, std::span<const int> depots, double caution) {
    std::vector<int> depot_of(terms.orders.size(), -1);
    std::vector<double> room(terms.sites.size());
    std::vector<char> open(terms.sites.size());
    std::vector<int> usable;
    for (const int site : depots) {
        if (terms.sites[site].max_vehicles == 0) continue;
        usable.push_back(site);
        open[site] = 1;
        room[site] = model::deliverable(terms.sites[site], terms.vehicle_capacity);
    }
    if (usable.empty()) return depot_of;

    std::vector<Bidder> bidders;
    for (const int place : terms.active) {
        const model::Order& order = terms.orders[place];
        if (order.skip_slack > 0 && caution < 1) continue;
        Bidder bidder{place, cautious_load(order, caution), {}};
        const auto offer = [&](int site) {
            if (open[site] == 0 || bidder.offers.size() == most_offers) return;
            bidder.offers.push_back(
                {site, static_cast<float>(unit_delivery_cost(terms, site, place))});
        };
        for (const int site : terms.network.sites_near(place)) offer(site);
        if (bidder.offers.empty()) {
            offer(*std::min_element(usable.begin(), usable.end(), [&](int a, int b) {
                return terms.network.arc(a, place) < terms.network.arc(b, place);
            }));
        }
        bidders.push_back(std::move(bidder));
    }
    const std::vector<double> prices = clearing_prices(bidders, room);
    std::sort(bidders.begin(), bidders.end(), [](const Bidder& a, const Bidder& b) {
        return std::pair(a.regret, a.place) > std::pair(b.regret, b.place);
    });
    for (auto& bidder : bidders) {
        const int favourite = bidder.choice;
        const auto full = [&](const Offer& offer) { return room[offer.site] < bidder.load / 2; };
        std::erase_if(bidder.offers, full);
        for (std::size_t index = 0, wanted = bidder.offers.empty() ? usable.size() : 0;
             index < wanted; ++index) {
            if (full({usable[index], 0})) continue;
            bidder.offers.push_back({usable[index], static_cast<float>(unit_delivery_cost(
                                                        terms, usable[index], bidder.place))});
        }
        choose(bidder, prices);
        const int site = bidder.offers.empty() ? favourite : bidder.choice;
        room[site] -= bidder.load;
        depot_of[bidder.place] = site;
    }
    return depot_of;
}

}  // namespace depotwise::search
