#include "io/roads/shapes.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <set>
#include <sstream>

#include "io/cells/words.hpp"
#include "io/roads/cache.hpp"
#include "io/roads/polyline.hpp"
#include "io/roads/progress.hpp"
#include "io/roads/server.hpp"

namespace depotwise::io {
namespace {

class ShapeFetch {
public:
    explicit ShapeFetch(const RoadOptions& options)
        : server_(options),
          cache_(options, server_.address()),
          progress_(options, "routes' lines") {}

    RoadShapes fetch(const std::vector<std::vector<Position>>& paths,
                     std::vector<std::string>& warnings) {
        std::vector<std::vector<RoadPoint>> routes;
        routes.reserve(paths.size());
        for (const auto& path : paths) routes.push_back(want(path));
        cache_.each(RoadCache::Kind::lines, [&](std::string_view text) { recall(text); });
        try {
            for (const auto& route : routes) fetch_along(route);
        } catch (const ServerFailure& failure) {
            warnings.push_back(fmt::format(
                "{}: {} drawn straight, as the server of `roads` failed: {}",
                server_.address().shown,
                counted(missing_.size(), "leg") + (missing_.size() == 1 ? " is" : " are"),
                failure.what()));
        }
        if (!fetched_.empty()) cache_.keep(RoadCache::Kind::lines, fetched_);
        if (!cache_.warning().empty()) warnings.push_back(cache_.warning());
        return std::move(shapes_);
    }

private:
    std::vector<RoadPoint> want(const std::vector<Position>& path) {
        std::vector<RoadPoint> route;
        for (const Position position : path) {
            const auto point = RoadPoint::at(position);
            if (!route.empty() && route.back() == point) continue;
            if (!route.empty()) missing_.emplace(route.back(), point);
            route.push_back(point);
        }
        return route;
    }

    /// The cache has a line for each leg: its two points, and the polyline after a colon.
    void recall(std::string_view text) {
        std::istringstream lines{std::string(text)};
        RoadShapes::Leg leg;
        auto& [from, to] = leg;
        for (std::string code; lines >> from.lon >> from.lat >> to.lon >> to.lat >> code;) {
            if (!missing_.contains(leg)) continue;
            if (auto line = decoded_polyline(std::string_view(code).substr(1)))
                take(leg, std::move(*line));
        }
    }

    void take(const RoadShapes::Leg& leg, std::vector<Position> line) {
        missing_.erase(leg);
        shapes_.lines[leg] = std::move(line);
    }

    /// One request for each run of legs that are still missing.
    void fetch_along(std::span<const RoadPoint> route) {
        while (route.size() > 1) {
            std::size_t legs = 0;
            while (legs < most_legs_ && legs + 1 < route.size() &&
                   missing_.contains({route[legs], route[legs + 1]}))
                ++legs;
            if (legs > 0 && !fetch_run(route.first(legs + 1))) continue;
            route = route.subspan(std::max<std::size_t>(legs, 1));
        }
        progress_.tell(shapes_.lines.size(), shapes_.lines.size() + missing_.size());
    }

    /// False if it is too long, and the runs are then shorter.
    bool fetch_run(std::span<const RoadPoint> points) {
        auto lines = server_.route(points);
        if (!lines) {
            most_legs_ = (points.size() - 1) / 2;
            if (most_legs_ == 0) throw ServerFailure("it finds even one leg too many");
            return false;
        }
        for (std::size_t leg = 0; leg < lines->size(); ++leg) {
            const RoadPoint from = points[leg];
            const RoadPoint to = points[leg + 1];
            fetched_ += fmt::format("{} {} {} {} :{}\n", from.lon, from.lat, to.lon, to.lat,
                                    encoded_polyline((*lines)[leg]));
            take({from, to}, std::move((*lines)[leg]));
        }
        return true;
    }

    RoadServer server_;
    RoadCache cache_;
    FetchProgress progress_;
    RoadShapes shapes_;
    std::set<RoadShapes::Leg> missing_;
    /// For the cache.
    std::string fetched_;
    std::size_t most_legs_ = 50;
};

}  // namespace

RoadShapes fetch_shapes(const std::vector<std::vector<Position>>& paths, const RoadOptions& options,
                        std::vector<std::string>& warnings) {
    return ShapeFetch(options).fetch(paths, warnings);
}

}  // namespace depotwise::io
