#include "bounds/fleet_cover.hpp"

#include <algorithm>
#include <cmath>

#include "bounds/tuning.hpp"
#include "exact/lp/lanes.hpp"
#include "model/tolerance.hpp"

namespace depotwise::bounds {
namespace {

/// In states. It keeps a whole number of vehicles from being rounded up to one state more.
constexpr double rounding_noise = 1e-9;

DEPOTWISE_LANES void offer_upgrade(const double* before, double* after, int states, int gain,
                                   double cost) {
    int state = 0;
    for (; state < gain; ++state) after[state] = std::min(after[state], cost);
    for (; state + lp::lane_count <= states; state += lp::lane_count) {
        const lp::Lanes offered = lp::lanes_at(before + state - gain) + cost;
        const lp::Lanes held = lp::lanes_at(after + state);
        lp::lanes_at(after + state) = offered < held ? offered : held;
    }
    for (; state < states; ++state)
        after[state] = std::min(after[state], before[state - gain] + cost);
}

}  // namespace

double FleetCover::solve(const std::vector<std::vector<FleetOption>>& options, double need,
                         double vehicle_room) {
    const int sites = static_cast<int>(options.size());
    // Each site starts from its cheapest option, so that only those with more room matter.
    double cost = 0;
    chosen_.clear();
    work_ = 0;
    for (const auto& own : options) {
        if (own.empty()) return model::infinity;
        const auto cheapest = std::ranges::min_element(own, {}, &FleetOption::cost);
        chosen_.push_back(static_cast<int>(cheapest - own.begin()));
        cost += cheapest->cost;
        need -= cheapest->room;
    }
    if (need <= 0) return cost;
    const double step =
        vehicle_room / std::clamp(std::floor(tuning.location.cover_states * vehicle_room / need),
                                  1.0, tuning.location.most_states_per_vehicle);
    const int missing = static_cast<int>(std::ceil(need / step - (sites + 1) * rounding_noise));
    if (missing <= 0) return cost;

    const int states = missing + 1;
    table_.assign(static_cast<std::size_t>(sites + 1) * states, model::infinity);
    table_[0] = 0;
    upgrades_.resize(sites);
    for (int site = 0; site < sites; ++site) {
        const double* before = &table_[static_cast<std::size_t>(site) * states];
        double* after = &table_[static_cast<std::size_t>(site + 1) * states];
        std::copy_n(before, states, after);
        const FleetOption& start = options[site][chosen_[site]];
        upgrades_[site].clear();
        for (int index = chosen_[site] + 1; index < std::ssize(options[site]); ++index) {
            const FleetOption& option = options[site][index];
            const double gain = std::ceil((option.room - start.room) / step - rounding_noise);
            const Upgrade upgrade{index, static_cast<int>(std::min<double>(gain, missing)),
                                  option.cost - start.cost};
            if (upgrade.gain <= 0 || upgrade.cost >= after[missing]) continue;
            upgrades_[site].push_back(upgrade);
            offer_upgrade(before, after, states, upgrade.gain, upgrade.cost);
            work_ += states;
        }
    }
    int state = missing;
    for (int site = sites - 1; site >= 0; --site) {
        const double* before = &table_[static_cast<std::size_t>(site) * states];
        double least = before[state];
        int gain = 0;
        for (const Upgrade& upgrade : upgrades_[site]) {
            const double total = before[std::max(0, state - upgrade.gain)] + upgrade.cost;
            if (total >= least) continue;
            least = total;
            gain = upgrade.gain;
            chosen_[site] = upgrade.option;
        }
        state = std::max(0, state - gain);
    }
    return cost + table_.back();
}

}  // namespace depotwise::bounds
