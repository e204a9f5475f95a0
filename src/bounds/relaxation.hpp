#pragma once

#include <vector>

#include "model/problem.hpp"

namespace depotwise::bounds {

/// A problem with one type, load and trip and no windows. Each plan of the original is
/// a plan here, with no more cost and no more slack. Capacities include the model's tolerance.
struct Relaxation {
    struct Site : model::Site {
        double handling_cost = 0;
    };
    struct Customer {
        double nominal = 0;
        double worst = 0;
        /// What a visit costs beside travel, and what a site's handling is paid on.
        double stop_cost = 0;
        double handled = 0;
        double service_time = 0;
        bool optional = false;
        double skip_cost = 0;
        double skip_slack = 0;
    };

    /// No route's travel cost and service time, each times its weight, come to more than 1.
    struct Limit {
        double per_travel = 0;
        double per_service = 0;
    };

    explicit Relaxation(const model::Problem& problem);

    int site_count() const { return static_cast<int>(sites.size()); }
    int customer_count() const { return static_cast<int>(customers.size()); }

    std::vector<Site> sites;
    std::vector<Customer> customers;
    std::vector<Limit> limits;
    int most_open = 0;
    double capacity = 0;
    /// Where smaller types cost less: what each unit of a vehicle's capacity costs on top.
    double capacity_cost = 0;
    /// What is paid for each unit of `TravelCosts`.
    double travel_factor = model::infinity;
    /// The original's slack for each unit of slack here.
    double slack_weight = 1;
};

/// What a limit on slack says of loads. Routes and sites are filled by one load of each customer:
/// the nominal or the worst, whichever needs more vehicles.
class Loading {
public:
    /// The limit is in the original's terms, and may be infinite.
    Loading(const Relaxation& relaxation, double slack_limit);

    /// The most load that a route or a site can take if it can deliver `room`.
    double most_load(double room) const;
    /// The fewest routes that can serve customers with these demands in all.
    double fewest_routes(double nominal, double worst) const;

    /// Finite, and in the relaxation's terms.
    double slack = 0;
    std::vector<double> loads;
    /// No customer's worst demand is less than this many times its load.
    double worst_per_load = 1;
    /// What the open sites must be able to deliver together.
    double room_needed = 0;

private:
    double most_worst(double nominal) const;

    double capacity_ = 0;
    bool by_worst_ = false;
    /// Running totals over the customers, by falling ratio of worst to nominal demand.
    std::vector<model::Load> totals_;
};

}  // namespace depotwise::bounds
