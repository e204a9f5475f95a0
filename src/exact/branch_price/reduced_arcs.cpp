#include "exact/branch_price/reduced_arcs.hpp"

namespace depotwise::branch_price {
namespace {

using model::infinity;

/// Pays a cut's dual on every arc into its customers, and takes it back on those among them.
void spread_cut(const PricedCut& priced, int stride, std::vector<double>& entry,
                std::vector<double>& arcs) {
    std::array<int, most_customers> members;
    int count = 0;
    priced.cut.customers.for_each([&](int customer) { members[count++] = customer; });
    for (const int from : std::span(members).first(count)) {
        entry[from] -= priced.dual;
        double* row = &arcs[from * stride];
        for (const int to : std::span(members).first(count)) row[to] += priced.dual;
    }
}

void close_ruled_out_arcs(const Network& network, const Restrictions& rules,
                          std::vector<double>& arcs) {
    const auto close = [&](int a, int b) {
        arcs[a * network.stride + b] = arcs[b * network.stride + a] = infinity;
    };
    for (const auto& [a, b] : rules.apart) close(a, b);
    for (const Column& route : rules.fixed) {
        for (int other = 0; other < network.size; ++other) {
            if (route.customers.contains(other)) continue;
            for (const int customer : route.order) close(customer, other);
        }
    }
}

}  // namespace

void ReducedArcs::fill(const Network& network, const Scope& scope, const Restrictions& rules,
                       const RouteSpace& space, const Prices& prices, int index) {
    depot = index;
    const model::Problem& problem = scope.problem;
    const DepotPrices& own = prices.depots[depot];
    site = rules.depots[depot].site;
    const int stride = network.stride;
    entry.assign(stride, infinity);
    for (int customer = 0; customer < network.size; ++customer) {
        if (rules.depots[depot].barred.contains(customer)) continue;
        const model::Load& demand = problem.customers[customer].demand;
        entry[customer] = own.per_nominal * demand.nominal + own.per_worst * demand.worst -
                          prices.customers[customer];
    }
    by_origin = network.arcs;
    for (const PricedCut& priced : prices.cuts) {
        if (priced.cut.kind == Cut::Kind::entries && priced.cut.counts(depot)) {
            spread_cut(priced, stride, entry, by_origin);
        }
    }
    close_ruled_out_arcs(network, rules, by_origin);

    const OpenArcs& open = space.arcs[depot];
    first.assign(stride, infinity);
    last.assign(stride, infinity);
    by_destination.assign(by_origin.size(), infinity);
    departure = problem.depots[site].vehicle_cost + own.per_route;
    for (int from = 0; from < network.size; ++from) {
        first[from] = departure + problem.outbound(site, from) + entry[from];
        last[from] = problem.inbound(from, site);
        const bool all_open = open.successors.empty();
        if (!all_open && !open.first.contains(from)) first[from] = infinity;
        if (!all_open && !open.last.contains(from)) last[from] = infinity;
        for (int to = 0; to < network.size; ++to) {
            double& arc = by_origin[from * stride + to];
            arc = all_open || open.successors[from].contains(to) ? arc + entry[to] : infinity;
            by_destination[to * stride + from] = arc;
        }
    }
    tolls.fill(prices, network.size);
    per_excess = own.per_excess;
    excess_price.clear();
    for (const double excess : scope.weights.least_excess) {
        excess_price.push_back(own.per_excess * excess);
    }
}

}  // namespace depotwise::branch_price
