#include "exact/branch_price/clusters.hpp"

#include <algorithm>
#include <cmath>

#include "location/linkage.hpp"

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

std::vector<Cluster> clusters_of(const model::Problem& problem) {
    const int size = problem.customer_count();
    std::vector<CustomerSet> groups(size);
    for (int customer = 0; customer < size; ++customer) groups[customer].insert(customer);
    std::vector<Cluster> clusters;
    const location::Dendrogram tree = location::average_linkage(linkage_distances(problem), size);
    for (const auto& [nodes, distance] : tree.merges) {
        CustomerSet joined;
        for (const int node : nodes) {
            if (node >= size) clusters.push_back({groups[node], distance});
            joined |= groups[node];
        }
        groups.push_back(joined);
    }
    return clusters;
}

}  // namespace depotwise::branch_price
