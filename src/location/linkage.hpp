#pragma once

#include <array>
#include <cstddef>
#include <numeric>
#include <vector>

namespace depotwise::location {

/// The points are the nodes below their count, and each merge adds one.
struct Dendrogram {
    struct Merge {
        std::array<int, 2> nodes;
        /// The mean distance between the points of the two.
        double distance;
    };
    std::vector<Merge> merges;
    /// By node.
    std::vector<int> sizes;
};

/// Average linkage in quadratic time, by following nearest neighbours until two are each other's.
/// `distances` is a symmetric matrix of `count` rows.
template <typename Number>
Dendrogram average_linkage(std::vector<Number> distances, int count) {
    const auto at = [&](int from, int to) -> Number& {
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
        const Number share = static_cast<Number>(tree.sizes[node_of[last]]) / size;
        tree.merges.push_back({{node_of[last], node_of[nearest]}, at(last, nearest)});
        std::erase(rows, nearest);
        for (const int row : rows)
            at(row, last) = at(last, row) = share * at(last, row) + (1 - share) * at(nearest, row);
        node_of[last] = static_cast<int>(tree.sizes.size());
        tree.sizes.push_back(size);
    }
    return tree;
}

}  // namespace depotwise::location
