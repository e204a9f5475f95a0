#pragma once

#include <cstdint>
#include <span>
#include <utility>
#include <vector>

#include "base/deadline.hpp"
#include "model/tolerance.hpp"

namespace depotwise::location {

/// The links looked at in the time of one iteration of the routing search.
inline constexpr double work_per_iteration = 1000;

/// The transportation problem from sites to points of demand, kept optimal while sites open and
/// close. Each full site has a price, and each point is served where cost plus price is least.
/// A change is mended by shortest paths from the sites that it touched, so its work is local
/// wherever there is spare capacity nearby.
class Transport {
public:
    struct Point {
        double amount = 0;
        /// For each unit that no site delivers. It must be finite.
        double unserved_cost = 0;
    };
    /// A site can serve only the points that it is linked to.
    struct Link {
        int point = 0;
        int site = 0;
        double unit_cost = 0;
    };
    /// A capacity of zero closes the site.
    struct Change {
        int site = 0;
        double capacity = 0;
    };

    Transport(std::vector<Point> points, int sites, std::vector<Link> links);

    /// Solves anew, with `prices` as a first guess. Returns false if the deadline cut it short.
    bool solve(std::span<const double> capacities, std::span<const double> prices = {},
               const base::Deadline& deadline = {});

    /// A lower bound on the cost after changes to different sites. It is exact where no capacity
    /// binds, and much quicker than making them.
    double bound(std::span<const Change> changes);
    /// The cost after the changes, or some value above `cutoff` as soon as it is sure to be.
    /// `keep`, only in the first case, or `undo` must follow.
    double change(std::span<const Change> changes, double cutoff = model::infinity);
    void keep();
    void undo();

    double cost() const { return cost_; }
    /// The cost if each point could have its cheapest link.
    double least_cost() const;
    double capacity(int site) const { return sites_[site].capacity; }
    /// What a further unit of capacity would save; zero for a closed site.
    std::vector<double> prices() const;

    /// The links of a site and of a point, by rising cost.
    int links_of_site(int site) const { return static_cast<int>(sites_[site].arcs.size()); }
    int point_at(int site, int rank) const { return arcs_[sites_[site].arcs[rank]].point; }
    int links_of_point(int point) const { return first_[point + 1] - first_[point] - 1; }
    int site_at(int point, int rank) const { return arcs_[first_[point] + rank].site; }
    double unit_cost_at(int point, int rank) const { return arcs_[first_[point] + rank].unit_cost; }
    int points() const { return static_cast<int>(points_.size()); }

    /// About the links looked at so far, for limits that do not depend on the clock.
    double work() const { return static_cast<double>(work_); }
    void add_work(double work) { work_ += static_cast<std::int64_t>(work); }

private:
    struct Arc : Link {
        double flow = 0;
    };
    /// A unit moves from one arc to another of the same point.
    struct Shift {
        int from = -1;
        int to = -1;
    };
    struct Site {
        double capacity = 0;
        double load = 0;
        /// Infinite while it is closed.
        double price = model::infinity;
        std::vector<int> arcs;
        bool listed = false;
        /// The price that `bound` would open it at.
        double opening_price = 0;
        double distance = 0;
        Shift way;
        std::int64_t reached_at = 0;
    };
    struct Trial {
        double price = 0;
        std::int64_t set_at = 0;
    };

    double priced(int arc) const { return arcs_[arc].unit_cost + sites_[arcs_[arc].site].price; }
    std::span<const int> open_arcs(int point) const {
        return std::span(open_).subspan(first_[point], open_count_[point]);
    }
    int cheapest_arc(int point) const;
    double trial_price(int point) const;
    double bound_closing(int site, double price);
    double bound_opening(const Change& change);

    void set(double& value, double to);
    void link_in(int site);
    void link_out(int site);
    void watch(int site);
    void shift(Shift shift, double amount);
    void reseat(int point);

    double excess(int site) const { return sites_[site].load - sites_[site].capacity; }
    bool overloaded(int site) const { return excess(site) > negligible_; }
    bool has_room(int site) const { return excess(site) < -negligible_; }
    double dual_value() const;
    double balance(double cutoff, const base::Deadline& deadline);
    template <bool outward>
    void augment(int source);
    template <bool outward>
    std::pair<int, double> shortest_path(int source);

    std::vector<Point> points_;
    /// Last comes a site without limit for what goes unserved.
    std::vector<Site> sites_;
    /// Point by point from `first_`, and last for each its arc to that site.
    std::vector<Arc> arcs_;
    std::vector<int> first_;
    /// Laid out likewise: each point's arcs to open sites.
    std::vector<int> open_;
    std::vector<int> open_count_;
    /// For each point, an arc that has flow.
    std::vector<int> holder_;
    double cost_ = 0;
    double negligible_ = 0;

    /// The sites whose load may not suit their price.
    std::vector<int> watched_;
    std::vector<std::pair<double*, double>> old_values_;
    std::vector<std::pair<int, int>> old_holders_;
    std::vector<int> opened_;
    std::vector<int> closed_;

    std::vector<Trial> trials_;
    std::vector<std::pair<double, int>> takers_;
    std::vector<std::pair<double, int>> heap_;
    std::vector<int> settled_;
    std::int64_t stamp_ = 0;
    std::int64_t work_ = 0;
};

}  // namespace depotwise::location
