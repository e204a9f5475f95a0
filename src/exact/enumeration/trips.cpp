#include "exact/enumeration/trips.hpp"

#include <algorithm>

namespace depotwise::enumeration {
namespace {

/// Paths from the site. Each set has a cell for each group that may be the last, and an origin is
/// the path before and that group.
class Paths {
public:
    Paths(const Context& context, int depot, const Drives& drives)
        : stops_(context.stops),
          site_(context.problem.terms_of_site(depot)),
          drives_(drives),
          table_(drives.width(), context.meter) {
        std::vector<int> places;
        for (const Group& group : stops_.groups())
            places.push_back(context.problem.place_of(group.customers.front()));
        places.push_back(depot);
        steps_.resize(places.size() * places.size() * drives.width());
        for (int to = 0; to <= home_; ++to) {
            write_visit(context.problem, to, stop_.data());
            for (const int from : places) {
                double* step = &steps_[possible_.size() * drives.width()];
                possible_.push_back(
                    static_cast<char>(drives.write_leg(from, places[to], path_.data()) &&
                                      drives.join(path_.data(), stop_.data(), step)));
            }
        }
        drives.write_stop(0, {site_.window.earliest + site_.loading_time}, departure_.data());
    }

    const Table& table() const { return table_; }

    /// The sets must come in turn.
    void extend_to(Set set, bool fits) {
        for (int last = 0; last < home_; ++last) {
            const Group& group = stops_.groups()[last];
            if (fits && (set & group.field) != 0) {
                continue_paths(set - group.one, last, [&](int path) {
                    table_.offer(path_.data(), {path, last});
                });
            }
            table_.seal();
        }
    }

    /// Only now is it known when loading may begin.
    void close(Set set, Table& trips) {
        drives_.write_stop(site_.loading_time,
                           {std::max(site_.window.earliest, stops_.release_time(set))},
                           stop_.data());
        continue_paths(set, home_, [&](int path) {
            if (drives_.join(stop_.data(), path_.data(), trip_.data()))
                trips.offer(trip_.data(), {path});
        });
    }

private:
    using Row = std::vector<double>;

    void write_visit(const model::Problem& problem, int to, double* drive) const {
        if (to == home_) return drives_.write_stop(0, {0, site_.window.latest}, drive);
        const int customer = stops_.groups()[to].customers.front();
        drives_.write_stop(problem.customers[customer].service_time,
                           problem.terms_of_order(customer).window, drive);
    }

    /// Calls `take` with each path through the set that can go on to `next`, which is then in
    /// `path_`.
    void continue_paths(Set set, int next, const auto& take) {
        const auto drive_on = [&](const double* drive, int from, int path) {
            const std::size_t step = next * (home_ + std::size_t{1}) + from;
            if (possible_[step] != 0 &&
                drives_.join(drive, &steps_[step * path_.size()], path_.data()))
                take(path);
        };
        if (set == 0) drive_on(departure_.data(), home_, -1);
        for (int last = 0; last < home_; ++last) {
            for (const int path : table_.front(std::size_t{set} * home_ + last))
                drive_on(table_[path], last, path);
        }
    }

    const Stops& stops_;
    const model::SiteTerms& site_;
    const Drives& drives_;
    /// The site's number, after those of the groups.
    int home_ = static_cast<int>(stops_.groups().size());
    /// For each end and then each start, the drive of that leg and of the visit after it.
    Row steps_;
    std::vector<char> possible_;
    Row departure_ = Row(drives_.width());
    Row stop_ = departure_;
    Row path_ = departure_;
    Row trip_ = departure_;
    Table table_;
};

}  // namespace

Trips::Trips(const Context& context, int depot, int type, const Drives& drives)
    : table_(drives.width(), context.meter) {
    const Stops& stops = context.stops;
    Paths paths(context, depot, drives);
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
