#pragma once

#include <map>
#include <optional>
#include <vector>

#include "exact/branch_price/depot_sets.hpp"
#include "exact/branch_price/node.hpp"

namespace depotwise::branch_price {

/// The most depots and customers together for which even the cheap bound is worked out.
inline constexpr int most_places = 1500;

/// What all the questions about one problem share. A Tree answers one of them.
class Prover {
public:
    using Settings = branch_price::Settings;

    Prover(const model::Problem& problem, Settings settings);

    /// What earlier questions proved about the plans of these depots within the scope.
    double known_bound(const std::vector<int>& sites, const Scope& scope) const;
    Lesson start_for(const std::vector<int>& sites, const Scope& scope) const;
    void learn(const Node& root, const Scope& scope);

    const model::Problem& problem;
    const Settings settings;
    const Resolution resolution;
    const Geometry geometry;
    /// Absent if there are too many customers to price routes.
    const std::optional<Network> network;

private:
    struct Memory {
        /// By limit on slack.
        std::map<double, double> bounds;
        Lesson lesson;
    };

    std::map<std::vector<int>, Memory> memories_;
    std::size_t remembered_routes_ = 0;
};

}  // namespace depotwise::branch_price
