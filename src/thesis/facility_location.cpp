#include "thesis/facility_location.hpp"

#include <algorithm>
#include <cmath>
#include <numeric>

#include "exact/lp/mip.hpp"
#include "location/depot_set_search.hpp"
#include "model/shortest_ways.hpp"

namespace depotwise::thesis {
namespace {

/// Pairs of site and customer beyond which the search's choice stands.
constexpr double most_location_pairs = 100'000;
constexpr double search_iterations = 100'000;
/// An order of nothing gets a tiny load, so that its distance counts.
constexpr double room_for_empty_orders = 1e-7;

/// The costs from a depot to each customer, or back, by way of customers alone.
std::vector<double> path_costs(const model::Problem& problem, int depot, bool homeward) {
    const int count = problem.customer_count();
    std::vector<double> costs(count);
    for (int customer = 0; customer < count; ++customer) {
        costs[customer] =
            homeward ? problem.inbound(customer, depot) : problem.outbound(depot, customer);
    }
    if (problem.travel->has_missing_arcs()) model::shorten_ways(costs, problem, !homeward);
    return costs;
}

class FacilityLocation {
public:
    explicit FacilityLocation(const model::Problem& problem) : problem_(problem) {
        double all_demand = 0;
        for (const auto& order : problem.customers) all_demand += order.demand.worst;
        for (int depot = 0; depot < problem.depot_count(); ++depot) {
            const model::Site& site = problem.depots[depot];
            capacities_.push_back(std::min(
                {site.capacity, site.max_vehicles * problem.vehicle.capacity, all_demand}));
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

    /// The best set that the search among sets finds, where a customer costs its distance.
    std::vector<bool> searched(const base::Deadline& deadline) const {
        location::Demand demand{.capacities = capacities_};
        for (const auto& order : problem_.customers) {
            demand.loads.push_back(
                std::max(order.demand.worst, model::tolerance * problem_.vehicle.capacity));
            demand.penalties.push_back(location::has_penalty(order)
                                           ? order.skip_cost / demand.loads.back()
                                           : model::infinity);
        }
        for (double& capacity : demand.capacities) capacity *= 1 + room_for_empty_orders;
        const location::Estimate estimate(problem_, [&](int depot, int customer) {
            return distance(depot, customer) / demand.loads[customer];
        });
        const auto sets = location::best_sets(estimate, demand,
                                              {.iterations = search_iterations,
                                               .deadline = deadline.share(0.5),
                                               .last_call = deadline});
        std::vector<bool> open(problem_.depots.size());
        for (const int depot : sets.front().depots) open[depot] = true;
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
            if (location::has_penalty(order))
                shares.push_back({mip.add_column({.cost = order.skip_cost}), 1});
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
    bool usable(int depot) const { return problem_.depots[depot].max_vehicles > 0; }
    double distance(int depot, int customer) const {
        return std::min(distances_[depot][customer], out_of_reach_);
    }
    double load_unit(int depot) const {
        constexpr double units_in_a_site = 1024;
        return (capacities_[depot] > 0 ? capacities_[depot] : problem_.vehicle.capacity) /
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

    const model::Problem& problem_;
    std::vector<std::vector<double>> distances_;
    std::vector<double> capacities_;
    /// Stands for no road at all: dearer than opening any site that has one.
    double out_of_reach_ = 0;
};

}  // namespace

Location locate(const model::Problem& problem, const base::Deadline& deadline,
                std::optional<std::int64_t> nodes) {
    model::require_support(model::Solver::baselines, problem);
    const FacilityLocation facilities(problem);
    Location chosen{facilities.searched(deadline)};
    if (1.0 * problem.depot_count() * problem.customer_count() > most_location_pairs) return chosen;

    const lp::Mip mip = facilities.program();
    std::vector<double> start(mip.columns.size());
    std::copy(chosen.open.begin(), chosen.open.end(), start.begin());
    const lp::MipSolution solution = lp::solve(mip, {deadline, nodes, start});
    // Where all sites together lack the room, the search has opened them all.
    chosen.optimal = solution.status != lp::MipStatus::stopped;
    if (solution.values.empty()) return chosen;
    for (int depot = 0; depot < problem.depot_count(); ++depot) {
        chosen.open[depot] = solution.values[depot] > 0.5;
    }
    return chosen;
}

}  // namespace depotwise::thesis
