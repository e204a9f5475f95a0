#pragma once

#include <optional>
#include <vector>

#include "bounds/allowance.hpp"
#include "bounds/load_grid.hpp"
#include "bounds/tariff.hpp"
#include "bounds/walks.hpp"

namespace depotwise::bounds {

/// A multiplier that climbs along its subgradients, by steps of about a given size.
struct Multiplier {
    void step(double subgradient, double size);

    double value = 0;
    double mean = 0;
    double mean_square = 0;
};

/// The multipliers on routes, and the tariff that follows from them. Any values give a valid one.
class RoutePrices {
public:
    /// Both must outlive it.
    RoutePrices(const Relaxation& relaxation, const RouteGraph& graph);

    /// Sets the limit on slack for what follows, and keeps the multipliers.
    /// The `likely_sites` guide the first prices and the size of the steps.
    void aim(const Loading& loading, std::span<const int> likely_sites);
    /// Runs the dynamic program for every site. False if the deadline cut it short.
    bool make_tariff(Tariff& tariff, int threads, Allowance& allowance);
    /// Compares what was bought under the last tariff with the walks that set its prices.
    void improve(const Purchases& bought, double step, Allowance& allowance);

private:
    /// What the walks behind the visits bought add up to.
    struct Traffic {
        /// By stop: the visits bought less those that the walks make; and those that they make.
        std::vector<double> shortages;
        std::vector<double> visits;
        /// By cluster, the arcs that it is the smallest one of.
        std::vector<double> inner_arcs;
        double underfill = 0;
        double extra_routes = 0;
        double steps = 0;
    };

    void guess_route_prices(const Loading& loading, std::span<const int> likely_sites);
    void price_cuts(Tariff& tariff);
    double price_sites(int group, const base::Deadline& deadline, Tariff& tariff);
    double radial_price(int site, int stop) const;
    double underfill(int level) const;
    double load_term(int site, int level) const;
    double small_visit(int site, int customer) const;
    void improve_site(int site, const Purchases& bought, double step, Traffic& traffic);
    void improve_cuts(Traffic& traffic, double step);

    const Relaxation& relaxation_;
    const RouteGraph& graph_;
    /// Near sites share a run of the dynamic program. These are inverse permutations.
    std::vector<int> site_in_lane_;
    std::vector<int> lane_of_site_;
    std::vector<Walks> walks_;
    PricedArcs arcs_;

    std::optional<LoadGrid> grid_;
    double slack_ = 0;
    /// By customer, the part of its worst demand that its levels stand for.
    std::vector<double> covered_;
    /// By cluster, the fewest routes that enter it, and the levels that its stops fill.
    std::vector<double> entries_;
    std::vector<int> cluster_levels_;

    /// A stop's price at a site is its radial price, one for all sites, and one for that site.
    std::vector<Multiplier> stop_prices_;
    std::vector<std::vector<Multiplier>> site_prices_;
    /// By site, the part of a vehicle's cost that its route bears. It may be negative.
    std::vector<Multiplier> route_prices_;
    Multiplier common_route_price_;
    /// On each unit by which a route's worst load leaves its vehicle unfilled.
    Multiplier underfill_price_;
    /// What the geometry suggested for those two, at the last limit on slack.
    double guessed_route_price_ = 0;
    double guessed_underfill_price_ = 0;
    /// By cluster, on each entry; and by stop, those of all its clusters together.
    std::vector<Multiplier> cut_prices_;
    std::vector<Fixed> entry_rewards_;
    /// By stop, what keeps the worth of a usual walk the same as the cuts' prices change.
    std::vector<double> cut_offsets_;

    /// The scales of the steps.
    std::vector<double> stop_scales_;
    std::vector<double> cut_scales_;
    double usual_leg_ = 0;
};

}  // namespace depotwise::bounds
