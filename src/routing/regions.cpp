#include "routing/regions.hpp"

#include <utility>

namespace depotwise::routing {
namespace {

/// A route, or an unassigned customer if `route` is negative.
struct Piece {
    int route;
    int place;
    int customers;
    float side = 0;
};

void bisect(const Network& network, std::span<Piece> pieces, int count, base::Random& random,
            std::vector<std::span<Piece>>& regions) {
    if (count == 1 || pieces.size() < 2) return regions.push_back(pieces);
    const int one = pieces[random.below(static_cast<int>(pieces.size()))].place;
    const int other = pieces[random.below(static_cast<int>(pieces.size()))].place;
    int customers = 0;
    for (auto& piece : pieces) {
        piece.side =
            network.arc(one, piece.place) - (one == other ? 0 : network.arc(other, piece.place));
        customers += piece.customers;
    }
    std::sort(pieces.begin(), pieces.end(), [](const Piece& a, const Piece& b) {
        return std::pair(a.side, a.place) < std::pair(b.side, b.place);
    });
    const int wanted = customers / count * (count / 2);
    std::size_t middle = 1;
    for (int taken = pieces[0].customers;
         middle + 1 < pieces.size() && taken + pieces[middle].customers / 2 < wanted; ++middle) {
        taken += pieces[middle].customers;
    }
    bisect(network, pieces.first(middle), count / 2, random, regions);
    bisect(network, pieces.subspan(middle), count - count / 2, random, regions);
}

}  // namespace

std::vector<Region> regions_of(const Solution& whole, int count, base::Random& random) {
    const ScaledProblem& scaled = whole.scaled();
    std::vector<Piece> pieces;
    for (int index = 0; index < whole.route_count(); ++index) {
        const auto customers = whole.route(index).customers();
        pieces.push_back(
            {index, customers[customers.size() / 2], static_cast<int>(customers.size())});
    }
    for (const int place : whole.unassigned()) pieces.push_back({-1, place, 1});
    std::vector<std::span<Piece>> regions;
    bisect(scaled.network, pieces, count, random, regions);

    const std::size_t sites = scaled.sites.size();
    std::vector<int> vehicles_handed_out(sites);
    std::vector<double> share_handed_out(sites);
    std::vector<Region> parts;
    for (const auto& region : regions) {
        std::vector<int> routes, unassigned;
        std::vector<double> shares(sites);
        for (const auto& piece : region) {
            if (piece.route < 0) {
                unassigned.push_back(piece.place);
                continue;
            }
            routes.push_back(piece.route);
            const int site = whole.route(piece.route).depot();
            shares[site] += 1.0 / whole.depot(site).vehicles;
        }
        std::vector<int> spare_vehicles(sites);
        for (const int site : whole.open_depots()) {
            if (whole.depot(site).vehicles == 0)
                shares[site] = 1.0 / static_cast<double>(regions.size());
            share_handed_out[site] += shares[site];
            const int spare = scaled.sites[site].max_vehicles - whole.depot(site).vehicles;
            const int until =
                static_cast<int>(std::round(std::min(1.0, share_handed_out[site]) * spare));
            spare_vehicles[site] = until - std::exchange(vehicles_handed_out[site], until);
        }
        parts.push_back({std::move(routes), std::move(unassigned), std::move(shares),
                         std::move(spare_vehicles)});
    }
    return parts;
}

std::vector<Solution> split_into_regions(const Solution& whole, int count, base::Random& random) {
    std::vector<Solution> parts;
    const std::vector<Region> regions = regions_of(whole, count, random);
    int spare_routes = std::max(0, whole.most_routes() - whole.route_count());
    for (const Region& region : regions) {
        const int own = spare_routes / static_cast<int>(regions.size() - parts.size());
        spare_routes -= own;
        parts.push_back(
            whole.part(region.routes, region.unassigned, region.shares, region.spare_vehicles));
        parts.back().set_most_routes(parts.back().route_count() + own);
    }
    return parts;
}

}  // namespace depotwise::routing
