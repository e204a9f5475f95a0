#include <fmt/core.h>

#include <set>

#include "command.hpp"
#include "depotwise/depotwise.hpp"
#include "instance_flags.hpp"
#include "io/files.hpp"
#include "io/suggest.hpp"
#include "picture_flags.hpp"
#include "report/distinct_plans.hpp"
#include "results/named_plans.hpp"

namespace depotwise::app {
namespace {

constexpr std::size_t most_differences = 5;

/// One example of each kind of violation says more than the first few, which are all alike.
std::string differences(const std::vector<Violation>& violations) {
    std::string text;
    std::set<std::string> kinds;
    for (const Violation& violation : violations) {
        if (kinds.size() == most_differences || !kinds.insert(violation.kind).second) continue;
        const auto place = violation.plan ? fmt::format("plans[{}]: ", *violation.plan) : "";
        text += fmt::format("; {}{}", place, io::printable(violation.message));
    }
    return text.substr(2);
}

void require_result_of(const Instance& instance, const Result& result) {
    if (result.plans.empty()) throw InputError("plans is empty; give a result or a design to show");
    const std::vector<Violation> violations = check(instance, result);
    if (violations.empty()) return;
    const std::string names =
        result.instance.empty() || result.instance == instance.name
            ? ""
            : fmt::format(R"(it was made for "{}", not "{}"; )", io::printable(result.instance),
                          io::printable(instance.name));
    throw InputError(
        fmt::format("the result does not belong to this instance: {}{}. Give the instance that was "
                    "solved, with the same --history and other flags for tables; `depotwise check` "
                    "lists every difference",
                    names, differences(violations)));
}

/// A result file may leave out loads and cost parts.
void recompute_details(const Instance& instance, Result& result) {
    const model::Problem problem = model::first_stage_problem(instance);
    const results::Ids ids(instance);
    if (result.recommendation)
        results::listed_design(instance, ids, report::as_plan(*result.recommendation));
    for (Plan& plan : result.plans) {
        results::listed_design(instance, ids, plan);
        if (!plan.cost && plan.routes.empty()) continue;
        Plan described = results::describe(instance, problem, ids.routes_of(plan));
        plan.cost = described.cost;
        plan.cost_parts = described.cost_parts;
        plan.depots = std::move(described.depots);
        plan.routes = std::move(described.routes);
        plan.unvisited = std::move(described.unvisited);
    }
}

class ReportCommand : public Command {
public:
    void declare(Flags& flags) override {
        instance_.declare(flags);
        flags.operand("RESULT", file_,
                      "A result file. The --deviation and --first that it records apply again.");
        flags.group("Output");
        pictures_.declare(flags, "--out");
    }

    Exit run() override {
        if (!pictures_.any()) {
            throw InputError("there is nothing to write; give --out page.html or --geojson FILE");
        }
        pictures_.protect(instance_.files());
        pictures_.protect({file_});
        Result result = read_result(file_);
        const Instance instance = instance_.load(result.options);
        io::naming_file(file_, [&] {
            require_result_of(instance, result);
            recompute_details(instance, result);
        });
        pictures_.write(instance, result);
        pictures_.announce();
        return Exit::done;
    }

private:
    InstanceFlags instance_;
    std::filesystem::path file_;
    PictureFlags pictures_;
};

const Registration<ReportCommand> report_command({
    .name = "report",
    .rank = 35,
    .summary = "Writes the page or the GeoJSON for a saved result.",
    .examples = "depotwise report examples/town.json result.json --out town.html\n"
                "depotwise report examples/benelux result.json --geojson plans.geojson",
});

}  // namespace
}  // namespace depotwise::app
