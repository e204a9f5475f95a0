#include "routing/relocation.hpp"

#include "routing/near_depots.hpp"

namespace depotwise::routing {
namespace {

struct Transfer {
    int route;
    int site;
    Rerooting way;
    /// Travel and vehicle cost, less those of today.
    double cost;
};

class Relocation {
public:
    Relocation(Solution& solution, bool keep_slack)
        : solution_(solution),
          scaled_(solution.scaled()),
          keep_slack_(keep_slack),
          options_(solution.route_count()),
          suitors_(scaled_.sites.size()) {
        NearDepots near(scaled_);
        near.follow(solution);
        const std::vector<std::vector<int>> substitutes = substitutes_of_depots();
        for (int index = 0; index < solution.route_count(); ++index) {
            const Route& route = solution.route(index);
            const int middle = route.customers()[route.size() / 2];
            std::vector<int> sites =
                scaled_.network.sites_near(middle, tuning.relocation.sites_per_route);
            const auto depots = near.of(middle);
            sites.insert(
                sites.end(), depots.begin(),
                depots.begin() + std::min(depots.size(), tuning.relocation.depots_per_route));
            sites.insert(sites.end(), substitutes[route.depot()].begin(),
                         substitutes[route.depot()].end());
            std::ranges::sort(sites);
            sites.erase(std::unique(sites.begin(), sites.end()), sites.end());
            for (const int site : sites) {
                const Rerooting way = cheapest_rerooting(scaled_.network, route, site);
                if (site == route.depot() || scaled_.limits.excess(way.travel, route.service) > 0)
                    continue;
                const double vehicle =
                    scaled_.sites[site].vehicle_cost - scaled_.sites[route.depot()].vehicle_cost;
                options_[index].push_back({index, site, way, way.travel - route.travel + vehicle});
                suitors_[site].push_back(options_[index].back());
            }
            std::stable_sort(options_[index].begin(), options_[index].end(), cheaper);
        }
        for (auto& suitors : suitors_) std::stable_sort(suitors.begin(), suitors.end(), cheaper);
    }

    /// Each route moves at most once in a pass, since its options are then out of date.
    bool run_pass() {
        std::vector<std::vector<int>> routes_at(scaled_.sites.size());
        for (int index = 0; index < solution_.route_count(); ++index)
            routes_at[solution_.route(index).depot()].push_back(index);
        std::vector<Move> moves;
        for (const int site : solution_.open_depots()) {
            if (scaled_.sites[site].forced_open) continue;
            moves.push_back({site, -1});
            if (routes_at[site].empty()) continue;
            for (const auto& option : options_[routes_at[site].front()]) {
                if (!solution_.depot(option.site).open) moves.push_back({site, option.site});
            }
        }
        for (int site = 0; site < std::ssize(scaled_.sites); ++site) {
            if (!solution_.depot(site).open) moves.push_back({-1, site});
        }
        for (auto& move : moves) move.cost = plan(move, routes_at);
        std::erase_if(moves,
                      [](const Move& move) { return move.cost > -tuning.relocation.least_gain; });
        std::stable_sort(moves.begin(), moves.end(),
                         [](const Move& a, const Move& b) { return a.cost < b.cost; });
        bool changed = false;
        for (const auto& move : moves) {
            if (plan(move, routes_at) > -tuning.relocation.least_gain) continue;
            apply(move);
            changed = true;
        }
        return changed;
    }

private:
    /// Either site may be -1.
    struct Move {
        int closed;
        int opened;
        double cost = 0;
    };

    static bool cheaper(const Transfer& a, const Transfer& b) { return a.cost < b.cost; }

    /// The sites around each depot's nearest customer, since a table of distances need not give
    /// those between sites.
    std::vector<std::vector<int>> substitutes_of_depots() const {
        std::vector<std::pair<float, int>> nearest(scaled_.sites.size(), {missing_arc, -1});
        for (int index = 0; index < solution_.route_count(); ++index) {
            const Route& route = solution_.route(index);
            nearest[route.depot()] =
                std::min({nearest[route.depot()],
                          {route.legs()[0], route.customers().front()},
                          {route.legs()[route.size()], route.customers().back()}});
        }
        std::vector<std::vector<int>> substitutes(nearest.size());
        for (const int site : solution_.open_depots()) {
            if (const int place = nearest[site].second; place >= 0)
                substitutes[site] =
                    scaled_.network.sites_near(place, tuning.relocation.sites_per_depot);
        }
        return substitutes;
    }

    bool has_room(const Transfer& transfer) const {
        const model::Site& site = scaled_.sites[transfer.site];
        DepotState depot = solution_.depot(transfer.site);
        const auto add = [&](const Transfer& planned) {
            depot.count_route(solution_.route(planned.route).load, scaled_.vehicle_capacity, 1);
        };
        for (const auto& planned : transfers_) {
            if (planned.site == transfer.site) add(planned);
        }
        add(transfer);
        return depot.load.nominal <= site.capacity && depot.vehicles <= site.max_vehicles &&
               (!keep_slack_ || depot.shortfall(site.capacity) <= depot.route_excess);
    }

    /// Fills `transfers_`, and returns the change in cost; infinity if the move cannot be made.
    double plan(const Move& move, const std::vector<std::vector<int>>& routes_at) {
        transfers_.clear();
        if (move.opened >= 0 && solution_.depot(move.opened).open) return model::infinity;
        double cost = move.opened >= 0 ? scaled_.sites[move.opened].opening_cost : 0;
        if (move.closed >= 0) {
            const DepotState& depot = solution_.depot(move.closed);
            if (!depot.open || depot.vehicles != std::ssize(routes_at[move.closed]))
                return model::infinity;
            cost -= scaled_.sites[move.closed].opening_cost;
            for (const int index : routes_at[move.closed]) {
                const auto option = std::find_if(
                    options_[index].begin(), options_[index].end(), [&](const Transfer& to) {
                        return (to.site == move.opened || solution_.depot(to.site).open) &&
                               has_room(to);
                    });
                if (option == options_[index].end()) return model::infinity;
                transfers_.push_back(*option);
                cost += option->cost;
            }
        }
        if (move.opened < 0) return cost;
        for (const auto& suitor : suitors_[move.opened]) {
            if (suitor.cost >= 0) break;
            if (options_[suitor.route].empty() ||
                solution_.route(suitor.route).depot() == move.closed || !has_room(suitor))
                continue;
            transfers_.push_back(suitor);
            cost += suitor.cost;
        }
        return cost;
    }

    void apply(const Move& move) {
        if (move.opened >= 0) solution_.set_open(move.opened, true);
        for (const auto& transfer : transfers_) {
            const auto customers = solution_.route(transfer.route).customers();
            std::vector<int> places(customers.size());
            std::rotate_copy(customers.begin(), customers.begin() + transfer.way.first,
                             customers.end(), places.begin());
            solution_.set_route(transfer.route, transfer.site, places);
            options_[transfer.route].clear();
        }
        if (move.closed >= 0) solution_.set_open(move.closed, false);
    }

    Solution& solution_;
    const ScaledProblem& scaled_;
    const bool keep_slack_;
    /// Each route's other sites, and each site's other routes, cheapest first.
    std::vector<std::vector<Transfer>> options_;
    std::vector<std::vector<Transfer>> suitors_;
    std::vector<Transfer> transfers_;
};

}  // namespace

bool relocate_depots(Solution& solution, bool keep_slack, const base::Deadline& deadline) {
    bool changed = false;
    while (!deadline.passed() && Relocation(solution, keep_slack).run_pass()) changed = true;
    return changed;
}

}  // namespace depotwise::routing
