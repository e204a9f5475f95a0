#include "exact/subsets/tours.hpp"

#include <algorithm>
#include <array>
#include <memory>

namespace depotwise::subsets {
namespace {

using model::infinity;

/// The arcs among a place and some customers, which are numbered anew from 0.
struct Arcs {
    Arcs(const model::Problem& problem, int place, Set among) {
        for (; among != 0; among = without_first(among)) customers[count++] = first_of(among);
        for (int to = 0; to < count; ++to) {
            outbound[to] = (*problem.travel)(place, problem.place_of(customers[to]));
            inbound[to] = (*problem.travel)(problem.place_of(customers[to]), place);
            for (int from = 0; from < count; ++from) {
                into[to][from] = problem.between(customers[from], customers[to]);
            }
        }
    }

    using Row = std::array<double, most_customers>;
    int count = 0;
    std::array<int, most_customers> customers;
    Row outbound;
    Row inbound;
    std::array<Row, most_customers> into;
};

/// Writes the cheapest path from the place through `set` to each of its customers, given those
/// of its subsets, and returns the cheapest tour.
template <typename PathsOf>
double extend_paths(const Arcs& arcs, Set set, PathsOf paths_of) {
    std::array<int, most_customers> members{};
    int size = 0;
    for (Set left = set; left != 0; left = without_first(left)) members[size++] = first_of(left);
    std::array<int, most_customers> others;  // The members but for the last customer.
    std::copy(members.begin() + 1, members.end(), others.begin());
    double* paths = paths_of(set);
    double tour = infinity;
    for (int last = 0; last < size; ++last) {
        const int to = members[last];
        const double* shorter = paths_of(set ^ only(to));
        const Arcs::Row& into = arcs.into[to];
        double path = size == 1 ? arcs.outbound[to] : infinity;
        for (int from = 0; from + 1 < size; ++from) {
            path = std::min(path, shorter[from] + into[others[from]]);
        }
        others[last] = to;
        paths[last] = path;
        tour = std::min(tour, path + arcs.inbound[to]);
    }
    return tour;
}

/// The last customer of the cheapest of a set's paths, when `onward` is added to each.
int best_last(Set set, const double* paths, const Arcs::Row& onward) {
    int best = first_of(set);
    double least = infinity;
    for (; set != 0; set = without_first(set)) {
        const double cost = *paths++ + onward[first_of(set)];
        if (cost * rounding_noise < least) {
            least = cost;
            best = first_of(set);
        }
    }
    return best;
}

}  // namespace

Tours::Tours(const model::Problem& problem, const std::vector<model::Load>& loads, double capacity)
    : problem_(problem), first_path_(loads.size()) {
    model::require_support(model::Solver::subsets, problem);
    for (Set set = 1; set < loads.size(); ++set) {
        if (!model::fits(loads[set].nominal, capacity)) continue;
        sets_.push_back(set);
        first_path_[set] = path_count_;
        path_count_ += std::popcount(set);
    }
}

template <typename Note>
std::vector<double> Tours::recurse(int place, const base::Deadline& deadline, Note note) const {
    const Arcs arcs(problem_, place, everyone(problem_));
    std::vector<double> paths(path_count_);
    const auto paths_of = [&](Set set) { return &paths[first_path_[set]]; };
    for (std::size_t index = 0; index < sets_.size(); ++index) {
        if (index % 4096 == 4095) keep_to(deadline);
        note(sets_[index], extend_paths(arcs, sets_[index], paths_of));
    }
    return paths;
}

std::vector<double> Tours::paths_from(int place, const base::Deadline& deadline) const {
    return recurse(place, deadline, [](Set, double) {});
}

TourCosts Tours::costs_from(int depot, const base::Deadline& deadline) const {
    TourCosts costs(first_path_.size(), infinity);
    recurse(depot, deadline, [&](Set set, double tour) { costs[set] = tour; });
    if (!problem_.vehicle.limited()) return costs;
    // The cheapest order uses least of every limit, so no other can mend a tour that is too long.
    const auto service = sums_by_set(problem_.customer_count(), [&](int customer) {
        return problem_.customers[customer].service_time;
    });
    for (const Set set : sets_) {
        if (!problem_.vehicle.within_limits(costs[set], service[set])) costs[set] = infinity;
    }
    return costs;
}

model::Route cheapest_route(const model::Problem& problem, int depot, Set set) {
    const Arcs arcs(problem, depot, set);
    const auto paths = std::make_unique_for_overwrite<double[]>(only(arcs.count) * arcs.count);
    const auto paths_of = [&](Set part) { return &paths[part * arcs.count]; };
    for (Set part = 1; part < only(arcs.count); ++part) extend_paths(arcs, part, paths_of);

    model::Route route{depot, std::vector<int>(arcs.count)};
    Set left = only(arcs.count) - 1;
    const Arcs::Row* onward = &arcs.inbound;
    for (int position = arcs.count - 1; position >= 0; --position) {
        const int last = best_last(left, paths_of(left), *onward);
        route.customers[position] = arcs.customers[last];
        onward = &arcs.into[last];
        left ^= only(last);
    }
    return route;
}

}  // namespace depotwise::subsets
