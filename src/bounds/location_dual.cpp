#include "bounds/location_dual.hpp"

#include <algorithm>
#include <cmath>
#include <utility>

#include "bounds/tuning.hpp"

namespace depotwise::bounds {
namespace {

/// More than the relative rounding error of any sum of costs.
constexpr double sum_error = 1e-10;
/// Keeps a step finite when the averages break no rule.
constexpr double least_norm = 0.01;
constexpr double faded_share = 1e-4;

}  // namespace

LocationDual::LocationDual(const Relaxation& relaxation)
    : relaxation_(relaxation),
      visit_costs_(relaxation.sites.size(), std::vector<double>(relaxation.customers.size())),
      choices_(relaxation.sites.size()),
      gainful_(relaxation.customers.size()),
      items_(relaxation.sites.size()),
      options_(relaxation.sites.size()),
      purchases_{visit_costs_, std::vector<double>(relaxation.sites.size()),
                 std::vector<double>(relaxation.sites.size())},
      served_(relaxation.customers.size()),
      step_(tuning.location.first_step) {
    for (const Relaxation::Site& site : relaxation.sites) fleets.push_back({0, site.max_vehicles});
}

void LocationDual::pose(const Loading& loading, const Tariff& tariff, double goal) {
    loading_ = &loading;
    slack_price_ = tariff.slack_price;
    constant_ = tariff.constant + relaxation_.capacity_cost * loading.room_needed;
    goal_ = goal;
    double all_worst = 0;
    for (const auto& customer : relaxation_.customers) all_worst += customer.worst;
    for (int site = 0; site < relaxation_.site_count(); ++site) {
        const Relaxation::Site& own = relaxation_.sites[site];
        for (int index = 0; index < relaxation_.customer_count() && fleets[site].most > 0;
             ++index) {
            const Relaxation::Customer& customer = relaxation_.customers[index];
            const double cost = tariff.visits[site][index] + customer.stop_cost +
                                own.handling_cost * customer.handled;
            const double change = cost - std::exchange(visit_costs_[site][index], cost);
            // A price follows the cost of the visits that it has been buying.
            if (averaged_ && served_[index] > 0)
                prices.customers[index] += change * purchases_.visits[site][index] / served_[index];
        }
        // Further vehicles would add no room, and none has a negative price.
        choices_[site].clear();
        for (int vehicles = std::max(1, fleets[site].fewest); vehicles <= fleets[site].most;
             ++vehicles) {
            const double room = std::min(vehicles * relaxation_.capacity, own.capacity);
            choices_[site].push_back({own.opening_cost + vehicles * tariff.vehicles[site], room,
                                      vehicles, loading.most_load(room)});
            if (room >= std::min(own.capacity, all_worst)) break;
        }
    }
    if (prices.customers.empty()) guess_prices();
    work_ += relaxation_.site_count() * (relaxation_.customer_count() / 1000.0);
}

/// What each customer would cost at the best site, if that were full.
void LocationDual::guess_prices() {
    for (int customer = 0; customer < relaxation_.customer_count(); ++customer) {
        double least = model::infinity;
        for (int site = 0; site < relaxation_.site_count(); ++site) {
            if (choices_[site].empty()) continue;
            const FleetOption& full = choices_[site].back();
            const double share = full.load > 0 ? loading_->loads[customer] / full.load : 1;
            least = std::min(least, visit_costs_[site][customer] + share * full.cost);
        }
        prices.customers.push_back(std::isfinite(least) ? least : 0);
    }
}

/// For each fleet, a continuous knapsack of the customers whose price is above their cost.
void LocationDual::list_options(int site, const Prices& at) {
    std::vector<Item>& items = items_[site];
    std::vector<FleetOption>& options = options_[site];
    const Relaxation::Site& own = relaxation_.sites[site];
    items.clear();
    options.clear();
    if (fleets[site].fewest == 0)
        options.push_back({.cost = own.forced_open ? own.opening_cost + at.opening : 0});
    if (choices_[site].empty()) return;

    const double overflow_price = at.overflow * loading_->worst_per_load;
    double profit = 0;
    double all = 0;
    double worth_overflow = 0;
    const double* costs = visit_costs_[site].data();
    // Without a branch, which would be mispredicted.
    int count = 0;
    const int customers = relaxation_.customer_count();
    for (int customer = 0; customer < customers; ++customer) {
        gainful_[count] = customer;
        count += at.customers[customer] > costs[customer] ? 1 : 0;
    }
    items.resize(count);
    for (int index = 0; index < count; ++index) {
        const int customer = gainful_[index];
        const double gain = at.customers[customer] - costs[customer];
        const double load = loading_->loads[customer];
        const double ratio = load > 0 ? gain / load : model::infinity;
        items[index] = {ratio, load, customer};
        if (load == 0) profit += gain;
        all += load;

        worth_overflow += load * static_cast<double>(ratio > overflow_price);
    }
    std::ranges::sort(items, std::greater{}, &Item::ratio);
    auto next = std::ranges::find_if(items, [](const Item& item) { return item.load > 0; });
    double taken = 0;
    for (const FleetOption& fleet : choices_[site]) {
        const double deliverable = fleet.room / loading_->worst_per_load;
        const double load = std::min({fleet.load, all, std::max(deliverable, worth_overflow)});
        for (; next != items.end() && taken + next->load <= load; ++next) {
            taken += next->load;
            profit += next->ratio * next->load;
        }
        const double part = next != items.end() ? next->ratio * std::max(0.0, load - taken) : 0;
        const double overflow = overflow_price * std::max(0.0, load - deliverable);
        options.push_back(
            {fleet.cost + at.opening - profit - part + overflow, fleet.room, fleet.vehicles, load});
    }
    work_ += (relaxation_.customer_count() + 30.0 * items.size() + 5.0 * options.size()) / 3000;
}

double LocationDual::evaluate(const Prices& at) {
    const double slack_price = slack_price_ + at.overflow;
    const double for_sites = at.opening * relaxation_.most_open;
    double bound = constant_ - slack_price * loading_->slack - for_sites;
    double magnitude =
        constant_ + for_sites + slack_price * (loading_->slack + loading_->room_needed);
    skipped_.clear();
    for (int index = 0; index < relaxation_.customer_count(); ++index) {
        const Relaxation::Customer& customer = relaxation_.customers[index];
        const double skip = customer.skip_cost + slack_price * customer.skip_slack;
        const bool skips = customer.optional && customer.skip_slack <= loading_->slack &&
                           skip < at.customers[index];
        if (skips) skipped_.push_back(index);
        bound += skips ? skip : at.customers[index];
        magnitude += std::abs(at.customers[index]) + (skips ? skip : 0);
    }
    for (int site = 0; site < relaxation_.site_count(); ++site) list_options(site, at);
    const double sites = cover_.solve(options_, loading_->room_needed, relaxation_.capacity);
    work_ += cover_.work() / 10000;
    if (sites == model::infinity) return sites;
    return bound + sites - sum_error * (magnitude + std::abs(sites));
}

void LocationDual::average(double weight) {
    const double kept = 1 - weight;
    for (double& share : served_) share *= kept;
    purchases_.skipped_slack *= kept;
    slack_used_ *= kept;
    sites_open_ *= kept;
    for (const int customer : skipped_) {
        served_[customer] += weight;
        purchases_.skipped_slack += weight * relaxation_.customers[customer].skip_slack;
        slack_used_ += weight * relaxation_.customers[customer].skip_slack;
    }
    for (int site = 0; site < relaxation_.site_count(); ++site) {
        const FleetOption& option = options_[site][cover_.chosen()[site]];
        std::vector<double>& visits = purchases_.visits[site];
        double& opening = purchases_.openings[site];
        if (opening > 0) {
            // A share that has all but faded is dropped, which spares most sites this loop.
            const double factor = opening > faded_share ? kept : 0;
            for (double& share : visits) share *= factor;
            purchases_.vehicles[site] *= factor;
            opening *= factor;
        }
        if (option.vehicles >= 0 || relaxation_.sites[site].forced_open) sites_open_ += weight;
        if (option.vehicles < 0) continue;
        opening += weight;
        purchases_.vehicles[site] += weight * option.vehicles;
        slack_used_ += weight * std::max(0.0, option.load * loading_->worst_per_load - option.room);
        double left = option.load;
        for (const Item& item : items_[site]) {
            const double share = item.load <= left ? 1 : left / item.load;
            visits[item.customer] += weight * share;
            served_[item.customer] += weight * share;
            left -= item.load;
            if (left < 0) break;
        }
    }
    averaged_ = true;
}

LocationDual::Prices LocationDual::stepped(double bound) const {
    // Slack is counted in vehicles, so that its price moves about as the customers' do.
    const double overflow = (slack_used_ - loading_->slack) / relaxation_.capacity;
    const double pull = prices.overflow > 0 ? std::max(overflow, -1.0) : std::max(overflow, 0.0);
    // A site weighs as much as some of its customers.
    const double site_weight = std::sqrt(served_.size() / (1.0 + relaxation_.most_open));
    const double surplus = site_weight * (sites_open_ - relaxation_.most_open);
    const double push = prices.opening > 0 ? surplus : std::max(surplus, 0.0);
    double norm = pull * pull + push * push + least_norm;
    for (const double share : served_) norm += (1 - share) * (1 - share);
    const double gap = std::max(goal_ - bound, tuning.location.least_gap * goal_);
    const double length = step_ * gap / norm;
    Prices next = prices;
    for (std::size_t customer = 0; customer < served_.size(); ++customer)
        next.customers[customer] += length * (1 - served_[customer]);
    next.overflow = std::max(0.0, next.overflow + length * pull / relaxation_.capacity);
    next.opening = std::max(0.0, next.opening + length * push * site_weight);
    return next;
}

double LocationDual::improve(int iterations, Allowance& allowance) {
    const auto& rule = tuning.location;
    double best = evaluate(prices);
    if (best == model::infinity) {
        allowance.spend(std::exchange(work_, 0));
        return best;
    }
    average(averaged_ ? rule.averaging : 1);
    for (int iteration = 0; iteration < iterations && !allowance.deadline().passed(); ++iteration) {
        Prices trial = stepped(best);
        const double bound = evaluate(trial);
        if (bound == model::infinity) break;
        average(rule.averaging);
        step_ = std::clamp(step_ * (bound > best ? rule.growth : rule.shrinkage), rule.least_step,
                           rule.most_step);
        if (!(bound > best)) continue;
        best = bound;
        prices = std::move(trial);
    }
    allowance.spend(std::exchange(work_, 0));
    return best;
}

}  // namespace depotwise::bounds
