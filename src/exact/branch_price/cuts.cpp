#include "exact/branch_price/cuts.hpp"

#include <algorithm>
#include <array>
#include <numeric>
#include <utility>

#include "base/random.hpp"
#include "exact/branch_price/kernels.hpp"
#include "exact/lp/lanes.hpp"

namespace depotwise::branch_price {
namespace {

constexpr double least_violation = 0.03;

struct Violated {
    double amount = 0;
    Cut cut;
};

/// The most violated cuts, leaving out those whose customers already have many.
std::vector<Cut> spread_out(std::vector<Violated> found, int most, int most_per_customer) {
    std::stable_sort(found.begin(), found.end(),
                     [](const auto& a, const auto& b) { return a.amount > b.amount; });
    std::vector<Cut> cuts;
    std::vector<int> uses(most_customers);
    for (const auto& [amount, cut] : found) {
        if (std::ssize(cuts) == most) break;
        int least_used = most;
        int most_used = 0;
        cut.customers.for_each([&](int customer) {
            least_used = std::min(least_used, uses[customer]);
            most_used = std::max(most_used, uses[customer]);
        });
        const int used = cut.kind == Cut::Kind::triple ? most_used : least_used;
        if (used >= most_per_customer || std::count(cuts.begin(), cuts.end(), cut) > 0) continue;
        cut.customers.for_each([&](int customer) { ++uses[customer]; });
        cuts.push_back(cut);
    }
    return cuts;
}

/// Grows sets of customers greedily along the solution's routes, of the depots that count.
class SetGrower {
public:
    SetGrower(const Scope& scope, const Restrictions& rules, std::span<const Share> solution,
              Cut shape)
        : scope_(scope),
          solution_(solution),
          shape_(shape),
          size_(scope.problem.customer_count()),
          links_(size_),
          routes_of_(size_),
          visits_(size_),
          keys_(size_) {
        base::Random random(1);
        for (std::uint64_t& key : keys_) key = random.next();
        for (int depot = 0; depot < rules.depot_count(); ++depot) {
            const int site = rules.depots[depot].site;
            if (!shape.counts(depot))
                relief_ += model::with_tolerance(scope.problem.depots[site].capacity);
        }
        for (int index = 0; index < std::ssize(solution); ++index) {
            if (shape.counts(solution[index].route.depot)) note_route(index);
        }
    }

    /// The most violated cut among the sets that grow from a customer. It stops at a set that an
    /// earlier seed reached, as the rest would be the same.
    Violated best_from(int seed, Meter& meter) {
        Violated best;
        Cut cut = shape_;
        model::Load load;
        double count = 0;
        std::uint64_t hash = 0;
        added_.assign(lp::padded(size_), model::infinity);
        for (int customer = 0; customer < size_; ++customer) {
            if (scope_.required[customer] != 0) added_[customer] = visits_[customer];
        }
        reached_.assign(solution_.size(), 0);
        for (int next = seed; next >= 0; next = place_of_least(added_)) {
            hash += keys_[next];
            if (std::exchange(seen_[hash % seen_.size()], hash) == hash) break;
            cut.customers.insert(next);
            load += scope_.problem.customers[next].demand;
            count += std::exchange(added_[next], model::infinity);
            absorb(next);
            cut.limit = std::max(scope_.routes_for(load, relief_), shape_.depot < 0 ? 1 : 0);
            if (cut.limit - count > best.amount + 1e-6) best = {cut.limit - count, cut};
            meter.add(60 + size_ / 3);
        }
        return best;
    }
    /// Whether the depots that do not count, if any, serve some of this customer.
    bool good_seed(int customer) const {
        return scope_.required[customer] != 0 && (shape_.depot < 0 || visits_[customer] < 0.9);
    }

private:
    void note_route(int index) {
        const auto& [route, value] = solution_[index];
        int previous = -1;
        for (const int customer : route.order) {
            visits_[customer] += value;
            routes_of_[customer].push_back(index);
            if (previous >= 0) {
                links_[previous].emplace_back(customer, value);
                links_[customer].emplace_back(previous, value);
            }
            previous = customer;
        }
    }
    void absorb(int customer) {
        if (shape_.kind == Cut::Kind::entries) {
            for (const auto& [other, value] : links_[customer]) added_[other] -= value;
            return;
        }
        for (const int index : routes_of_[customer]) {
            if (std::exchange(reached_[index], 1) != 0) continue;
            for (const int other : solution_[index].route.order) {
                added_[other] -= solution_[index].value;
            }
        }
    }

    const Scope& scope_;
    std::span<const Share> solution_;
    Cut shape_;
    int size_;
    double relief_ = 0;
    std::vector<std::vector<std::pair<int, double>>> links_;
    std::vector<std::vector<int>> routes_of_;
    std::vector<double> visits_;
    /// What taking each customer into the set would add to the cut's left side.
    std::vector<double> added_;
    std::vector<char> reached_;
    /// The hashes of some of the sets met so far, and each customer's part in them.
    std::array<std::uint64_t, 2048> seen_ = {};
    std::vector<std::uint64_t> keys_;
};

bool nearly_full(const Scope& scope, const Restrictions& rules, std::span<const Share> solution,
                 int depot) {
    double load = 0;
    for (const auto& [route, value] : solution) {
        if (route.depot == depot) load += value * route.load.worst;
    }
    return load + scope.load_unit > scope.problem.depots[rules.depots[depot].site].capacity;
}

}  // namespace

int Cut::coefficient(const Column& route) const {
    if (kind == Kind::triple) {
        if (!route.customers.meets(customers)) return 0;
        int pairs = 0;
        bool open = false;
        for (const int customer : route.order) {
            if (customers.contains(customer)) {
                pairs += static_cast<int>(open);
                open = !open;
            } else if (forgotten_at.contains(customer)) {
                open = false;
            }
        }
        return pairs;
    }
    if (!counts(route.depot) || !route.customers.meets(customers)) return 0;
    if (kind == Kind::visits) return 1;
    int entries = 0;
    bool inside = false;
    for (const int customer : route.order) {
        const bool was_inside = std::exchange(inside, customers.contains(customer));
        entries += static_cast<int>(inside && !was_inside);
    }
    return entries;
}

std::vector<Cut> capacity_cuts(const Scope& scope, const Restrictions& rules,
                               std::span<const Share> solution, Cut::Kind kind, int most,
                               Meter& meter) {
    const int customers = scope.problem.customer_count();
    std::vector<Violated> found;
    std::vector<Cut> shapes = {{.kind = kind}};
    const int depots = rules.depot_count();
    std::vector<int> full(depots);
    for (int depot = 0; depot < depots; ++depot) {
        full[depot] = static_cast<int>(nearly_full(scope, rules, solution, depot));
        if (full[depot] != 0) shapes.push_back({.kind = kind, .depot = depot});
    }
    const int all_full = std::accumulate(full.begin(), full.end(), 0);
    for (int depot = 0; depot < depots && depots > 2; ++depot) {
        if (all_full - full[depot] == depots - 1)
            shapes.push_back({.kind = kind, .depot = depot, .alone = true});
    }
    for (const Cut& shape : shapes) {
        SetGrower grower(scope, rules, solution, shape);
        for (int seed = 0; seed < customers; ++seed) {
            if (!grower.good_seed(seed)) continue;
            const Violated best = grower.best_from(seed, meter);
            if (best.amount > least_violation) found.push_back(best);
        }
    }
    return spread_out(std::move(found), most, 4);
}

std::vector<Cut> triple_cuts(int customers, std::span<const Share> solution, int most,
                             Meter& meter) {
    std::vector<double> shared(customers * customers);
    std::vector<std::vector<const Share*>> routes_of(customers);
    for (const auto& share : solution) {
        if (share.value > 1 - least_violation || share.route.has_cycle()) continue;
        for (const int a : share.route.order) {
            routes_of[a].push_back(&share);
            for (const int b : share.route.order) shared[a * customers + b] += share.value;
        }
    }
    std::vector<Violated> found;
    const auto examine = [&](int a, int b, int c) {
        double amount =
            shared[a * customers + b] + shared[a * customers + c] + shared[b * customers + c] - 1;
        if (amount <= least_violation) return;
        for (const Share* share : routes_of[a]) {
            const CustomerSet& visits = share->route.customers;
            if (visits.contains(b) && visits.contains(c)) amount -= 2 * share->value;
        }
        if (amount <= least_violation) return;
        found.push_back({amount, {.kind = Cut::Kind::triple}});
        for (const int customer : {a, b, c}) found.back().cut.customers.insert(customer);
    };
    for (int a = 0; a < customers; ++a) {
        for (int b = a + 1; b < customers; ++b) {
            // A violated triple has all three of its pairs on routes.
            if (shared[a * customers + b] == 0) continue;
            for (int c = b + 1; c < customers; ++c) examine(a, b, c);
            meter.add(5 * customers);
        }
    }
    return spread_out(std::move(found), most, 3);
}

void limit_memory(Cut& triple, int customers, std::span<const Share> solution) {
    CustomerSet needed = triple.customers;
    const auto member = [&](int customer) { return triple.customers.contains(customer); };
    for (const auto& [route, value] : solution) {
        const auto first = std::find_if(route.order.begin(), route.order.end(), member);
        if (first == route.order.end()) continue;
        const auto second = std::find_if(first + 1, route.order.end(), member);
        if (second == route.order.end()) continue;
        std::for_each(first, second, [&](int customer) { needed.insert(customer); });
    }
    for (int customer = 0; customer < customers; ++customer) {
        if (!needed.contains(customer)) triple.forgotten_at.insert(customer);
    }
}

}  // namespace depotwise::branch_price
