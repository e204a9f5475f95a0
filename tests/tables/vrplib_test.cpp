#include "io/benchmarks/vrplib.hpp"

#include "fixture.hpp"

namespace depotwise::test {
namespace {

const std::string three_nodes =
    "NAME : three\nTYPE : CVRP\nDIMENSION : 3\nCAPACITY : 9\nEDGE_WEIGHT_TYPE : EUC_2D\n"
    "NODE_COORD_SECTION\n1 0 0\n2 3 4\n3 6 1\nDEMAND_SECTION\n1 4\n2 0\n3 "
    "5\nDEPOT_SECTION\n2\n-1\nEOF\n";

std::string with_header(const std::string& lines) {
    return replaced(three_nodes, "NODE_COORD_SECTION", lines + "\nNODE_COORD_SECTION");
}

TEST(Vrplib, ReadsNodesFleetAndDuration) {
    const auto read =
        io::instance_from_vrplib(with_header("VEHICLES: 2\nDISTANCE: 50\nSERVICE_TIME: 3"));
    EXPECT_TRUE(
        read.depots ==
        (std::vector<Depot>{{.id = "D1", .position = {{3, 4}}, .max_vehicles = 2, .open = true}}));
    EXPECT_TRUE(read.customers.at(1) ==
                (Customer{.id = "C2", .position = {{6, 1}}, .demand = 5, .service_time = 3}));
    EXPECT_TRUE(read.vehicle == (Vehicle{.capacity = 9, .max_duration = 50}));
    EXPECT_EQ(read.travel.rounding, Rounding::nearest);
    EXPECT_EQ(io::instance_from_vrplib(replaced(three_nodes, "EUC", "CEIL")).travel.rounding,
              Rounding::up);
}

TEST(Vrplib, EachMatrixFormatGivesOneMatrixWithTheDepotFirst) {
    for (const auto* weights :
         {"FULL_MATRIX\nEDGE_WEIGHT_SECTION\n99 1 2\n1 99 3\n2 3 99",
          "LOWER_ROW\nEDGE_WEIGHT_SECTION\n1 2 3", "UPPER_ROW\nEDGE_WEIGHT_SECTION\n1 2 3",
          "LOWER_DIAG_ROW\nEDGE_WEIGHT_SECTION\n0 1 0 2 3 0",
          "UPPER_DIAG_ROW\nEDGE_WEIGHT_SECTION\n0 1 2 0 3 0",
          "UPPER_DIAG_COL\nEDGE_WEIGHT_SECTION\n0 1 0 2 3 0"}) {
        const auto text = replaced(three_nodes, "EUC_2D",
                                   std::string("EXPLICIT\nEDGE_WEIGHT_FORMAT: ") + weights);
        EXPECT_EQ(io::instance_from_vrplib(text).travel.matrix,
                  (std::vector<double>{0, 1, 3, 1, 0, 2, 3, 2, 0}))
            << weights;
    }
}

TEST(Vrplib, NamesWhatItCannotTake) {
    for (const auto& [text, part] : std::vector<std::pair<std::string, std::string>>{
             {with_header("TIME_WINDOW_SECTION\n1 0 9"), "it needs 3 lines of 3"},
             {replaced(three_nodes, "CVRP", "VRPB"), "backhauls"},
             {replaced(three_nodes, "CVRP", "TSP"), "\"TSP\""},
             {replaced(three_nodes, "EUC_2D", "GEO"), "\"GEO\""},
             {replaced(with_header("VEHICLES: 0"), "-1", "1"), "VEHICLES"},
             {replaced(three_nodes, "3 6 1", "2 6 1"), "number 2 twice"},
             {replaced(three_nodes, "3 6 1", "3 6 x"), "line 9"},
             {replaced(three_nodes, "3 5\n", ""), "DEMAND_SECTION has 4 numbers"},
             {three_nodes.substr(0, three_nodes.find("DEPOT")), "DEPOT_SECTION is missing"}}) {
        const auto& file = text;
        EXPECT_TRUE(mentions(refusal_of([&] { io::instance_from_vrplib(file); }), {part}));
    }
}

TEST(Vrplib, PublishedFilesGiveTheirOptima) {
    SKIP_WITHOUT(benchmark_path("vrplib"));
    const auto cost_of = [](const std::string& name) {
        return solve(read(benchmark_path("vrplib/" + name)),
                     {.rho = {0}, .scenarios = 0, .iterations = 20'000, .threads = 1})
            .nominal_cost;
    };
    EXPECT_EQ(cost_of("E-n13-k4.vrp"), 247);
    EXPECT_EQ(cost_of("A-n32-k5.vrp"), 784);
}

}  // namespace
}  // namespace depotwise::test
