#pragma once

#include <vector>

#include "bounds/allowance.hpp"
#include "bounds/fleet_cover.hpp"
#include "bounds/relaxation.hpp"
#include "bounds/tariff.hpp"

namespace depotwise::bounds {

/// Under a tariff, what is left is facility location with whole vehicles. This bounds it by a
/// price on serving each customer once and one on slack, which the volume algorithm adjusts.
class LocationDual {
public:
    /// Any values give a valid bound.
    struct Prices {
        std::vector<double> customers;
        /// On top of the tariff's price on slack, and on each open site. Neither is negative.
        double overflow = 0;
        double opening = 0;
    };

    /// The relaxation must outlive it.
    explicit LocationDual(const Relaxation& relaxation);

    /// Sets the question for what follows. `goal` is the cost of a known plan, and only sizes
    /// steps. Both the loading and the tariff must live until the next call.
    void pose(const Loading& loading, const Tariff& tariff, double goal);
    /// Takes these many steps, and returns the best bound on the plans that agree with `fleets`.
    double improve(int iterations, Allowance& allowance);

    const Purchases& purchases() const { return purchases_; }

    Prices prices;
    std::vector<FleetRange> fleets;

private:
    struct Item {
        /// The profit for each unit of load.
        double ratio = 0;
        double load = 0;
        int customer = 0;
    };

    void guess_prices();
    double evaluate(const Prices& at);
    void list_options(int site, const Prices& at);
    void average(double weight);
    Prices stepped(double bound) const;

    const Relaxation& relaxation_;
    const Loading* loading_ = nullptr;
    double slack_price_ = 0;
    double constant_ = 0;
    double goal_ = 0;
    /// By site and customer, with handling and service.
    std::vector<std::vector<double>> visit_costs_;
    /// By site, each fleet with its cost and the most load that it takes.
    std::vector<std::vector<FleetOption>> choices_;

    /// Of the last evaluation.
    std::vector<int> gainful_;
    std::vector<std::vector<Item>> items_;
    std::vector<std::vector<FleetOption>> options_;
    std::vector<int> skipped_;
    FleetCover cover_;

    Purchases purchases_;
    /// The averages that give the direction: how often each customer is dealt with, and two totals.
    std::vector<double> served_;
    double slack_used_ = 0;
    double sites_open_ = 0;
    bool averaged_ = false;
    double step_;
    double work_ = 0;
};

}  // namespace depotwise::bounds
