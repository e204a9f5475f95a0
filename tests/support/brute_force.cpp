#include "support/brute_force.hpp"

#include "model/audit.hpp"
#include "model/slack_measure.hpp"

namespace depotwise::test {
namespace {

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
            if (model::fits(problem.load_of(customers).nominal, problem.vehicle.capacity)) {
                place(customer + 1);
            }
            plan.routes[route].customers = before;
        }
    }

    void judge() {
        if (!model::audit(problem, plan).empty()) return;
        const model::Score score = model::score_under(measure, problem, plan);
        if (frontier.would_keep(score)) frontier.offer({plan, score});
    }
};

}  // namespace

model::Frontier brute_force(const model::Problem& problem, SlackMeasure measure) {
    Enumeration all{problem, measure};
    all.place(0);
    return all.frontier;
}

}  // namespace depotwise::test
