#include "report/shown_roads.hpp"

#include <fmt/format.h>

#include "io/json/json.hpp"
#include "io/roads/polyline.hpp"
#include "report/distinct_plans.hpp"
#include "results/named_plans.hpp"

namespace depotwise::report {

std::vector<std::vector<Position>> shown_paths(const Instance& instance, const Result& result) {
    const results::Ids ids(instance);
    std::vector<std::vector<Position>> paths;
    const auto add = [&](const std::vector<Route>& routes) {
        for (const Route& route : routes) {
            auto& path = paths.emplace_back();
            const auto visit = [&](const auto& places, int index) {
                if (index < 0) return;
                if (const auto& position = places[index].position) path.push_back(*position);
            };
            visit(instance.depots, ids.depot(route.depot));
            for (const auto& id : route.customers) visit(instance.customers, ids.customer(id));
            visit(instance.depots, ids.depot(route.depot));
        }
    };
    if (const auto& advice = result.recommendation) {
        add(advice->routes);
        if (advice->typical_day) add(advice->typical_day->routes);
        if (advice->busy_day) add(advice->busy_day->routes);
    }
    for (const PlanRow& row : distinct_rows(result)) add(row.plan->routes);
    return paths;
}

std::vector<Position> along_roads(const std::vector<Position>& places,
                                  const io::RoadShapes& roads) {
    std::vector<Position> line;
    for (const Position& place : places) {
        if (!line.empty()) {
            const auto road = roads.between(line.back(), place);
            line.insert(line.end(), road.begin(), road.end());
        }
        line.push_back(place);
    }
    return line;
}

std::string roads_json(const io::RoadShapes& roads) {
    std::string legs;
    for (const auto& [leg, line] : roads.lines) {
        const auto& [from, to] = leg;
        legs += fmt::format("{}[[{},{}],[{},{}],{}]", legs.empty() ? "" : ",", from.lon, from.lat,
                            to.lon, to.lat, io::json_string(io::encoded_polyline(line)));
    }
    return '[' + legs + ']';
}

}  // namespace depotwise::report
