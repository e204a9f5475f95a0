#pragma once

#include <cstdint>
#include <optional>
#include <span>
#include <unordered_map>

#include "location/estimate.hpp"

namespace depotwise::location {

/// The best distinct sets met so far.
class Shortlist {
public:
    struct Entry {
        double value = 0;
        std::uint64_t key = 0;
        /// In no order.
        std::vector<int> sites;
    };

    explicit Shortlist(int count) : count_(count) {}

    /// A set must be worth less than this to enter.
    double threshold() const {
        return std::ssize(entries_) < count_ ? model::infinity : entries_.back().value;
    }
    void offer(Entry entry);
    /// The best first.
    const std::vector<Entry>& entries() const { return entries_; }

private:
    int count_;
    std::vector<Entry> entries_;
};

/// A set of depots with its estimate, to which changes can be tried.
class TrialSet {
public:
    /// It starts with every site that can deliver. Call `relink` before anything else.
    TrialSet(const Estimate& estimate, const Demand& demand);

    /// Builds the estimate around the present set, on so many groups. False if time ran out.
    bool relink(int groups, const base::Deadline& deadline);

    /// Opens the closed ones of these sites and closes the open ones, if the value then is below
    /// `bar`. Either way the new set is offered to the shortlist.
    bool try_flipping(std::span<const int> sites, double bar, Shortlist& shortlist);
    /// The value would be no less than this with the site flipped.
    double bound_flipping(int site);

    double value() const { return opening_ + transport_->cost(); }
    const Demand& demand() const { return demand_; }
    /// The capacity beyond the demand that must be served.
    double spare() const { return spare_; }
    double opening() const { return opening_; }
    /// In no order.
    const std::vector<int>& open() const { return open_; }
    bool is_open(int site) const { return position_[site] >= 0; }
    /// Whether the site may open and close.
    bool is_free(int site) const;
    /// Whether all sites together can deliver no more than they must.
    bool needs_all() const { return needs_all_; }
    Shortlist::Entry entry() const { return {value(), key_, open_}; }
    const Transport& transport() const { return *transport_; }
    double work() const { return past_work_ + transport_->work(); }

private:
    void flip(int site);
    Transport::Change change_of(int site) const;
    double opening_change(int site) const;

    const Estimate& estimate_;
    const Demand& demand_;
    std::optional<Transport> transport_;
    std::vector<int> open_;
    std::vector<int> position_;
    std::uint64_t key_ = 0;
    double opening_ = 0;
    /// The open depots' capacity beyond what must be delivered.
    double spare_ = 0;
    bool needs_all_ = false;
    /// Lower bounds on the sets that took shortest paths to judge.
    std::unordered_map<std::uint64_t, double> known_;
    std::vector<Transport::Change> changes_;
    double past_work_ = 0;
};

}  // namespace depotwise::location
