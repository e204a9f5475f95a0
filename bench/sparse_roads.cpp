// The search where 70% of the roads are missing: how often it finds the exact plans of up to 13
// customers, and how it does against a plan that is planted among 100.
// Usage: bench_sparse_roads [INSTANCES [PLANTED [SECONDS [ITERATIONS]]]]
#include <fmt/format.h>

#include <optional>
#include <string>

#include "depotwise/depotwise.hpp"
#include "model/frontier.hpp"
#include "support/random_instance.hpp"
#include "support/sparse_roads.hpp"

namespace {

using namespace depotwise;

constexpr double huge = 1e18;
constexpr int planted_customers = 100;
/// A planted instance gets so many times the limit of a small one.
constexpr int planted_effort = 4;

std::optional<Result> plans_of(const Instance& instance, const Options& options) {
    try {
        return solve(instance, options);
    } catch (const InfeasibleError&) {
        return std::nullopt;
    } catch (const NoPlanError&) {
        return std::nullopt;
    }
}

std::string name_of(const test::Gaps& gaps) {
    return fmt::format("{}, {}", gaps.two_way ? "two-way" : "one-way",
                       gaps.spelling == huge ? "1e18" : "null");
}

/// On the first instances that have a plan. Every other one has all rules of the base model.
void compare_with_exact(const test::Gaps& gaps, int count, const Options& limits) {
    int plans = 0;
    int equal = 0;
    for (int seed = 1, done = 0; done < count; ++seed) {
        const int customers = 8 + done / 2 % 6;
        const int depots = 2 + seed % 4;
        const Instance whole = done % 2 == 0 ? test::plain_instance(seed, customers, depots)
                                             : test::mixed_instance(seed, customers, depots);
        const Options exactly{.method = Method::subsets, .scenarios = 0, .threads = 1};
        auto exact = plans_of(test::with_gaps(whole, {.two_way = gaps.two_way}, seed), exactly);
        if (!exact) continue;
        // A huge length is still a road, which the safest plan may have to take.
        if (gaps.spelling == huge) exact = solve(test::with_gaps(whole, gaps, seed), exactly);
        const auto found = plans_of(test::with_gaps(whole, gaps, seed), limits);
        ++done;
        for (std::size_t index = 0; index < exact->plans.size(); ++index, ++plans) {
            if (!found) continue;
            const model::Score best{*exact->plans[index].cost, *exact->plans[index].slack};
            const model::Score own{*found->plans[index].cost, *found->plans[index].slack};
            equal += model::covers(own, best) && model::covers(best, own) ? 1 : 0;
        }
    }
    fmt::print("{}: {} of {} plans exact ({:.1f}%)\n", name_of(gaps), equal, plans,
               100.0 * equal / plans);
}

/// With `windows` that never bind, the search for fleets takes the instance.
void compare_with_planted(const test::Gaps& gaps, bool windows, int count, Options limits) {
    limits.rho = {0};
    if (limits.iterations) *limits.iterations *= planted_effort;
    if (limits.time_limit) *limits.time_limit *= planted_effort;
    std::string gaps_pct;
    for (int seed = 1; seed <= count; ++seed) {
        Instance whole = test::plain_instance(seed, planted_customers, 4);
        for (Customer& customer : whole.customers) customer.deviation = 0;
        if (seed % 2 == 0) whole.vehicle.capacity *= 3;
        const Options quick{.rho = {0},
                            .method = Method::search,
                            .scenarios = 0,
                            .iterations = 30'000,
                            .threads = 1};
        const Plan known = solve(whole, quick).plans.front();
        // An id is a letter and a number from 1.
        const auto number = [](const std::string& id) { return std::stoi(id.substr(1)) - 1; };
        model::Plan planted;
        for (const Route& route : known.routes) {
            planted.routes.push_back({number(route.depot)});
            for (const std::string& id : route.customers)
                planted.routes.back().customers.push_back(number(id));
        }
        if (windows) whole.customers.front().window = Window{0, 1e6};
        const auto found = plans_of(test::with_gaps(whole, gaps, seed, planted), limits);
        const double cost = found ? *found->plans.front().cost : huge;
        gaps_pct +=
            cost >= huge ? " none" : fmt::format(" {:+.1f}%", 100 * (cost / *known.cost - 1));
    }
    fmt::print("{}, {} customers{}, against the planted plan:{}\n", name_of(gaps),
               planted_customers, windows ? " with windows" : "", gaps_pct);
}

}  // namespace

int main(int argc, char** argv) {  // NOLINT(bugprone-exception-escape)
    const int count = argc > 1 ? std::stoi(argv[1]) : 48;
    const int planted = argc > 2 ? std::stoi(argv[2]) : 4;
    Options limits{.method = Method::search, .scenarios = 0, .threads = 2};
    if (argc > 4) {
        limits.iterations = std::stoll(argv[4]);
    } else {
        limits.time_limit = argc > 3 ? std::stod(argv[3]) : 0.5;
    }
    for (const double spelling : {model::infinity, huge}) {
        for (const bool two_way : {false, true}) {
            const test::Gaps gaps{.spelling = spelling, .two_way = two_way};
            if (count > 0) compare_with_exact(gaps, count, limits);
            if (planted == 0) continue;
            for (const bool windows : {false, true})
                compare_with_planted(gaps, windows, planted, limits);
        }
    }
}
