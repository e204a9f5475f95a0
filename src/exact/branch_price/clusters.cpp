#include "exact/branch_price/clusters.hpp"

#include <algorithm>
#include <cmath>
#include <numeric>
#include <utility>

namespace depotwise::branch_price {
namespace {

/// Between customers, the shorter way. A missing arc counts as the longest one there is.
std::vector<double> linkage_distances(const model::Problem& problem) {
    std::vector<double> distances;
    double longest = 0;
    for (int a = 0; a < problem.customer_count(); ++a) {
        for (int b = 0; b < problem.customer_count(); ++b) {
            distances.push_back(std::min(problem.between(a, b), problem.between(b, a)));
            if (std::isfinite(distances.back())) longest = std::max(longest, distances.back());
        }
    }
    for (double& distance : distances) distance = std::min(distance, longest);
    return distances;
}

}  // namespace

/// Follows nearest neighbours until two are each other's, and merges those.
std::vector<Cluster> clusters_of(const model::Problem& problem) {
    const int size = problem.customer_count();
    std::vector<double> distances = linkage_distances(problem);
    std::vector<CustomerSet> groups(size);
    for (int customer = 0; customer < size; ++customer) groups[customer].insert(customer);
    std::vector<int> left(size);
    std::iota(left.begin(), left.end(), 0);
    std::vector<Cluster> clusters;
    for (int one = 0, before = -1; left.size() > 1;) {
        const double* row = &distances[one * size];
        int other = before;
        for (const int group : left) {
            if (group != one && (other < 0 || row[group] < row[other])) other = group;
        }
        if (other != before) {
            before = std::exchange(one, other);
            continue;
        }
        for (const int group : {one, other}) {
            if (groups[group].size() > 1) clusters.push_back({groups[group], row[other]});
        }
        const double share =
            1.0 * groups[other].size() / (groups[one].size() + groups[other].size());
        std::erase(left, other);
        for (const int group : left) {
            distances[group * size + one] = distances[one * size + group] =
                std::lerp(row[group], distances[other * size + group], share);
        }
        groups[one] |= groups[other];
        before = -1;
    }
    return clusters;
}

}  // namespace depotwise::branch_price
