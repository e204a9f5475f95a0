#include <gmock/gmock.h>

#include <numeric>

#include "base/random.hpp"
#include "bounds/fleet_cover.hpp"
#include "bounds/walks.hpp"
#include "support/towns.hpp"

namespace depotwise::bounds {
namespace {

using model::infinity;

TEST(Clusters, JoinTheNearestFirstAndAreRangesOfTheOrder) {
    const std::vector<float> line{0, 50, 1, 53, 200};
    std::vector<float> distances;
    for (const float from : line) {
        for (const float to : line) distances.push_back(std::abs(from - to));
    }
    const Hierarchy hierarchy = cluster(distances, 5);
    std::vector<std::vector<int>> sets;
    for (const Hierarchy::Cluster& own : hierarchy.clusters) {
        sets.emplace_back(hierarchy.order.begin() + own.begin, hierarchy.order.begin() + own.end);
        std::ranges::sort(sets.back());
    }
    EXPECT_EQ(sets, (std::vector<std::vector<int>>{{0, 2}, {1, 3}, {0, 1, 2, 3}, {0, 1, 2, 3, 4}}));
}

TEST(FleetCover, BuysTheCheapestRoomThatCoversTheNeed) {
    const std::vector<std::vector<FleetOption>> options{{{}, {50, 10, 1}, {60, 20, 2}, {70, 25, 3}},
                                                        {{}, {-5, 10, 1}, {40, 20, 2}}};
    FleetCover cover;
    EXPECT_EQ(cover.solve(options, 10, 10), -5);
    EXPECT_EQ(cover.solve(options, 20, 10), 40);
    EXPECT_EQ(cover.solve(options, 30, 10), 55);
    EXPECT_THAT(cover.chosen(), testing::ElementsAre(2, 1));
    EXPECT_EQ(cover.solve(options, 31, 10), 65);
    EXPECT_EQ(cover.solve(options, 46, 10), infinity);
}

/// Tries every route from a site, and keeps for each stop the least worth for each level.
struct EveryRoute {
    void extend(std::vector<int>& route, double worth, int level) {
        if (!route.empty()) {
            const double whole =
                worth + terms.legs[route.back()][lane] + terms.load_terms[level][lane];
            for (const int stop : route) least[stop] = std::min(least[stop], whole / level);
        }
        for (int stop = 0; stop < graph.stop_count(); ++stop) {
            if (level + terms.weights[stop] > terms.levels || std::ranges::count(route, stop) > 0)
                continue;
            const double way = route.empty() ? terms.legs[stop][lane]
                                             : graph.arcs[graph.arc_index(route.back(), stop)];
            route.push_back(stop);
            extend(route, worth + way - terms.prices[stop][lane], level + terms.weights[stop]);
            route.pop_back();
        }
    }

    const RouteGraph& graph;
    const WalkTerms& terms;
    int lane = 0;
    std::vector<double> least = std::vector(graph.stops.size(), infinity);
};

// With enough stops for far arcs and several blocks, which the exact frontiers are too small for.
TEST(Walks, AreNeverWorthMoreThanTheBestRouteThroughAStop) {
    const model::Problem problem =
        model::first_stage_problem(test::towns(3, 36, sites_at_once, 100));
    const RouteGraph graph(problem, Relaxation(problem));
    ASSERT_EQ(graph.stop_count(), 36);
    PricedArcs arcs;
    arcs.assign(graph, graph.arcs);
    base::Random random(5);
    std::vector<int> weights(graph.stops.size());
    for (int& weight : weights) weight = 2 + random.below(4);
    const std::vector<PerSite<Fixed>> by_stop(weights.size());
    WalkTerms terms{arcs, weights, 10, by_stop, by_stop, std::vector<PerSite<float>>(11)};
    for (int lane = 0; lane < sites_at_once; ++lane) {
        for (int stop = 0; stop < graph.stop_count(); ++stop) {
            terms.legs[stop][lane] = graph.legs[lane][graph.stops[stop]];
            terms.prices[stop][lane] = graph.fixed(random.between(-5, 15.0 * lane));
        }
        for (auto& term : terms.load_terms)
            term[lane] = static_cast<float>(random.between(-10, 10) / graph.unit);
    }
    Walks walks;
    walks.solve(graph, terms, {});
    int equal = 0;
    for (int lane = 0; lane < sites_at_once; ++lane) {
        ASSERT_TRUE(walks.in_range(lane));
        EveryRoute routes{graph, terms, lane};
        std::vector<int> route;
        routes.extend(route, 0, 0);
        for (int stop = 0; stop < graph.stop_count(); ++stop) {
            const double below = graph.unit * (routes.least[stop] - walks.least_ratio(lane, stop));
            EXPECT_GT(below, -1e-4) << lane << ", " << stop;
            equal += below < 1e-4 ? 1 : 0;
            walks.trace(lane, stop, weights, route);
            int level = 0;
            for (const int visited : route) level += weights[visited];
            EXPECT_EQ(level, walks.level(lane, stop));
        }
    }
    EXPECT_GT(equal, sites_at_once * graph.stop_count() / 4);
}

}  // namespace
}  // namespace depotwise::bounds
