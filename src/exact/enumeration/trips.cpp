#include "exact/enumeration/trips.hpp"

#include <algorithm>
#include <array>
#include <cmath>

#include "exact/enumeration/drive.hpp"

namespace depotwise::enumeration {
namespace {

/// Paths from the site. Each set has a cell for each group that may be the last, and an origin is
/// the path before and that group.
class Paths {
public:
    Paths(const Context& context, int depot, int type)
        : stops_(context.stops),
          type_(context.problem.type(type)),
          site_(context.problem.terms_of_site(depot)),
          table_(Drive::width, context.meter) {
        const model::Problem& problem = context.problem;
        // Times that nothing depends on would only keep more labels apart.
        const bool timed = duration_counts(type_) || has_timed_orders(problem) ||
                           site_.window.latest < model::infinity;
        std::vector<int> places;
        for (const Group& group : stops_.groups()) {
            const int customer = group.customers.front();
            places.push_back(problem.place_of(customer));
            visits_.push_back(Drive::stop(problem.customers[customer].service_time,
                                          problem.terms_of_order(customer).window));
        }
        places.push_back(depot);
        visits_.push_back(Drive::stop(0, {0, site_.window.latest}));
        legs_.reserve(places.size() * places.size());
        for (const int to : places) {
            for (const int from : places) {
                legs_.push_back(
                    {(*problem.travel)(from, to), timed ? problem.travel_time(type, from, to) : 0});
            }
        }
    }

    const Table& table() const { return table_; }

    /// The sets must come in turn.
    void extend_to(Set set, bool fits) {
        for (int last = 0; last < home_; ++last) {
            const Group& group = stops_.groups()[last];
            if (fits && (set & group.field) != 0) {
                continue_paths(set - group.one, last, [&](const Drive& drive, int path) {
                    offer(table_, drive, {path, last});
                });
            }
            table_.seal();
        }
    }

    /// Only now is it known when loading may begin.
    void close(Set set, Table& trips) const {
        const Drive loading = Drive::stop(
            site_.loading_time, {std::max(site_.window.earliest, stops_.release_time(set))});
        continue_paths(set, home_, [&](const Drive& drive, int path) {
            if (loading.in_time_for(drive)) offer(trips, loading.then(drive), {path});
        });
    }

private:
    struct Leg {
        double cost;
        double time;
    };

    void offer(Table& table, const Drive& drive, Origin origin) const {
        if (!drive.within_limits_of(type_)) return;
        std::array<double, Drive::width> label{};
        drive.write(label.data());
        table.offer(label.data(), origin);
    }

    void continue_paths(Set set, int next, const auto& take) const {
        const Drive& visit = visits_[next];
        const Leg* legs = &legs_[next * visits_.size()];
        const auto drive_on = [&](const Drive& drive, const Leg& leg, int path) {
            if (std::isinf(leg.cost)) return;
            const Drive arrived = drive.after_leg(leg.cost, leg.time);
            if (model::fits(arrived.finish, visit.latest_start)) take(arrived.then(visit), path);
        };
        if (set == 0)
            drive_on({.finish = site_.window.earliest + site_.loading_time}, legs[home_], -1);
        for (int last = 0; last < home_; ++last) {
            for (const int path : table_.front(std::size_t{set} * home_ + last))
                drive_on(Drive::in(table_[path]), legs[last], path);
        }
    }

    const Stops& stops_;
    const model::VehicleType& type_;
    const model::SiteTerms& site_;
    /// The site's number, after those of the groups.
    int home_ = static_cast<int>(stops_.groups().size());
    std::vector<Drive> visits_;
    std::vector<Leg> legs_;
    Table table_;
};

}  // namespace

bool has_timed_orders(const model::Problem& problem) {
    return std::ranges::any_of(problem.order_terms, [](const model::OrderTerms& terms) {
        return terms.window != Window{} || terms.release_time > 0;
    });
}

Trips::Trips(const Context& context, int depot, int type) : table_(Drive::width, context.meter) {
    const Stops& stops = context.stops;
    Paths paths(context, depot, type);
    for (Set set = 0; set <= stops.all(); ++set) {
        const bool fits = set != 0 && stops.fit(set, context.problem.type(type)) &&
                          stops.fit(set, context.problem, depot);
        context.meter.count(stops.groups().size());
        paths.extend_to(set, fits);
        if (fits) paths.close(set, table_);
        table_.seal();
    }
    for (int trip = 0; trip < table_.size(); ++trip) {
        for (int path = table_.origin(trip).first; path >= 0;) {
            const Origin& step = paths.table().origin(path);
            visits_.push_back(static_cast<std::uint8_t>(step.second));
            path = step.first;
        }
        starts_.push_back(static_cast<int>(visits_.size()));
    }
}

std::vector<int> Trips::groups_on(int trip) const {
    return {visits_.rend() - starts_[trip + 1], visits_.rend() - starts_[trip]};
}

}  // namespace depotwise::enumeration
