#include "planning/facility_location.hpp"

#include <algorithm>
#include <cmath>
#include <numeric>
#include <queue>

#include "lp/mip.hpp"

namespace depotwise::planning {
namespace {

/// Pairs of site and customer beyond which the greedy choice stands.
constexpr double most_location_pairs = 100'000;

/// Dijkstra's costs from a depot to each customer, or back, by way of customers alone.
std::vector<double> path_costs(const model::Problem& problem, int depot, bool homeward) {
    const int count = problem.customer_count();
    std::vector<double> costs(count);
    for (int customer = 0; customer < count; ++customer) {
        costs[customer] =
            homeward ? problem.inbound(customer, depot) : problem.outbound(depot, customer);
    }
    if (!problem.travel->has_missing_arcs()) return costs;
    std::vector<int> waiting(count);
    std::iota(waiting.begin(), waiting.end(), 0);
    while (!waiting.empty()) {
        const int next = std::ranges::min(waiting, {}, [&](int other) { return costs[other]; });
        std::erase(waiting, next);
        for (const int other : waiting) {
            const double arc =
                homeward ? problem.between(other, next) : problem.between(next, other);
            costs[other] = std::min(costs[other], costs[next] + arc);
        }
    }
    return costs;
}

class FacilityLocation {
public:
    explicit FacilityLocation(const model::Problem& problem) : problem_(problem) {
        double all_demand = 0;
        for (const auto& order : problem.customers) {
            all_demand += order.demand.worst;
            if (!has_price(order)) needed_ += order.demand.worst;
        }
        for (int depot = 0; depot < problem.depot_count(); ++depot) {
            const model::Site& site = problem.depots[depot];
            capacities_.push_back(std::min(
                {site.capacity, site.max_vehicles * problem.vehicle_capacity, all_demand}));
            std::vector<double>& row = distances_.emplace_back(path_costs(problem, depot, false));
            const std::vector<double> home = path_costs(problem, depot, true);
            double furthest = 0;
            for (std::size_t customer = 0; customer < row.size(); ++customer) {
                row[customer] = (row[customer] + home[customer]) / 2;
                if (std::isfinite(row[customer])) furthest = std::max(furthest, row[customer]);
            }
            out_of_reach_ = std::max(out_of_reach_, 2 * (furthest + site.opening_cost));
        }
        if (out_of_reach_ == 0) out_of_reach_ = 1;
    }

    /// Opens the site that saves most for its capacity, while one saves or room is short.
    std::vector<bool> greedy() const {
        std::vector<bool> open(problem_.depots.size());
        std::vector<double> nearest;
        for (const auto& order : problem_.customers) {
            nearest.push_back(has_price(order) ? order.skip_cost : out_of_reach_);
        }
        double room = 0;
        const auto add = [&](int depot) {
            open[depot] = true;
            room += capacities_[depot];
            for (int customer = 0; customer < problem_.customer_count(); ++customer) {
                nearest[customer] = std::min(nearest[customer], distance(depot, customer));
            }
        };
        // A site's merit only falls as others open, so an old one is an upper bound.
        std::priority_queue<std::pair<double, int>> queue;
        for (int depot = 0; depot < problem_.depot_count(); ++depot) {
            if (problem_.depots[depot].forced_open) {
                add(depot);
            } else if (usable(depot)) {
                queue.emplace(model::infinity, depot);
            }
        }
        while (!queue.empty()) {
            const int depot = queue.top().second;
            queue.pop();
            const double now = merit(depot, nearest);
            if (!queue.empty() && now < queue.top().first) {
                queue.emplace(now, depot);
            } else if (now > 0 || !model::fits(needed_, room)) {
                add(depot);
            } else {
                break;
            }
        }
        return open;
    }

    /// Its first columns open the sites. A customer's demand may be divided among them. The
    /// solver's tolerances are absolute, so loads and costs are freed of the instance's units.
    lp::Mip program() const {
        lp::Mip mip;
        for (int depot = 0; depot < problem_.depot_count(); ++depot) {
            const model::Site& site = problem_.depots[depot];
            const int open =
                mip.add_column({"", site.opening_cost, site.forced_open ? 1.0 : 0, 1, true});
            mip.rows.push_back({"", {{open, -capacities_[depot] / load_unit(depot)}}});
        }
        for (int customer = 0; customer < problem_.customer_count(); ++customer) {
            const model::Order& order = problem_.customers[customer];
            lp::Terms shares;
            if (has_price(order)) shares.push_back({mip.add_column({.cost = order.skip_cost}), 1});
            for (int depot = 0; depot < problem_.depot_count(); ++depot) {
                if (!usable(depot)) continue;
                const int share = mip.add_column({.cost = distance(depot, customer)});
                shares.push_back({share, 1});
                mip.rows[depot].terms.push_back({share, order.demand.worst / load_unit(depot)});
                mip.rows.push_back({"", {{share, 1}, {depot, -1}}});
            }
            mip.rows.push_back({"", shares, lp::Sense::equal, 1});
        }
        const double unit = cost_unit();
        for (auto& column : mip.columns) column.cost /= unit;
        return mip;
    }

private:
    static bool has_price(const model::Order& order) {
        return order.visit == model::Visit::optional && order.skip_slack == 0;
    }
    bool usable(int depot) const { return problem_.depots[depot].max_vehicles > 0; }
    double distance(int depot, int customer) const {
        return std::min(distances_[depot][customer], out_of_reach_);
    }
    double load_unit(int depot) const {
        constexpr double units_in_a_site = 1024;
        return (capacities_[depot] > 0 ? capacities_[depot] : problem_.vehicle_capacity) /
               units_in_a_site;
    }
    /// A small part of what serving everyone from the best single site costs, capacities aside.
    double cost_unit() const {
        constexpr double units_in_a_plan = 65536;
        double least = model::infinity;
        for (int depot = 0; depot < problem_.depot_count(); ++depot) {
            double cost = problem_.depots[depot].opening_cost;
            for (int customer = 0; customer < problem_.customer_count(); ++customer) {
                cost += distance(depot, customer);
            }
            if (cost > 0) least = std::min(least, cost);
        }
        return std::isinf(least) ? 1 : least / units_in_a_plan;
    }
    double merit(int depot, const std::vector<double>& nearest) const {
        double saving = -problem_.depots[depot].opening_cost;
        for (int customer = 0; customer < problem_.customer_count(); ++customer) {
            saving += std::max(0.0, nearest[customer] - distance(depot, customer));
        }
        return capacities_[depot] > 0 ? saving / capacities_[depot] : saving;
    }

    const model::Problem& problem_;
    std::vector<std::vector<double>> distances_;
    std::vector<double> capacities_;
    double needed_ = 0;
    /// Stands for no road at all: dearer than opening any site that has one.
    double out_of_reach_ = 0;
};

}  // namespace

Location locate(const model::Problem& problem, const base::Deadline& deadline,
                std::optional<std::int64_t> nodes) {
    const FacilityLocation location(problem);
    Location chosen{location.greedy()};
    if (1.0 * problem.depot_count() * problem.customer_count() > most_location_pairs) return chosen;

    const lp::Mip mip = location.program();
    std::vector<double> start(mip.columns.size());
    std::copy(chosen.open.begin(), chosen.open.end(), start.begin());
    const lp::MipSolution solution = lp::solve(mip, {deadline, nodes, start});
    // Where all sites together lack the room, the greedy choice has opened them all.
    chosen.optimal = solution.status != lp::MipStatus::stopped;
    if (solution.values.empty()) return chosen;
    for (int depot = 0; depot < problem.depot_count(); ++depot) {
        chosen.open[depot] = solution.values[depot] > 0.5;
    }
    return chosen;
}

}  // namespace depotwise::planning
