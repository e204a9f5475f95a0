#pragma once

#include <vector>

namespace depotwise::bounds {

/// Prices that no plan within some limit on slack can undercut. Its vehicles and travel cost at
/// least `constant`, plus a price for each vehicle and each visit, less `slack_price` for each
/// unit by which a route's worst load passes its vehicle. That holds for any lower limit too.
struct Tariff {
    /// By site and customer.
    std::vector<std::vector<double>> visits;
    /// By site. None is negative.
    std::vector<double> vehicles;
    double slack_price = 0;
    double constant = 0;
};

/// The vehicles that a site may have.
struct FleetRange {
    int fewest = 0;
    int most = 0;
};

/// What the recent answers to a tariff buy, on average.
struct Purchases {
    /// By site and customer.
    std::vector<std::vector<double>> visits;
    /// By site.
    std::vector<double> vehicles;
    std::vector<double> openings;
    /// Of the customers left out.
    double skipped_slack = 0;
};

}  // namespace depotwise::bounds
