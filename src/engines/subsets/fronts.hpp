#pragma once

#include <algorithm>
#include <span>
#include <vector>

#include "base/parallel.hpp"
#include "engines/subsets/sets.hpp"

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
class Sieve {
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
    /// Offers each sum of a label of `part` and a label of the rest, if it is `wanted`.
    template <typename Wanted>
    void offer_sums(Set part, std::span<const Label> own, std::span<const Label> rest,
                    Wanted wanted) {
        for (std::uint32_t i = 0; i < own.size(); ++i) {
            for (std::uint32_t j = 0; j < rest.size(); ++j) {
                const Tally sum = own[i].tally + rest[j].tally;
                if (!covers(sum) && wanted(sum)) keep({sum, part, i, j});
            }
        }
    }
    const std::vector<Label>& labels() const { return labels_; }
    void clear() { labels_.clear(); }

private:
    void keep(const Label& label);

    std::vector<Label> labels_;
};

/// What a piece of work may use.
struct Means {
    int threads = 1;
    base::Deadline deadline;
};

/// For each set of customers, the labels that no other is as good as. At first there are none.
class Fronts {
public:
    explicit Fronts(int customers);

    std::span<const Label> operator[](Set set) const { return labels_[set]; }
    /// The least of each sum over a set's labels; infinite if it has none.
    const Tally& ideal(Set set) const { return ideals_[set]; }
    /// The ideal costs once more, close together for the loops that read nothing else.
    const std::vector<double>& least_costs() const { return least_costs_; }
    Set set_count() const { return static_cast<Set>(labels_.size()); }

    /// Gives each set in [begin, end) the labels that `find(set, sieve, scratch)` offers.
    /// `scratch` has room for all subsets of the set. Each set is the work of one thread, so
    /// the outcome does not depend on how many there are.
    template <typename Find>
    void fill(Set begin, Set end, const Means& means, Find find) {
        const int batches = static_cast<int>((end - begin + batch_size - 1) / batch_size);
        const std::size_t first_store = stores_.size();
        stores_.resize(first_store + batches);
        const int threads = std::clamp(batches / 2, 1, means.threads);
        std::vector<std::vector<Set>> scratch(threads, std::vector<Set>(std::bit_ceil(end)));
        base::parallel_for(batches, threads, [&](int batch, int worker) {
            keep_to(means.deadline);
            const Set low = begin + batch * batch_size;
            const Set high = std::min(end, low + batch_size);
            std::vector<Label> store;
            std::vector<std::size_t> ends(high - low);
            Sieve sieve;
            for (Set set = low; set < high; ++set) {
                sieve.clear();
                find(set, sieve, scratch[worker].data());
                store.insert(store.end(), sieve.labels().begin(), sieve.labels().end());
                ends[set - low] = store.size();
            }
            stores_[first_store + batch] = std::move(store);
            index(low, stores_[first_store + batch], ends);
        });
    }

    // The spans point into the stores, which a move leaves in place and a copy would not.
    Fronts(Fronts&&) = default;
    Fronts& operator=(Fronts&&) = default;

private:
    static constexpr Set batch_size = 256;

    void index(Set first, const std::vector<Label>& store, const std::vector<std::size_t>& ends);

    std::vector<std::vector<Label>> stores_;
    std::vector<std::span<const Label>> labels_;
    std::vector<Tally> ideals_;
    std::vector<double> least_costs_;
};

}  // namespace depotwise::subsets
