#pragma once

#include <optional>
#include <vector>

#include "bounds/allowance.hpp"
#include "bounds/capacity_cuts.hpp"
#include "bounds/load_grid.hpp"
#include "bounds/tariff.hpp"
#include "bounds/walks.hpp"

namespace depotwise::bounds {

/// One run of the dynamic program for some sites, and the memory for the next.
struct Pass {
    int threads = 1;
    /// In the order of their lanes.
    std::vector<int> sites;
    CutTerms cuts;
    PricedArcs arcs;
    std::vector<Walks> walks;
};

/// The multipliers on routes, and the tariff that follows from them. Any values give a valid one.
class RoutePrices {
public:
    /// Both must outlive it.
    RoutePrices(const Relaxation& relaxation, const RouteGraph& graph);

    /// Sets the limit on slack, and keeps the multipliers. The loading must live until the next
    /// call. The `likely_sites` guide the first prices and the size of the steps.
    void aim(const Loading& loading, std::span<const int> likely_sites);
    /// Sets the tariff of the sites that may have vehicles. False if the deadline cut it short.
    bool make_tariff(std::span<const FleetRange> fleets, Pass& pass, Tariff& tariff,
                     Allowance& allowance);
    /// Compares what was bought under that tariff with the walks that set its prices.
    void improve(const Pass& pass, const Purchases& bought, double step, Allowance& allowance);

private:
    /// What the walks behind the visits bought differ by from what was bought.
    struct Mismatch {
        /// By stop.
        std::vector<double> visits;
        double routes = 0;
        double slack = 0;
        /// These are totals, for the limits on routes.
        double vehicles = 0;
        double travel = 0;
        double service_time = 0;
    };

    void guess_route_prices(const Loading& loading, std::span<const int> likely_sites);
    double radial_price(int site, int stop) const;
    double underfill(int level) const;
    double load_term(int site, int level) const;
    double small_visit(int site, int customer) const;
    double travel_weight() const;
    double vehicle_cost(int site) const;
    void add_limits(std::span<const int> sites, Tariff& tariff) const;
    WalkTerms terms_for(const Pass& pass, std::span<const int> sites) const;
    double price_sites(Pass& pass, int group, const base::Deadline& deadline, Tariff& tariff) const;
    void improve_site(int site, const Walks& walks, int lane, const Purchases& bought, double step,
                      Traffic& traffic, Mismatch& mismatch);
    void improve_limits(const Traffic& traffic, const Mismatch& mismatch, double step);

    const Relaxation& relaxation_;
    const RouteGraph& graph_;
    /// Near sites next to each other, since they then share more of a run.
    std::vector<int> site_order_;
    std::optional<LoadGrid> grid_;
    double slack_ = 0;
    /// By customer, the part of its worst demand that its levels stand for.
    std::vector<double> covered_;

    /// A stop's price at a site is its radial price, one for all sites, and one for that site.
    std::vector<Multiplier> stop_prices_;
    std::vector<std::vector<Multiplier>> site_prices_;
    /// By site, the part of a vehicle's cost that its route bears, which may be negative; and the
    /// steps that they all take together.
    std::vector<Multiplier> route_prices_;
    Multiplier common_route_price_;
    /// On each unit by which a route's worst load leaves its vehicle unfilled.
    Multiplier underfill_price_;
    /// What the geometry suggested as a bonus for each route, at the last limit on slack.
    double guessed_bonus_ = 0;
    /// On the whole of each of the relaxation's limits.
    std::vector<Multiplier> limit_prices_;
    CapacityCuts cuts_;

    /// The scales of the steps.
    std::vector<double> stop_scales_;
    double usual_leg_ = 0;
};

}  // namespace depotwise::bounds
