#include "location/clusters.hpp"

#include <algorithm>
#include <cmath>
#include <queue>

#include "location/demand.hpp"

namespace depotwise::location {
namespace {

/// A stretch of the customers, with two of them that lie far apart.
struct Group {
    double spread = 0;
    int first = 0;
    int last = 0;
    int one = 0;
    int other = 0;
    auto operator<=>(const Group&) const = default;  // NOLINT(modernize-use-nullptr)
};

Group measured(const model::Problem& problem, const std::vector<int>& customers, int first,
               int last) {
    const auto members = std::span(customers).subspan(first, last - first);
    const auto farthest_from = [&](int origin) {
        std::pair farthest(-1.0, origin);
        for (const int member : members) {
            if (member != origin)
                farthest = std::max(farthest, {problem.between(origin, member), member});
        }
        return farthest;
    };
    const int one = farthest_from(members.front()).second;
    const auto [width, other] = farthest_from(one);
    double load = std::numeric_limits<double>::min();
    for (const int member : members) load += problem.customers[member].demand.worst;
    return {width * load, first, last, one, other};
}

/// Puts those nearer to the one end first, and returns where the others begin.
int halve(const model::Problem& problem, std::vector<int>& customers, const Group& group) {
    const auto begin = customers.begin();
    const auto middle =
        std::stable_partition(begin + group.first, begin + group.last, [&](int member) {
            return problem.between(group.one, member) < problem.between(group.other, member);
        });
    const int cut = static_cast<int>(middle - begin);
    // Customers on one spot, or without roads between them, part anywhere.
    const bool lopsided = cut == group.first || cut == group.last || std::isinf(group.spread);
    return lopsided ? (group.first + group.last) / 2 : cut;
}

}  // namespace

Clusters::Clusters(const model::Problem& problem, int most) {
    for (int customer = 0; customer < problem.customer_count(); ++customer) {
        if (problem.customers[customer].visit != model::Visit::never)
            customers_.push_back(customer);
    }
    const int count = static_cast<int>(customers_.size());
    const auto with_penalty = std::stable_partition(
        customers_.begin(), customers_.end(),
        [&](int customer) { return !has_penalty(problem.customers[customer]); });
    std::priority_queue<Group> widest;
    const auto cut = [&](int first, int middle, int last) {
        if (middle > first && middle < last) cuts_.push_back(middle);
        if (middle - first > 1) widest.push(measured(problem, customers_, first, middle));
        if (last - middle > 1) widest.push(measured(problem, customers_, middle, last));
    };
    cut(0, static_cast<int>(with_penalty - customers_.begin()), count);
    while (!widest.empty() && std::ssize(cuts_) + 1 < most) {
        const Group group = widest.top();
        widest.pop();
        cut(group.first, halve(problem, customers_, group), group.last);
    }
}

std::vector<std::span<const int>> Clusters::groups(int count) const {
    std::vector<int> ends(cuts_.begin(),
                          cuts_.begin() + std::min<int>(std::ssize(cuts_), std::max(1, count - 1)));
    ends.push_back(static_cast<int>(customers_.size()));
    std::ranges::sort(ends);
    std::vector<std::span<const int>> groups;
    int first = 0;
    for (const int end : ends) {
        if (end > first) groups.push_back(std::span(customers_).subspan(first, end - first));
        first = end;
    }
    return groups;
}

}  // namespace depotwise::location
