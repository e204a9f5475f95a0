#pragma once

#include <vector>

#include "base/random.hpp"
#include "depotwise/instance.hpp"
#include "model/plan.hpp"
#include "model/tolerance.hpp"

namespace depotwise::test {

struct Gaps {
    double share = 0.7;
    /// What the matrix says where there is no road.
    double spelling = model::infinity;
    bool two_way = false;
};

/// The instance with roads taken away at random, but for those that `planted` drives.
inline Instance with_gaps(Instance instance, const Gaps& gaps, std::uint64_t seed,
                          const model::Plan& planted = {}) {
    const model::TravelCosts whole(instance);
    const int places = whole.places();
    std::vector<double>& matrix = instance.travel.matrix;
    matrix.assign(static_cast<std::size_t>(places) * places, gaps.spelling);
    instance.travel.scale = 1;
    instance.travel.rounding = Rounding::none;
    const auto build = [&](int from, int to) {
        matrix[from * places + to] = whole(from, to);
        if (gaps.two_way) matrix[to * places + from] = whole(to, from);
    };
    base::Random random(seed, 3);
    for (int from = 0; from < places; ++from) {
        for (int to = gaps.two_way ? from : 0; to < places; ++to) {
            if (to == from || !random.chance(gaps.share)) build(from, to);
        }
    }
    for (const model::Route& route : planted.routes) {
        int from = route.depot;
        for (const int customer : route.customers) {
            const int to = static_cast<int>(instance.depots.size()) + customer;
            build(from, to);
            from = to;
        }
        build(from, route.depot);
    }
    return instance;
}

}  // namespace depotwise::test
