// Checks the `flow` optimum of each reference instance: by `auto`, and up to 8 customers by `mip`.
// Usage: bench_mip_reference [FOLDER], by default tests/data/reference.

#include <fmt/format.h>

#include <cmath>
#include <set>

#include "depotwise/depotwise.hpp"
#include "io/files.hpp"
#include "io/json/json.hpp"
#include "io/names.hpp"

namespace {

using namespace depotwise;

bool reproduces(const Instance& instance, const io::Json& slack_by_rho, Method method) {
    Options options{.rho = {}, .slack = SlackMeasure::flow, .method = method, .scenarios = 0};
    options.time_limit = 3600;
    for (const auto& rho : slack_by_rho.parts->keys) options.rho.push_back(std::stod(rho));
    const Result result = solve(instance, options);
    bool same = true;
    for (std::size_t index = 0; index < result.plans.size(); ++index) {
        const Plan& plan = result.plans[index];
        const double expected = slack_by_rho.parts->items[index].number;
        same = same && plan.status == Status::optimal &&
               std::abs(plan.slack.value_or(-1) - expected) < 1e-5;
    }
    fmt::print("{:<20}{:<6}{:>9.3f} s  {}\n", instance.name, io::name_of(method),
               result.statistics.seconds, same ? "equal and proven" : "DIFFERS");
    return same;
}

}  // namespace

int main(int count, char** words) try {
    const std::filesystem::path folder = count > 1 ? words[1] : "tests/data/reference";
    const std::set<std::filesystem::path> files(std::filesystem::directory_iterator(folder), {});
    bool all_same = true;
    for (const auto& file : files) {
        if (file.stem().extension() != ".expected") continue;
        const io::Json expected = io::parse_json(io::read_file(file));
        const io::Json* slack_by_rho = expected.find("flow_slack_by_rho");
        if (slack_by_rho == nullptr) continue;
        const Instance instance = read(folder / file.stem().replace_extension(".json"));
        all_same &= reproduces(instance, *slack_by_rho, Method::automatic);
        if (instance.customers.size() <= 8) {
            all_same &= reproduces(instance, *slack_by_rho, Method::mip);
        }
    }
    return all_same ? 0 : 1;
} catch (const std::exception& error) {
    fmt::print(stderr, "{}\n", error.what());
    return 2;
}
