#pragma once

#include <cstdint>
#include <memory>
#include <vector>

#include "exact/branch_price/pricing.hpp"

namespace depotwise::branch_price {

/// All the routes that a better plan could use, so that pricing is a scan. Copies share them.
class Pool {
public:
    explicit Pool(std::vector<Column> routes);

    int size() const { return static_cast<int>(live_.size()); }
    void restrict_to(const Restrictions& rules);
    /// Prices may have any cuts but those that count entries, or forget.
    Priced price(const Prices& prices, const Scope& scope, double threshold, Meter& meter);
    /// Drops the routes whose reduced cost, at the last pricing, was above `gap`.
    void shrink(double gap);
    /// The routes of least reduced cost at the last pricing.
    std::vector<Column> cheapest(int count) const;
    /// This copy's share.
    std::size_t bytes() const;

private:
    /// The routes, and what pricing needs of them, packed so that a scan stays in the cache.
    struct Shared {
        struct Brief {
            double cost = 0;
            /// In `customers`.
            std::uint32_t start = 0;
            std::uint16_t length = 0;
            std::uint16_t depot = 0;
        };
        std::vector<Column> routes;
        std::vector<Brief> briefs;
        std::vector<std::uint8_t> customers;
    };

    void price_without_cuts(const Scope& scope, const Prices& prices);
    void add_cuts(std::span<const PricedCut> cuts, int customers, int depots);

    std::shared_ptr<const Shared> shared_;
    std::vector<int> live_;
    std::vector<double> reduced_costs_;
};

}  // namespace depotwise::branch_price
