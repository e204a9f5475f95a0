#include "bounds/clusters.hpp"

#include <array>
#include <numeric>

namespace depotwise::bounds {
namespace {

/// The points are the nodes below `count`, and each merge adds one.
struct Dendrogram {
    std::vector<std::array<int, 2>> merges;
    std::vector<int> sizes;
};

/// Follows nearest neighbours until two are each other's.
Dendrogram merge_all(std::vector<float>& distances, int count) {
    const auto at = [&](int from, int to) -> float& {
        return distances[static_cast<std::size_t>(from) * count + to];
    };
    Dendrogram tree{.sizes = std::vector<int>(count, 1)};
    std::vector<int> rows(count);
    std::iota(rows.begin(), rows.end(), 0);
    std::vector<int> node_of = rows;
    std::vector<int> chain;
    while (rows.size() > 1) {
        if (chain.empty()) chain.push_back(rows.front());
        const int last = chain.back();
        const int before = chain.size() > 1 ? chain[chain.size() - 2] : -1;
        int nearest = before;
        for (const int row : rows) {
            if (row != last && (nearest < 0 || at(last, row) < at(last, nearest))) nearest = row;
        }
        // Rounding in the averages may lead back into the chain, which must end all the same.
        if (nearest != before && std::erase(chain, nearest) == 0) {
            chain.push_back(nearest);
            continue;
        }
        std::erase(chain, nearest);
        chain.pop_back();
        const int size = tree.sizes[node_of[last]] + tree.sizes[node_of[nearest]];
        const float share = static_cast<float>(tree.sizes[node_of[last]]) / size;
        std::erase(rows, nearest);
        for (const int row : rows)
            at(row, last) = at(last, row) = share * at(last, row) + (1 - share) * at(nearest, row);
        tree.merges.push_back({node_of[last], node_of[nearest]});
        node_of[last] = static_cast<int>(tree.sizes.size());
        tree.sizes.push_back(size);
    }
    return tree;
}

}  // namespace

Hierarchy cluster(std::vector<float> distances, int count) {
    const Dendrogram tree = merge_all(distances, count);
    Hierarchy hierarchy{std::vector<int>(count),
                        std::vector<Hierarchy::Cluster>(tree.merges.size())};
    for (int index = static_cast<int>(tree.merges.size()) - 1; index >= 0; --index) {
        Hierarchy::Cluster& whole = hierarchy.clusters[index];
        const auto [first, second] = tree.merges[index];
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
