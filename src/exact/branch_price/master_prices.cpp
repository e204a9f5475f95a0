// From the master's duals to prices whose bound is safe.
#include <algorithm>
#include <cmath>

#include "exact/branch_price/master.hpp"

namespace depotwise::branch_price {
namespace {

/// A bound and its reduced costs take at most several hundred roundings in a row, each of 1.1e-16.
constexpr double rounding_margin = 2e-13;

}  // namespace

Prices Master::guessed_prices(const Restrictions& rules) const {
    std::vector<double> duals = centre_;
    duals.resize(rows_.size());
    return prices_from(std::move(duals), rules);
}

Prices Master::prices_from(std::vector<double> duals, const Restrictions& rules) const {
    for (std::size_t row = 0; row < rows_.size(); ++row) {
        const double limit = duals[row] > 0 ? rows_[row].low : rows_[row].high;
        if (std::isinf(limit) || !std::isfinite(duals[row])) duals[row] = 0;
    }
    Prices prices;
    prices.customers.assign(duals.begin(), duals.begin() + customers_);
    const double unit = scope_->load_unit;
    for (int depot = 0; depot < depots_; ++depot) {
        prices.depots.push_back({-duals[fleet_row()] - duals[depot_row(depot, vehicles_row)],
                                 -duals[depot_row(depot, capacity_row)] / unit,
                                 -duals[depot_row(depot, overflow_row)] / unit,
                                 -duals[depot_row(depot, excess_row)] / unit});
    }
    int row = first_cut_row();
    for (const Cut& cut : cuts_) {
        if (const double dual = duals[row++]; dual != 0) prices.cuts.push_back({cut, dual});
    }
    prices.base = base_of(duals, rules);
    return prices;
}

/// The Lagrangian of all but the routes. Artificial columns have no part in it.
double Master::base_of(const std::vector<double>& duals, const Restrictions& rules) const {
    double sum = 0;
    double magnitude = 0;
    const auto add = [&](double term) {
        sum += term;
        magnitude += std::abs(term);
    };
    add(opening_cost_);
    for (int row = 0; row < std::ssize(rows_); ++row) {
        const double dual = duals[row];
        if (dual != 0) add(dual * (dual > 0 ? rows_[row].low : rows_[row].high));
        // A plan's routes may meet such a row far more often than its limit says.
        if (row >= customers_) magnitude += std::abs(dual) * customers_;
    }
    const double unit = scope_->load_unit;
    for (int customer = 0; customer < customers_; ++customer) {
        if (rules.served.contains(customer)) continue;
        const model::Order& order = scope_->problem.customers[customer];
        add(std::min(
            0.0, order.skip_cost - duals[customer] - duals[slack_row()] * order.skip_slack / unit));
    }
    for (int depot = 0; depot < depots_ && scope_->limits_slack(); ++depot) {
        const double reduced_cost = duals[depot_row(depot, excess_row)] +
                                    duals[depot_row(depot, overflow_row)] - duals[slack_row()];
        add(std::min(0.0, reduced_cost) * scope_->slack_limit / unit);
    }
    return sum - rounding_margin * magnitude;
}

}  // namespace depotwise::branch_price
