// Written against release 0.1. Run it in a copy of this folder.
#include <cmath>
#include <cstdio>
#include <depotwise/depotwise.hpp>

namespace {

namespace dw = depotwise;

int failures = 0;

void expect(bool holds, const char* what) {
    if (holds) return;
    std::printf("failed: %s\n", what);
    ++failures;
}

bool near(std::optional<double> value, double expected) {
    return value && std::abs(*value - expected) < 1e-6;
}

/// One vehicle carries both nominal demands for 10 + 5 + 12; the worst case takes two.
dw::Instance two_shops() {
    return {
        .name = "two shops",
        .vehicle = {.capacity = 10, .cost = 5, .max_duration = 100, .speed = 1},
        .depots = {{.id = "Hub",
                    .position = dw::Position{0, 0},
                    .opening_cost = 10,
                    .capacity = 50,
                    .vehicle_cost = std::nullopt,
                    .max_vehicles = 3,
                    .open = false}},
        .customers = {{.id = "Ann", .position = dw::Position{3, 0}, .demand = 4, .deviation = 2},
                      {.id = "Bob",
                       .position = dw::Position{3, 4},
                       .demand = 5,
                       .deviation = 2,
                       .penalty = std::nullopt,
                       .expected = true,
                       .probability = 1,
                       .service_time = 1}},
        .travel = {.scale = 1, .rounding = dw::Rounding::none, .matrix = {}},
        .geographic = false};
}

void solve_and_evaluate() {
    const std::atomic<bool> stop = false;
    const dw::Options options{.rho = {0, 1},
                              .whole_frontier = false,
                              .slack = dw::SlackMeasure::shortfall,
                              .method = dw::Method::automatic,
                              .inequalities = dw::Inequalities::all,
                              .scenarios = 5,
                              .correlation = 0.5,
                              .time_limit = 60,
                              .iterations = 1000,
                              .seed = 2,
                              .threads = 1,
                              .stop = &stop,
                              .progress = [](std::string_view, double) {}};
    const dw::Result result = dw::solve(two_shops(), options);
    const dw::Plan& cheap = result.plans.at(0);
    expect(near(result.nominal_cost, 27) && near(result.strict_cost, 36), "the ends");
    expect(near(cheap.slack, 3) && cheap.status == dw::Status::optimal, "the cheap plan");
    expect(cheap.depots.at(0).vehicles == 1 && cheap.routes.at(0).customers.size() == 2, "routes");
    expect(result.frontier_complete && result.frontier.size() == 2, "the frontier");

    const dw::Result tested = dw::evaluate(two_shops(), result, {.days = {{"busy", {6, 7}}}});
    const dw::Evaluation days = tested.plans.at(0).evaluation.value_or(dw::Evaluation{});
    expect(days.failed_pct == 100 && days.days.at(0).unserved_demand == 6, "a given day");

    dw::write(two_shops(), "written-instance.json");
    dw::write(tested, "written-result.json");
    expect(dw::read("written-instance.json") == two_shops(), "an instance's file");
    expect(dw::to_json(dw::read_result("written-result.json")) == dw::to_json(tested),
           "a result's");
}

template <typename Kind>
bool refuses(double capacity) {
    dw::Instance instance = two_shops();
    instance.vehicle.capacity = capacity;
    try {
        dw::solve(instance);
    } catch (const dw::Error& error) {
        return dynamic_cast<const Kind*>(&error) != nullptr;
    }
    return false;
}

}  // namespace

int main() try {
    solve_and_evaluate();
    expect(refuses<dw::InputError>(-1) && refuses<dw::InfeasibleError>(1), "errors");
    const std::vector<dw::Violation> violations =
        dw::check(dw::read("instance.json"), dw::read_result("result.json"));
    expect(violations.empty(), "the saved files");
    return failures;
} catch (const std::exception& error) {
    std::puts(error.what());
    return 1;
}
