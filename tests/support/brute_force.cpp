#include "support/brute_force.hpp"

#include "model/flow_slack.hpp"

namespace depotwise::test {
namespace {

bool within(double amount, double limit) {
    return amount <= limit + 1e-9 * limit;
}

double overflow(double amount, double limit) {
    return within(amount, limit) ? 0 : amount - limit;
}

/// Of a route, or of all routes of a depot.
struct Sums {
    int routes = 0;
    double travel = 0;
    double service = 0;
    double nominal = 0;
    double worst = 0;
    double worst_overflow = 0;
};

Sums sums_of(const model::Problem& problem, const model::Route& route) {
    Sums sums;
    int last = -1;
    for (const int customer : route.customers) {
        const model::Order& order = problem.customers[customer];
        sums.travel +=
            last < 0 ? problem.outbound(route.depot, customer) : problem.between(last, customer);
        sums.service += order.service_time;
        sums.nominal += order.demand.nominal;
        sums.worst += order.demand.worst;
        last = customer;
    }
    sums.travel += problem.inbound(last, route.depot);
    return sums;
}

bool can_drive(const model::Problem& problem, const Sums& route) {
    const model::VehicleType& vehicle = problem.vehicle;
    return route.travel < model::infinity && within(route.nominal, vehicle.capacity) &&
           within(route.travel * vehicle.time_per_cost + route.service, vehicle.max_duration) &&
           within(route.travel / problem.travel->scale(), vehicle.max_distance);
}

struct Enumeration {
    const model::Problem& problem;
    SlackMeasure measure;
    model::Plan plan;
    model::Frontier frontier;

    /// Leaves the customer out, or puts it at each position of each route, or on a new one.
    void place(int customer) {
        if (customer == problem.customer_count()) return judge();
        const model::Order& order = problem.customers[customer];
        if (order.visit != model::Visit::required) place(customer + 1);
        if (order.visit == model::Visit::never) return;
        for (std::size_t route = 0; route < plan.routes.size(); ++route) insert(customer, route);
        for (int depot = 0; depot < problem.depot_count(); ++depot) {
            plan.routes.push_back({depot, {}});
            insert(customer, plan.routes.size() - 1);
            plan.routes.pop_back();
        }
    }

    void insert(int customer, std::size_t route) {
        const std::vector<int> before = plan.routes[route].customers;
        for (int position = 0; position <= static_cast<int>(before.size()); ++position) {
            auto& customers = plan.routes[route].customers;
            customers.insert(customers.begin() + position, customer);
            if (within(sums_of(problem, plan.routes[route]).nominal, problem.vehicle.capacity)) {
                place(customer + 1);
            }
            plan.routes[route].customers = before;
        }
    }

    void judge() {
        std::optional<model::Score> score = plain_score(problem, plan);
        if (!score) return;
        if (measure == SlackMeasure::flow) score->slack = model::flow_score(problem, plan).slack;
        if (frontier.would_keep(*score)) frontier.offer({plan, *score});
    }
};

}  // namespace

std::optional<model::Score> plain_score(const model::Problem& problem, const model::Plan& plan) {
    model::Score score;
    std::vector<Sums> depots(problem.depots.size());
    std::vector<int> visits(problem.customers.size());
    for (const model::Route& route : plan.routes) {
        if (route.customers.empty()) return std::nullopt;
        const Sums own = sums_of(problem, route);
        if (!can_drive(problem, own)) return std::nullopt;
        for (const int customer : route.customers) ++visits[customer];
        score.cost += own.travel + problem.depots[route.depot].vehicle_cost;
        Sums& depot = depots[route.depot];
        ++depot.routes;
        depot.nominal += own.nominal;
        depot.worst += own.worst;
        depot.worst_overflow += overflow(own.worst, problem.vehicle.capacity);
    }
    for (std::size_t index = 0; index < depots.size(); ++index) {
        const model::Site& site = problem.depots[index];
        const Sums& depot = depots[index];
        if (depot.routes > site.max_vehicles || !within(depot.nominal, site.capacity))
            return std::nullopt;
        if (depot.routes > 0 || site.forced_open) score.cost += site.opening_cost;
        score.slack += std::max(depot.worst_overflow, overflow(depot.worst, site.capacity));
    }
    for (std::size_t customer = 0; customer < visits.size(); ++customer) {
        const model::Order& order = problem.customers[customer];
        const int least = order.visit == model::Visit::required ? 1 : 0;
        const int most = order.visit == model::Visit::never ? 0 : 1;
        if (visits[customer] < least || visits[customer] > most) return std::nullopt;
        if (visits[customer] > 0) continue;
        score.cost += order.skip_cost;
        score.slack += order.skip_slack;
    }
    return score;
}

model::Frontier brute_force(const model::Problem& problem, SlackMeasure measure) {
    Enumeration all{problem, measure};
    all.place(0);
    return all.frontier;
}

}  // namespace depotwise::test
