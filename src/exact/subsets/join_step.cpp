#include "exact/subsets/join_step.hpp"

namespace depotwise::subsets {
namespace {

/// Keeps each sum of a label of `part` and a label of `rest` that is `wanted`.
template <typename Wanted>
void offer_sums(const Fronts& own, Set part, const Fronts& earlier, Set rest, Wanted wanted,
                DominanceFilter& filter) {
    if (!wanted(own.ideal(part) + earlier.ideal(rest))) return;
    for (std::uint32_t i = 0; i < own[part].size(); ++i) {
        const Tally& first = own[part][i].tally;
        if (!wanted(first + earlier.ideal(rest))) continue;
        for (std::uint32_t j = 0; j < earlier[rest].size(); ++j) {
            const Tally sum = first + earlier[rest][j].tally;
            if (wanted(sum)) filter.offer({sum, part, i, j});
        }
    }
}

/// So that an infinite sum, which stands for no plan, is never within it.
double finite_limit(double limit) {
    return std::min(limit, std::numeric_limits<double>::max());
}

}  // namespace

JoinStep::JoinStep(const Bounds& bounds, int index, const Fronts& earlier, const Fronts& own,
                   const PricedBound& priced, const KnownScores& known)
    : bounds_(bounds),
      index_(index),
      earlier_(earlier),
      own_(own),
      priced_(priced),
      known_(known),
      priced_limit_(finite_limit(known.priced_limit(priced.price))),
      earlier_priced_(earlier.least_priced(priced.price)),
      own_priced_(own.least_priced(priced.price)) {
    for (Set set = earlier.set_count(); set-- > 0;) {
        if (!earlier[set].empty()) reached_.push_back(set);
    }
}

void JoinStep::find(Set set, Workspace& work) const {
    const Set left = (own_.set_count() - 1) ^ set;
    const Tally later = bounds_.least_later(index_, left);
    const double later_priced = priced_.later[left];
    if (later_priced == model::infinity) return;
    if (left != 0 && known_.beat(later + Tally{bounds_.least_earlier(index_ + 1, set)})) return;
    const double cheap = known_.cost_limit(model::infinity);
    const auto wanted = [&](const Tally& tally) {
        const double priced = tally.cost + priced_.price * tally.slack + later_priced;
        if (priced > priced_limit_ && tally.cost + later.cost > cheap) return false;
        return !known_.beat(tally + later) && !work.filter.covers(tally);
    };
    const int count = promising_parts(set, later, work.parts.data());
    for (const Set part : std::span(work.parts).first(count)) {
        offer_sums(own_, part, earlier_, set ^ part, wanted, work.filter);
    }
}

int JoinStep::promising_parts(Set set, const Tally& later, Set* parts) const {
    const double cost_limit = finite_limit(known_.cost_limit(later.larger_slack())) - later.cost;
    const double* own_costs = own_.least_costs().data();
    const double* earlier_costs = earlier_.least_costs().data();
    int count = 0;
    const auto consider = [&](Set rest) {
        parts[count] = set ^ rest;
        count += own_costs[set ^ rest] + earlier_costs[rest] <= cost_limit ? 1 : 0;
    };
    if (reached_.size() >= only(std::popcount(set)) / 2) {
        for_each_subset(set, consider);
    } else {
        for (const Set rest : reached_) {
            if ((rest & ~set) == 0) consider(rest);
        }
    }
    const double cheap = known_.cost_limit(model::infinity) - later.cost;
    const double priced_limit = priced_limit_ - priced_.later[(own_.set_count() - 1) ^ set];
    int kept = 0;
    for (const Set part : std::span(parts, count)) {
        const bool good = own_priced_[part] + earlier_priced_[set ^ part] <= priced_limit;
        const bool cheapest = own_costs[part] + earlier_costs[set ^ part] <= cheap;
        parts[kept] = part;
        kept += static_cast<int>(good) | static_cast<int>(cheapest);
    }
    return kept;
}

}  // namespace depotwise::subsets
