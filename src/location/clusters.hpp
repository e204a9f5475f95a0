#pragma once

#include <span>
#include <vector>

#include "model/problem.hpp"

namespace depotwise::location {

/// The customers that have an order, in groups of neighbours at any fineness. The group that is
/// widest for its demand is always the next to be halved. Customers with a penalty have a way out
/// that the others lack, so the two never share a group.
class Clusters {
public:
    /// It can then give up to `most` groups.
    Clusters(const model::Problem& problem, int most);

    /// About `count` groups, in an order that keeps near ones together.
    std::vector<std::span<const int>> groups(int count) const;

private:
    std::vector<int> customers_;
    /// Where `customers_` is cut, in the order of cutting.
    std::vector<int> cuts_;
};

}  // namespace depotwise::location
