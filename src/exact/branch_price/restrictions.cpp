#include "exact/branch_price/restrictions.hpp"

#include <algorithm>

namespace depotwise::branch_price {
namespace {

using model::Load;
using model::with_tolerance;

bool same_route(const Column& a, const Column& b) {
    return a.depot == b.depot && a.customers == b.customers;
}

/// What a depot can carry at nominal demand, and deliver in the worst case.
class Reach {
public:
    Reach(const Scope& scope, const Restrictions& rules, int depot)
        : vehicle_(scope.route_limit.nominal),
          capacity_(scope.problem.depots[rules.depots[depot].site].capacity) {
        for (const auto& route : rules.fixed) {
            if (route.depot != depot) continue;
            ++routes_;
            load_ += route.load;
            excess_ += route.excess;
        }
        rules.served.for_each([&](int customer) {
            if (rules.assigns(customer, depot))
                assigned_ += scope.problem.customers[customer].demand;
        });
    }

    Load with(int vehicles) const {
        const double free = (vehicles - routes_) * vehicle_;
        const double capacity = with_tolerance(capacity_);
        return {std::min(capacity, load_.nominal + free),
                std::min(capacity, load_.worst - excess_ + free)};
    }
    int fixed_routes() const { return routes_; }
    bool overloaded() const { return !model::fits(assigned_.nominal * (1 - 1e-13), capacity_); }
    double least_shortfall(int vehicles) const {
        return std::max(excess_, assigned_.worst - with(vehicles).worst);
    }

private:
    double vehicle_;
    double capacity_;
    int routes_ = 0;
    /// Of the fixed routes.
    Load load_;
    double excess_ = 0;
    /// Of the customers that no other depot may serve.
    Load assigned_;
};

/// The most that `total` vehicles can carry, given each depot's range. Adding them one by one
/// is exact, as each further vehicle at a depot carries no more than the last.
double most_carried(const std::vector<Reach>& reaches, const std::vector<DepotRestrictions>& depots,
                    int total, double Load::*part) {
    double carried = 0;
    std::vector<double> gains;
    int left = total;
    for (std::size_t depot = 0; depot < depots.size(); ++depot) {
        const Range range = depots[depot].vehicles;
        carried += reaches[depot].with(range.low).*part;
        left -= range.low;
        for (int count = range.low; count < std::min(range.high, total); ++count) {
            const double gain =
                reaches[depot].with(count + 1).*part - reaches[depot].with(count).*part;
            if (gain <= 0) break;
            gains.push_back(gain);
        }
    }
    std::sort(gains.begin(), gains.end(), std::greater());
    for (int taken = 0; taken < std::min<int>(left, gains.size()); ++taken) carried += gains[taken];
    return carried;
}

/// Makes the depots' ranges and the total agree.
bool reconcile(std::vector<DepotRestrictions>& depots, Range& total) {
    Range sum;
    for (const auto& depot : depots) {
        sum.low += depot.vehicles.low;
        sum.high += depot.vehicles.high;
    }
    total = {std::max(total.low, sum.low), std::min(total.high, sum.high)};
    for (auto& depot : depots) {
        Range& own = depot.vehicles;
        own = {std::max(own.low, total.low - (sum.high - own.high)),
               std::min(own.high, total.high - (sum.low - own.low))};
        if (own.low > own.high) return false;
    }
    return total.low <= total.high;
}

}  // namespace

Restrictions::Restrictions(const Scope& scope, const std::vector<int>& sites) {
    const int customers = scope.problem.customer_count();
    for (const int index : sites) {
        const model::Site& site = scope.problem.depots[index];
        // A plan that leaves a depot idle belongs to the set without it.
        depots.push_back(
            {index, {site.forced_open ? 0 : 1, std::min(site.max_vehicles, customers)}});
        opening_cost += site.opening_cost;
    }
    vehicles = {0, customers};
    for (int customer = 0; customer < customers; ++customer) {
        if (scope.required[customer] != 0) served.insert(customer);
        if (scope.problem.customers[customer].visit == model::Visit::never) leave_out(customer);
    }
}

bool Restrictions::allows(const Column& route) const {
    const CustomerSet& visits = route.customers;
    const DepotRestrictions& depot = depots[route.depot];
    if (depot.vehicles.high == 0 || visits.meets(depot.barred)) return false;
    for (const auto& [a, b] : together) {
        if (visits.contains(a) != visits.contains(b)) return false;
    }
    for (const auto& [a, b] : apart) {
        if (visits.contains(a) && visits.contains(b)) return false;
    }
    for (const auto& other : fixed) {
        if (visits.meets(other.customers) && !same_route(route, other)) return false;
    }
    return std::none_of(banned.begin(), banned.end(),
                        [&](const Column& other) { return same_route(route, other); });
}

void Restrictions::assign(int customer, int depot) {
    served.insert(customer);
    for (int other = 0; other < depot_count(); ++other) {
        if (other != depot) depots[other].barred.insert(customer);
    }
}

bool Restrictions::assigns(int customer, int depot) const {
    for (int other = 0; other < depot_count(); ++other) {
        if (other != depot && !depots[other].barred.contains(customer)) return false;
    }
    return served.contains(customer);
}

void Restrictions::leave_out(int customer) {
    for (auto& depot : depots) depot.barred.insert(customer);
}

bool Restrictions::leaves_out(int customer) const {
    return std::all_of(depots.begin(), depots.end(),
                       [&](const auto& depot) { return depot.barred.contains(customer); });
}

bool Restrictions::tighten(const Scope& scope) {
    const double rounding = 1e-13 * scope.due.worst;
    std::vector<Reach> reaches;
    double shortfall = 0;
    for (int customer = 0; customer < scope.problem.customer_count(); ++customer) {
        if (!leaves_out(customer)) continue;
        if (served.contains(customer)) return false;
        shortfall += scope.problem.customers[customer].skip_slack;
    }
    for (int depot = 0; depot < depot_count(); ++depot) {
        const Reach& reach = reaches.emplace_back(scope, *this, depot);
        if (reach.overloaded()) return false;
        shortfall += reach.least_shortfall(depots[depot].vehicles.high);
        depots[depot].vehicles.low = std::max(depots[depot].vehicles.low, reach.fixed_routes());
    }
    if (shortfall - rounding > scope.slack_limit || !reconcile(depots, vehicles)) return false;

    const auto suffice = [&](int total) {
        return most_carried(reaches, depots, total, &Load::nominal) + rounding >=
                   scope.due.nominal &&
               most_carried(reaches, depots, total, &Load::worst) + rounding >=
                   scope.due.worst - scope.slack_limit;
    };
    if (!suffice(vehicles.high)) return false;
    vehicles.low = std::max(vehicles.low, std::min(scope.routes_for(scope.due), vehicles.high));
    while (!suffice(vehicles.low)) ++vehicles.low;
    for (auto& depot : depots) {
        Range& own = depot.vehicles;
        const int high = own.high;
        for (own.high = own.low; own.high < high && !suffice(vehicles.high);) own.low = ++own.high;
        own.high = high;
    }
    return reconcile(depots, vehicles);
}

}  // namespace depotwise::branch_price
