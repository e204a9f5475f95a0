#pragma once

#include <optional>

#include "depotwise/instance.hpp"

namespace depotwise::io {

/// Rules that options set in an instance, and that a result records.
struct RuleChanges {
    std::optional<int> max_depots;
    bool split_large_orders = false;
    std::optional<double> gamma;
    std::optional<double> time_deviation;
    std::optional<double> cost_deviation;
    std::optional<int> travel_gamma;

    void apply_to(Instance& instance) const {
        if (max_depots) instance.max_depots = max_depots;
        instance.split_large_orders |= split_large_orders;
        if (gamma) instance.gamma = gamma;
        Travel& travel = instance.travel;
        travel.time_deviation = time_deviation.value_or(travel.time_deviation);
        travel.cost_deviation = cost_deviation.value_or(travel.cost_deviation);
        if (travel_gamma) travel.gamma = travel_gamma;
    }
};

/// Copies those that are set. ReadOptions, Input and RunOptions have the same members for them.
void copy_rule_changes(const auto& from, auto& to) {
    const auto copy = [](const auto& given, auto& target) {
        if (given) target = given;
    };
    copy(from.max_depots, to.max_depots);
    copy(from.split_large_orders, to.split_large_orders);
    copy(from.gamma, to.gamma);
    copy(from.time_deviation, to.time_deviation);
    copy(from.cost_deviation, to.cost_deviation);
    copy(from.travel_gamma, to.travel_gamma);
}

}  // namespace depotwise::io
