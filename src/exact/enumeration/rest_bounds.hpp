#pragma once

#include <array>
#include <span>
#include <vector>

#include "exact/enumeration/site_plans.hpp"
#include "model/frontier.hpp"

namespace depotwise::enumeration {

/// The least that the rest of a plan adds to some weighted sums of cost and slack. It lets a site
/// be opened again and again, and ignores the counts that sites share.
class RestBounds {
public:
    /// The rest is served by these sites' tables, or left out, and costs `fixed_cost` besides.
    RestBounds(const Context& context, std::span<const Table* const> sites, double fixed_cost);

    /// Sets the plans to beat.
    void aim_below(const model::Frontier& known);
    /// Whether a label for these stops could be part of a plan that none of those covers.
    bool promising(Set served, const double* label) const;
    /// How much dearer than the best a plan with this site must be, as a ratio in its best sum.
    double regret_of(const Table& site) const;

private:
    /// Cost alone, then more and more weight on slack, and last slack alone.
    static constexpr std::size_t sum_count = 6;
    using Sums = std::array<double, sum_count>;

    struct Corner {
        double slack;
        Sums sums;
    };

    Sums sums_of(double cost, double slack) const;
    Sums completed(Set served, const double* label) const;
    std::vector<Sums> single_steps(const Context& context,
                                   std::span<const Table* const> sites) const;

    Set all_;
    Sums slack_weights_{};
    /// For each set that is left.
    std::vector<Sums> least_;
    /// A plan that no known one covers lies below one of these in both cost and slack.
    std::vector<Corner> corners_;
};

}  // namespace depotwise::enumeration
