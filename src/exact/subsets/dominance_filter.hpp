#pragma once

#include <algorithm>
#include <array>
#include <span>
#include <vector>

#include "exact/subsets/sets.hpp"

namespace depotwise::subsets {

/// What a part of a plan adds to it. A plan's slack is the larger of its two sums of slack.
struct Tally {
    double cost = 0;
    double slack = 0;
    /// Under `flow`, the inner gamma of routes plus the overload of depots. Else zero.
    double inner_slack = 0;

    double larger_slack() const { return std::max(slack, inner_slack); }
    bool at_most(const Tally& other) const {
        // Without short circuits: one branch is easier to predict than three.
        return (static_cast<int>(cost <= other.cost) & static_cast<int>(slack <= other.slack) &
                static_cast<int>(inner_slack <= other.inner_slack)) != 0;
    }
    Tally with_noise() const {
        return {cost * rounding_noise, slack * rounding_noise, inner_slack * rounding_noise};
    }
    friend Tally operator+(const Tally& a, const Tally& b) {
        return {a.cost + b.cost, a.slack + b.slack, a.inner_slack + b.inner_slack};
    }
};

/// One way to deal with a set: label `own` of `part` in one table, and label `rest` of the
/// other customers in another.
struct Label {
    Tally tally;
    Set part = 0;
    std::uint32_t own = 0;
    std::uint32_t rest = 0;
};

/// Keeps those of the labels offered that no other is as good as.
class DominanceFilter {
public:
    bool covers(const Tally& tally) const {
        const Tally lenient = tally.with_noise();
        for (const Label& kept : labels_) {
            if (kept.tally.at_most(lenient)) return true;
        }
        return false;
    }
    void offer(const Label& label) {
        if (!covers(label.tally)) keep(label);
    }
    const std::vector<Label>& labels() const { return labels_; }
    void clear() { labels_.clear(); }

private:
    void keep(const Label& label);

    std::vector<Label> labels_;
};

/// Drops most of a large batch of sums without a branch, before a `DominanceFilter` sees the
/// others. A grid over both slacks holds the least cost in each cell; a sum goes if a cell that is
/// lower in both is cheaper.
class Screen {
public:
    /// Starts a batch, in which no sum may pass `cost_limit`. The grid is finest for slacks up to
    /// `range`.
    void reset(double cost_limit, double range, bool inner_slack);

    /// Adds each sum of a label of `part` and a label of the rest.
    void add_sums(Set part, std::span<const Label> own, std::span<const Label> rest) {
        if (const std::size_t needed = count_ + own.size() * rest.size(); needed > sums_.size()) {
            sums_.resize(2 * needed);
        }
        Sum* sum = sums_.data() + count_;
        const Axis rows = rows_;
        const Axis columns = columns_;
        for (const Label& first : own) {
            const Tally base = first.tally;
            const auto own_index = static_cast<std::uint32_t>(&first - own.data());
            for (std::uint32_t index = 0; index < rest.size(); ++index) {
                const Tally tally = base + rest[index].tally;
                int cell = rows.step_of(tally.slack);
                if (columns.steps > 1) cell += rows.steps * columns.step_of(tally.inner_slack);
                least_[cell] = std::min(least_[cell], tally.cost);
                *sum++ = {tally.cost, cell, part, own_index, index};
            }
        }
        count_ = sum - sums_.data();
    }

    struct Sum {
        double cost;
        int cell;
        Set part;
        std::uint32_t own;
        std::uint32_t rest;
    };
    /// The sums that may be undominated, in the order in which they came.
    std::span<const Sum> survivors();

private:
    struct Axis {
        int steps = 1;
        double scale = 0;
        /// Step 0 is for no slack at all.
        int step_of(double slack) const {
            return static_cast<int>(std::min(slack * scale, steps - 2.0)) + (slack > 0 ? 1 : 0);
        }
    };

    Axis rows_;
    Axis columns_;
    std::array<double, 256> least_{};
    std::vector<Sum> sums_;
    std::size_t count_ = 0;
};

}  // namespace depotwise::subsets
