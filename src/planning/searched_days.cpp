#include "planning/searched_days.hpp"

#include <mutex>

#include "engines/search/day_search.hpp"
#include "model/capacity_bounds.hpp"
#include "model/compact.hpp"
#include "model/reach.hpp"

namespace depotwise::planning {
namespace {

bool must_fail(const model::Problem& day) {
    std::vector<double> demands;
    for (const auto& order : day.customers) {
        if (order.skip_slack > 0) demands.push_back(order.demand.nominal);
    }
    return model::cannot_pack(day, std::move(demands));
}

/// Whether an unserved customer without a penalty is out of every route's reach.
bool misses_remote_customer(const model::Problem& day, const model::Plan& plan) {
    const std::vector<model::Reach> reach = model::reach_of_customers(day);
    const std::vector<int> left_out = model::unvisited(day, plan);
    return std::any_of(left_out.begin(), left_out.end(), [&](int customer) {
        return day.customers[customer].skip_slack > 0 && reach[customer] != model::Reach::possible;
    });
}

}  // namespace

/// Built when the first day needs it, since small days never do.
struct SearchedDays::Shared {
    std::once_flag built;
    std::optional<search::Network> network;
};

SearchedDays::SearchedDays() : shared_(std::make_shared<Shared>()) {}

SearchedDay SearchedDays::solve(const model::Problem& day, const model::Plan& start,
                                std::int64_t iterations, std::uint64_t seed,
                                const base::Deadline& deadline) const {
    const search::Effort effort(static_cast<double>(iterations), deadline);
    SearchedDay found{.must_fail = must_fail(day)};
    const auto ordering =
        std::count_if(day.customers.begin(), day.customers.end(),
                      [](const auto& order) { return order.visit != model::Visit::never; });
    if (3 * ordering < day.customer_count()) {
        // The shared lists of neighbours would hold too few that order today.
        const model::CompactProblem part = model::compact(day);
        found.best = search::search_day(part.problem, search::Network(part.problem, 1),
                                        part.in_part(start), found.must_fail, effort, seed);
        found.best.plan = part.in_whole(std::move(found.best.plan));
    } else {
        std::call_once(shared_->built, [&] { shared_->network.emplace(day, 1); });
        found.best =
            search::search_day(day, *shared_->network, start, found.must_fail, effort, seed);
    }
    if (!found.must_fail && found.best.score.slack > 0) {
        found.must_fail = misses_remote_customer(day, found.best.plan);
    }
    return found;
}

}  // namespace depotwise::planning
