#include "location/assignment.hpp"

#include <algorithm>
#include <cmath>

#include "location/delivery_cost.hpp"
#include "location/estimate.hpp"

namespace depotwise::location {
namespace {

constexpr int price_rounds = 40;
/// Up to this many depots all make an offer to each customer. Beyond, this many of them do.
constexpr int most_offers = 8;
/// In mean costs of a unit: the least rise of a price, and what a customer out of reach costs more.
constexpr double least_rise = 1e-3;
constexpr double too_far = 1e3;
/// Likewise: a small overload is better left to the routing than sent this much farther.
constexpr double widest_detour = 3;

struct Offer {
    int site = 0;
    double cost = 0;
};

struct Bidder {
    int customer = 0;
    double load = 0;
    std::vector<Offer> offers;
    int choice = 0;
    /// How much dearer its second choice is.
    double regret = 0;

    void choose(const std::vector<double>& prices) {
        double least = model::infinity;
        double second = model::infinity;
        for (const auto& offer : offers) {
            const double cost = offer.cost + prices[offer.site];
            choice = cost < least ? offer.site : choice;
            second = std::min(second, std::max(least, cost));
            least = std::min(least, cost);
        }
        regret = second - least;
    }
};

/// A depot with too many takers raises its price until enough would leave.
class Auction {
public:
    Auction(const model::Problem& problem, DepotSet depots, double caution)
        : problem_(problem),
          depots_(std::move(depots)),
          caution_(caution),
          cost_(problem),
          room_(problem.depots.size()),
          prices_(problem.depots.size()) {
        for (const int site : depots_)
            room_[site] = model::deliverable(problem.depots[site], problem.vehicle.capacity);
        if (std::ssize(depots_) > most_offers) {
            enter_by_groups();
        } else {
            for (const int customer : places_between(0, problem.customer_count()))
                enter(customer, depots_);
        }
        measure_costs();
    }

    std::vector<int> run() {
        for (int round = 0; round < price_rounds && raise_prices();) ++round;
        std::ranges::sort(bidders_, std::greater(),
                          [](const Bidder& one) { return std::pair(one.regret, one.customer); });
        std::vector<int> depot_of(problem_.customers.size(), -1);
        for (auto& bidder : bidders_) {
            const int site = depot_of[bidder.customer] = best_with_room(bidder);
            room_[site] -= bidder.load;
        }
        return depot_of;
    }

private:
    void enter(int customer, std::span<const int> sites) {
        const model::Order& order = problem_.customers[customer];
        if (order.visit == model::Visit::never || (order.skip_slack > 0 && caution_ < 1)) return;
        Bidder& bidder =
            bidders_.emplace_back(Bidder{customer, cautious_load(order, caution_, peak_share_)});
        bidder.offers.reserve(sites.size());
        for (const int site : sites) bidder.offers.push_back({site, cost_(site, customer)});
    }

    /// The transportation problem gives prices to start from, and each group's likely depots.
    void enter_by_groups() {
        const Estimate estimate(problem_, cost_);
        Demand demand = demand_at(problem_, caution_);
        // The auction has no way to leave anyone out, nor to assign one without a load.
        std::ranges::fill(demand.penalties, model::infinity);
        for (double& load : demand.loads) load = std::max(load, least_rise * cost_.mean_order());
        double total = 0;
        for (int site = 0; site < problem_.depot_count(); ++site)
            total += demand.capacities[site] = std::min(demand.capacities[site], room_[site]);
        // Prices mean nothing where demand goes unserved, so each depot then takes its share more.
        const double stretch = std::max(1.0, model::with_tolerance(demand.required() / total));
        for (double& capacity : demand.capacities) capacity *= stretch;
        for (double& room : room_) room *= stretch;

        const int count = estimate.groups_for(static_cast<int>(depots_.size()));
        const Transport transport = estimate.transport(demand, demand.capacities, count);
        prices_ = transport.prices();
        int point = 0;
        for (const auto group : estimate.groups(demand, count)) {
            const std::vector<int> sites = cheapest_sites(transport, point++);
            for (const int customer : group) enter(customer, sites.empty() ? depots_ : sites);
        }
    }

    std::vector<int> cheapest_sites(const Transport& transport, int point) const {
        std::vector<int> sites = places_between(0, transport.links_of_point(point));
        std::ranges::stable_sort(sites, {}, [&](int rank) {
            return transport.unit_cost_at(point, rank) + prices_[transport.site_at(point, rank)];
        });
        sites.resize(std::min<std::size_t>(sites.size(), most_offers));
        for (int& rank : sites) rank = transport.site_at(point, rank);
        return sites;
    }

    void measure_costs() {
        double total = 0;
        for (const Bidder& bidder : bidders_) {
            const double least = std::ranges::min(bidder.offers, {}, &Offer::cost).cost;
            total += std::isfinite(least) ? least : 0;
        }
        if (total > 0) mean_cost_ = total / static_cast<double>(bidders_.size());
        for (Bidder& bidder : bidders_) {
            for (auto& [site, cost] : bidder.offers) {
                if (std::isfinite(cost)) continue;
                const double trip = problem_.outbound(site, bidder.customer);
                cost = too_far * mean_cost_ +
                       (std::isinf(trip) ? 0 : trip / problem_.vehicle.capacity);
            }
            if (std::ssize(depots_) <= most_offers) continue;
            bidder.choose(prices_);
            const double limit =
                std::ranges::find(bidder.offers, bidder.choice, &Offer::site)->cost +
                prices_[bidder.choice] + widest_detour * mean_cost_;
            std::erase_if(bidder.offers, [&](const Offer& offer) {
                return offer.cost + prices_[offer.site] > limit;
            });
        }
    }

    bool raise_prices() {
        std::vector<double> excess(room_.size());
        for (auto& bidder : bidders_) {
            bidder.choose(prices_);
            excess[bidder.choice] += bidder.load;
        }
        std::vector<std::vector<std::pair<double, double>>> takers(room_.size());
        for (const auto& bidder : bidders_) {
            if (excess[bidder.choice] > room_[bidder.choice])
                takers[bidder.choice].emplace_back(bidder.regret, bidder.load);
        }
        bool raised = false;
        for (const int site : depots_) {
            excess[site] -= room_[site];
            std::ranges::sort(takers[site]);
            double rise = 0;
            for (const auto& [regret, load] : takers[site]) {
                if (excess[site] <= load / 2 || std::isinf(regret)) break;
                excess[site] -= load;
                rise = regret + least_rise * mean_cost_;
            }
            prices_[site] += rise;
            raised |= rise > 0;
        }
        return raised;
    }

    int best_with_room(Bidder& bidder) const {
        const int favourite = bidder.choice;
        std::erase_if(bidder.offers,
                      [&](const Offer& offer) { return room_[offer.site] < bidder.load / 2; });
        bidder.choose(prices_);
        return bidder.offers.empty() ? favourite : bidder.choice;
    }

    const model::Problem& problem_;
    const DepotSet depots_;
    const double caution_;
    const double peak_share_ = caution_ > 0 ? peak_share(problem_) : 1;
    const DeliveryCost cost_;
    std::vector<double> room_;
    std::vector<double> prices_;
    std::vector<Bidder> bidders_;
    double mean_cost_ = 1;
};

}  // namespace

std::vector<int> assign_customers(const model::Problem& problem, std::span<const int> depots,
                                  double caution) {
    DepotSet usable(depots.begin(), depots.end());
    std::erase_if(usable, [&](int site) {
        return model::deliverable(problem.depots[site], problem.vehicle.capacity) <= 0;
    });
    if (usable.empty()) return std::vector<int>(problem.customers.size(), -1);
    return Auction(problem, std::move(usable), caution).run();
}

}  // namespace depotwise::location
