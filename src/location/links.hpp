#pragma once

#include "location/estimate.hpp"

namespace depotwise::location {

/// The links between sites and groups of customers that an estimate needs around one set of depots.
class Links {
public:
    /// The set is that of the sites with a capacity.
    Links(const Estimate& estimate, const Demand& demand, std::span<const double> capacities,
          int groups);

    /// Links each group to its cheapest depots at these prices of capacity, and to the sites around
    /// them. Returns how many groups lacked their cheapest.
    int add_cheapest_at(std::span<const double> prices);
    /// Not yet solved.
    Transport transport() const;
    /// In the units of `Transport::work`.
    double work() const { return work_; }

private:
    struct Sample {
        int customer = 0;
        double weight = 0;
    };
    struct Link {
        int site = 0;
        /// The share of the group that must be served and cannot be from here.
        float out_of_reach = 0;
        /// Of the others.
        double unit_cost = 0;
    };
    struct Group {
        std::vector<Sample> sample;
        double amount = 0;
        std::vector<Link> links;

        int centre() const { return sample[sample.size() / 2].customer; }
    };

    Group sampled(std::span<const int> members) const;
    void link_near_sites();
    void link(Group& group, int site);
    void find_hosts();
    double price_of_required() const;

    const Estimate& estimate_;
    const model::Problem& problem_;
    const Demand& demand_;
    const DepotSet open_;
    const PlaceIndex depots_;
    std::vector<Group> groups_;
    /// For each depot, the sites that have it as their nearest.
    std::vector<std::vector<int>> hosted_;
    /// For each group in turn, the depots that it may be linked to for their price.
    std::vector<int> candidates_;
    double work_ = 0;
};

}  // namespace depotwise::location
