#include "location/transport.hpp"

#include <gtest/gtest.h>

#include "base/random.hpp"
#include "exact/lp/mip.hpp"

namespace depotwise::location {
namespace {

struct Table {
    std::vector<Transport::Point> points;
    std::vector<Transport::Link> links;
    std::vector<double> capacities;
};

Table random_table(base::Random& random, int points, int sites) {
    Table table;
    for (int point = 0; point < points; ++point) {
        table.points.push_back({1.0 + random.below(9), 30.0 + random.below(30)});
        for (int site = 0; site < sites; ++site) {
            if (random.chance(0.7)) table.links.push_back({point, site, 1.0 * random.below(40)});
        }
    }
    for (int site = 0; site < sites; ++site) table.capacities.push_back(random.below(25));
    return table;
}

double by_linear_program(const Table& table) {
    lp::Mip program;
    for (const auto& point : table.points) {
        const int unserved = program.add_column({"", point.unserved_cost, 0, point.amount});
        program.rows.push_back({"", {{unserved, 1}}, lp::Sense::equal, point.amount});
    }
    for (const double capacity : table.capacities)
        program.rows.push_back({"", {}, lp::Sense::at_most, capacity});
    for (const auto& link : table.links) {
        const int flow = program.add_column({"", link.unit_cost, 0, model::infinity});
        program.rows[link.point].terms.push_back({flow, 1});
        program.rows[table.points.size() + link.site].terms.push_back({flow, 1});
    }
    const std::vector<double> values = lp::solve(program, {}).values;
    double cost = 0;
    for (std::size_t column = 0; column < program.columns.size(); ++column)
        cost += program.columns[column].cost * values.at(column);
    return cost;
}

TEST(Transport, ShiftsAlongAChainOfFullSites) {
    // Both points prefer site 0, which holds one unit; the third unit has nowhere to go.
    Transport transport({{1, 20}, {2, 30}}, 2, {{0, 0, 1}, {1, 0, 1}, {0, 1, 5}, {1, 1, 2}});
    ASSERT_TRUE(transport.solve(std::vector{1.0, 1.0}));
    EXPECT_DOUBLE_EQ(transport.cost(), 20 + 1 + 2);
    const Transport::Change closing{0, 0};
    EXPECT_DOUBLE_EQ(transport.change({&closing, 1}), 20 + 2 + 30);
    transport.undo();
    EXPECT_DOUBLE_EQ(transport.cost(), 20 + 1 + 2);
}

TEST(Transport, StaysOptimalWhileSitesOpenCloseAndGrow) {
    for (int seed = 1; seed <= 12; ++seed) {
        SCOPED_TRACE(seed);
        base::Random random(seed);
        constexpr int sites = 6;
        Table table = random_table(random, 14, sites);
        Transport transport(table.points, sites, table.links);
        transport.solve(table.capacities, std::vector<double>(sites, seed % 3 * 7));
        ASSERT_NEAR(transport.cost(), by_linear_program(table), 1e-6);
        for (int trial = 0; trial < 12; ++trial) {
            Table changed = table;
            std::vector<Transport::Change> changes;
            for (int site = 0; site < sites; ++site) {
                if (!random.chance(0.3)) continue;
                changed.capacities[site] = random.chance(0.4) ? 0 : random.below(30);
                changes.push_back({site, changed.capacities[site]});
            }
            const double least = by_linear_program(changed);
            ASSERT_LE(transport.bound(changes), least + 1e-6);
            ASSERT_GT(transport.change(changes, least - 1), least - 1);
            transport.undo();
            ASSERT_NEAR(transport.change(changes), least, 1e-6);
            if (random.chance(0.5)) {
                transport.undo();
            } else {
                transport.keep();
                table = changed;
            }
        }
    }
}

}  // namespace
}  // namespace depotwise::location
