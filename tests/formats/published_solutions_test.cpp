#include <gtest/gtest.h>

#include <fstream>
#include <sstream>

#include "depotwise/depotwise.hpp"
#include "model/evaluator.hpp"
#include "model/fleet.hpp"
#include "support/paths.hpp"

namespace depotwise::test {
namespace {

/// The depot and type of each vehicle. These files list equal vehicles together.
std::vector<model::Route> vehicles_of(const Instance& instance) {
    std::vector<model::Route> vehicles;
    const auto types = model::types_of(instance);
    for (int depot = 0; depot < std::ssize(instance.depots); ++depot) {
        const int here =
            instance.depots[depot].max_vehicles.value_or(std::ssize(instance.customers));
        for (int type = 0; type < std::ssize(types); ++type)
            vehicles.insert(vehicles.end(), types[type].count.value_or(here), {depot, {}, type});
    }
    return vehicles;
}

/// Route k is vehicle k, nodes count from 0, and a depot within a route is a reload.
model::Plan published_plan(const Instance& instance, const std::filesystem::path& file) {
    const std::vector<model::Route> vehicles = vehicles_of(instance);
    const auto depots = static_cast<int>(instance.depots.size());
    model::Plan plan;
    std::ifstream lines(file);
    std::size_t vehicle = 0;
    for (std::string line; std::getline(lines, line) && line.starts_with("Route");) {
        model::Route trip = vehicles.at(vehicle++);
        std::istringstream nodes(line.substr(line.find(':') + 1) + " 0");
        for (int node = 0; nodes >> node;) {
            if (node >= depots) {
                trip.customers.push_back(node - depots);
            } else if (!trip.customers.empty()) {
                plan.routes.push_back(trip);
                trip.customers.clear();
                ++trip.trip;
            }
        }
    }
    return plan;
}

TEST(PublishedSolutions, KeepEveryRuleAtTheirPublishedCost) {
    const auto folder = benchmark_path("routing");
    SKIP_WITHOUT(folder);
    std::ifstream rows(folder / "best-known.csv");
    std::string set, file, customers, best;
    std::getline(rows, set);
    int files = 0;
    for (; std::getline(rows, set, ',') && std::getline(rows, file, ',') &&
           std::getline(rows, customers, ',') && std::getline(rows, best);
         ++files) {
        auto path = folder / set / file;
        const Instance instance = read(path);
        const model::PlanEvaluation published =
            model::evaluate_plan(model::first_stage_problem(instance),
                                 published_plan(instance, path.replace_extension("sol")));
        EXPECT_TRUE(published.breaches.empty()) << file;
        // The mixed fleets' totals were published rounded.
        EXPECT_NEAR(published.parts.score().cost, std::stod(best), set == "hfvrp" ? 1 : 1e-6)
            << file;
    }
    EXPECT_GT(files, 50);
}

}  // namespace
}  // namespace depotwise::test
