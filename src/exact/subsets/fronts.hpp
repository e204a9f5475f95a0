#pragma once

#include <algorithm>
#include <span>
#include <vector>

#include "base/parallel.hpp"
#include "exact/subsets/dominance_filter.hpp"

namespace depotwise::subsets {

/// What one thread needs to find a set's labels.
struct alignas(64) Workspace {
    DominanceFilter filter;
    Screen screen;
    /// Room for all subsets of the set.
    std::vector<Set> parts;
    std::vector<Label> batch;
    std::vector<std::size_t> batch_ends;
};

/// The threads that may share a piece of work, and when they must stop.
struct Crew {
    Crew(int threads, const base::Deadline& end) : workspaces(threads), deadline(end) {}
    int threads() const { return static_cast<int>(workspaces.size()); }

    std::vector<Workspace> workspaces;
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
    /// For each set, the least of cost plus slack at a price.
    std::vector<double> least_priced(double price) const;
    Set set_count() const { return static_cast<Set>(labels_.size()); }

    /// Gives each set in [begin, end) the labels that `find(set, workspace)` leaves in the filter.
    /// Each set is the work of one thread, so the outcome does not depend on how many there are.
    template <typename Find>
    void fill(Set begin, Set end, Crew& crew, Find find) {
        const int batches = static_cast<int>((end - begin + batch_size - 1) / batch_size);
        const std::size_t first_store = stores_.size();
        stores_.resize(first_store + batches);
        base::parallel_for(
            batches, std::min(batches / 2, crew.threads()), [&](int batch, int worker) {
                keep_to(crew.deadline);
                Workspace& work = crew.workspaces[worker];
                work.parts.resize(set_count());
                work.batch.clear();
                work.batch_ends.clear();
                const Set first = begin + batch * batch_size;
                for (Set set = first; set < std::min(end, first + batch_size); ++set) {
                    work.filter.clear();
                    find(set, work);
                    for (const Label& label : work.filter.labels()) work.batch.push_back(label);
                    work.batch_ends.push_back(work.batch.size());
                }
                stores_[first_store + batch] = work.batch;
                index(first, stores_[first_store + batch], work.batch_ends);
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
