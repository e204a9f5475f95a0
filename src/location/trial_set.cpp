#include "location/trial_set.hpp"

#include <algorithm>

#include "base/random.hpp"

namespace depotwise::location {
namespace {

constexpr std::size_t most_known_sets = 100'000;
/// A trial that takes more work than this is worth remembering.
constexpr double memorable_work = 2000;
constexpr double work_per_trial = 60;

std::uint64_t key_of(int site) {
    return base::Random(site).next();
}

}  // namespace

void Shortlist::offer(Entry entry) {
    if (!(entry.value < threshold())) return;
    if (std::ranges::find(entries_, entry.key, &Entry::key) != entries_.end()) return;
    entries_.insert(std::ranges::upper_bound(entries_, entry.value, {}, &Entry::value),
                    std::move(entry));
    if (std::ssize(entries_) > count_) entries_.pop_back();
}

TrialSet::TrialSet(const Estimate& estimate, const Demand& demand)
    : estimate_(estimate),
      demand_(demand),
      position_(demand.capacities.size(), -1),
      spare_(-demand.required()) {
    for (int site = 0; site < std::ssize(position_); ++site) {
        if (demand.capacities[site] > 0 || estimate.problem().depots[site].forced_open) flip(site);
    }
    needs_all_ = spare_ < 0;
}

bool TrialSet::is_free(int site) const {
    return demand_.capacities[site] > 0 && !estimate_.problem().depots[site].forced_open;
}

bool TrialSet::relink(int groups, const base::Deadline& deadline) {
    std::vector<double> prices;
    if (transport_) {
        prices = transport_->prices();
        past_work_ += transport_->work();
    }
    std::vector<double> capacities(position_.size());
    // Summed anew, since a huge rent that has come and gone leaves no digits.
    opening_ = 0;
    for (const int site : open_) {
        capacities[site] = demand_.capacities[site];
        opening_ += estimate_.problem().depots[site].opening_cost;
    }
    known_.clear();
    transport_.reset();
    transport_.emplace(estimate_.transport(demand_, capacities, groups, prices, deadline));
    return !deadline.passed();
}

Transport::Change TrialSet::change_of(int site) const {
    return {site, is_open(site) ? 0 : demand_.capacities[site]};
}

double TrialSet::opening_change(int site) const {
    return (is_open(site) ? -1 : 1) * estimate_.problem().depots[site].opening_cost;
}

void TrialSet::flip(int site) {
    opening_ += opening_change(site);
    spare_ += (is_open(site) ? -1 : 1) * demand_.capacities[site];
    key_ ^= key_of(site);
    if (!is_open(site)) {
        position_[site] = static_cast<int>(open_.size());
        return open_.push_back(site);
    }
    position_[open_.back()] = position_[site];
    open_[std::exchange(position_[site], -1)] = open_.back();
    open_.pop_back();
}

double TrialSet::bound_flipping(int site) {
    const Transport::Change change = change_of(site);
    return opening_ + opening_change(site) + transport_->bound({&change, 1});
}

bool TrialSet::try_flipping(std::span<const int> sites, double bar, Shortlist& shortlist) {
    past_work_ += work_per_trial;
    double opening = opening_;
    double spare = spare_;
    std::uint64_t key = key_;
    changes_.clear();
    for (const int site : sites) {
        changes_.push_back(change_of(site));
        opening += opening_change(site);
        spare += (is_open(site) ? -1 : 1) * demand_.capacities[site];
        key ^= key_of(site);
    }
    const double cutoff = std::max(bar, shortlist.threshold());
    if (spare < 0 || opening > cutoff) return false;
    if (const auto known = known_.find(key); known != known_.end() && known->second > cutoff)
        return false;

    const double work_before = transport_->work();
    const double value = opening + transport_->change(changes_, cutoff - opening);
    if (transport_->work() - work_before > memorable_work && known_.size() < most_known_sets)
        known_[key] = value;
    const bool kept = value < bar;
    const bool listed = value < shortlist.threshold();
    kept ? transport_->keep() : transport_->undo();
    if (!kept && !listed) return false;
    const double opening_before = opening_;
    for (const int site : sites) flip(site);
    if (listed) shortlist.offer({value, key_, open_});
    if (kept) return true;
    for (const int site : sites) flip(site);
    opening_ = opening_before;
    return false;
}

}  // namespace depotwise::location
