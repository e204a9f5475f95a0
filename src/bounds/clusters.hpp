#pragma once

#include <span>
#include <vector>

namespace depotwise::bounds {

/// Points joined two groups at a time, the nearest on average first. Each cluster is a range of
/// `order`, and comes after its parts; the last holds every point.
struct Hierarchy {
    struct Cluster {
        int begin = 0;
        /// Where its second part begins.
        int middle = 0;
        int end = 0;
        /// -1 for the last.
        int parent = -1;
    };
    std::vector<int> order;
    std::vector<Cluster> clusters;
};

/// Average linkage, in quadratic time. `distances` is a symmetric matrix of `count` rows.
Hierarchy cluster(std::vector<float> distances, int count);

}  // namespace depotwise::bounds
