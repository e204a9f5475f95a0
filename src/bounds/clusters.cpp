#include "bounds/clusters.hpp"

#include <utility>

#include "location/linkage.hpp"

namespace depotwise::bounds {

Hierarchy cluster(std::vector<float> distances, int count) {
    const location::Dendrogram tree = location::average_linkage(std::move(distances), count);
    Hierarchy hierarchy{std::vector<int>(count),
                        std::vector<Hierarchy::Cluster>(tree.merges.size())};
    for (int index = static_cast<int>(tree.merges.size()) - 1; index >= 0; --index) {
        Hierarchy::Cluster& whole = hierarchy.clusters[index];
        const auto [first, second] = tree.merges[index].nodes;
        whole.middle = whole.begin + tree.sizes[first];
        whole.end = whole.middle + tree.sizes[second];
        const auto place = [&](int node, int begin) {
            if (node < count) {
                hierarchy.order[begin] = node;
            } else {
                hierarchy.clusters[node - count] = {.begin = begin, .parent = index};
            }
        };
        place(first, whole.begin);
        place(second, whole.middle);
    }
    return hierarchy;
}

}  // namespace depotwise::bounds
