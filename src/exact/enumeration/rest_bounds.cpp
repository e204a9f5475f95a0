#include "exact/enumeration/rest_bounds.hpp"

#include <algorithm>

namespace depotwise::enumeration {
namespace {

/// Above any cost or slack, and small enough to be multiplied.
constexpr double beyond_all = 1e250;
constexpr double most_cost_per_size = 1e30;

/// About what it costs to deliver one unit of size. Any figure gives valid bounds.
double cost_per_size(const Context& context, std::span<const Table* const> sites) {
    double cost = 0;
    double size = 0;
    for (const Table* site : sites) {
        for (Set set = 1; set <= context.stops.all(); ++set) {
            if (site->empty(set)) continue;
            cost += (*site)[site->front(set).front()][cost_amount];
            for (int load = 0; load < context.problem.load_count(); ++load)
                size += context.problem.load_weight(load) * context.stops.load(set, load).worst;
        }
    }
    return cost > 0 && size > 0 ? std::min(cost / size, most_cost_per_size) : 1;
}

void lower(auto& least, const auto& sums) {
    for (std::size_t sum = 0; sum < least.size(); ++sum)
        least[sum] = std::min(least[sum], sums[sum]);
}

template <typename Sums>
Sums plus(Sums sums, const Sums& more) {
    for (std::size_t sum = 0; sum < sums.size(); ++sum) sums[sum] += more[sum];
    return sums;
}

}  // namespace

RestBounds::RestBounds(const Context& context, std::span<const Table* const> sites,
                       double fixed_cost)
    : all_(context.stops.all()) {
    const Stops& stops = context.stops;
    const double unit = cost_per_size(context, sites);
    slack_weights_ = {0, 0.15 * unit, 0.6 * unit, 2.5 * unit, 20 * unit, 1};
    const std::vector<Sums> steps = single_steps(context, sites);
    least_.resize(steps.size());
    least_[0] = sums_of(fixed_cost, 0);
    for (Set set = 1; set <= all_; ++set) {
        if (!stops.is_set(set)) continue;
        Sums least;
        least.fill(model::infinity);
        std::size_t parts = 0;
        for (Set part = set; part >= stops.leader_of(set);
             part = stops.before(part, set), ++parts) {
            if (steps[part][0] < model::infinity)
                lower(least, plus(steps[part], least_[set - part]));
        }
        least_[set] = least;
        context.meter.count(parts);
    }
}

RestBounds::Sums RestBounds::sums_of(double cost, double slack) const {
    Sums sums;
    for (std::size_t sum = 0; sum < sum_count; ++sum)
        sums[sum] = cost + slack_weights_[sum] * slack;
    sums.back() = slack;
    return sums;
}

/// For each set, the least of any one site, or of leaving its only stop out.
std::vector<RestBounds::Sums> RestBounds::single_steps(const Context& context,
                                                       std::span<const Table* const> sites) const {
    Sums none;
    none.fill(model::infinity);
    std::vector<Sums> steps(all_ + std::size_t{1}, none);
    for (const Table* site : sites) {
        for (Set set = 1; set <= all_; ++set) {
            for (const int label : site->front(set))
                lower(steps[set],
                      sums_of((*site)[label][cost_amount], (*site)[label][slack_amount]));
        }
    }
    for (const Group& group : context.stops.groups()) {
        const model::Order& order = context.problem.customers[group.customers.front()];
        if (order.visit == model::Visit::optional)
            lower(steps[group.one], sums_of(order.skip_cost, order.skip_slack));
    }
    return steps;
}

RestBounds::Sums RestBounds::completed(Set served, const double* label) const {
    return plus(sums_of(label[cost_amount], label[slack_amount]), least_[all_ - served]);
}

void RestBounds::aim_below(const model::Frontier& known) {
    corners_.clear();
    double slack = beyond_all;
    for (const model::ScoredPlan& plan : known.plans()) {
        corners_.push_back({slack, sums_of(plan.score.cost, slack)});
        slack = plan.score.slack;
    }
    corners_.push_back({slack, sums_of(beyond_all, slack)});
}

bool RestBounds::promising(Set served, const double* label) const {
    const Sums least = completed(served, label);
    return std::ranges::any_of(corners_, [&](const Corner& corner) {
        // Equal sums stay in, since a small cost can vanish beside a large weighted slack.
        return least.back() < corner.slack &&
               std::ranges::equal(least, corner.sums,
                                  [](double own, double most) { return model::fits(own, most); });
    });
}

double RestBounds::regret_of(const Table& site) const {
    double regret = model::infinity;
    for (Set set = 1; set <= all_; ++set) {
        for (const int label : site.front(set)) {
            const Sums sums = completed(set, site[label]);
            for (std::size_t sum = 0; sum + 1 < sum_count; ++sum) {
                if (sums[sum] < regret * least_[all_][sum]) regret = sums[sum] / least_[all_][sum];
            }
        }
    }
    return regret;
}

}  // namespace depotwise::enumeration
