#include <fmt/format.h>

#include <algorithm>
#include <sstream>

#include "api/check.hpp"
#include "api/listening.hpp"
#include "api/what_if.hpp"
#include "options/declarations.hpp"
#include "results/named_plans.hpp"
#include "tasks/run_options.hpp"
#include "tasks/tasks.hpp"

namespace depotwise::tasks {
namespace {

void declare_pictures(Parameters& parameters, std::string_view page_option, Outputs& outputs) {
    parameters(
        {page_option, "FILE", "Writes a page with the trade-off and a map, as one HTML file."},
        outputs.report);
    parameters({"geojson", "FILE", "Writes the plans' depots, routes and customers for a GIS."},
               outputs.geojson);
}

void declare_outputs(Parameters& parameters, Outputs& outputs) {
    parameters.group("Output");
    parameters({"out", "FILE",
                "Writes the result, with its routes and days: a workbook if the name ends in "
                ".xlsx, else JSON."},
               outputs.out);
    parameters({"csv_dir", "DIR", "Writes the workbook's tables as CSV files."}, outputs.csv_dir);
    declare_pictures(parameters, "report", outputs);
}

void write_and_announce(const Instance& instance, const Result& result, Outputs outputs,
                        const InstanceSource& source, const Listener& listener) {
    outputs.roads = source.roads();
    write(instance, result, outputs, listener);
    if (outputs.report.empty()) return;
    api::note(listener,
              fmt::format("The page is {}; open it in a browser.", outputs.report.string()));
}

/// Each value is one id, or ids between commas; an id may itself hold a comma.
std::vector<std::string> site_ids(const Instance& instance,
                                  const std::vector<std::string>& values) {
    std::vector<std::string> ids;
    for (const auto& value : values) {
        if (value.empty() || std::ranges::count(instance.depots, value, &Depot::id) > 0) {
            ids.push_back(value);
            continue;
        }
        std::istringstream list(value);
        for (std::string id; std::getline(list >> std::ws, id, ',');) ids.push_back(id);
    }
    return ids;
}

/// `evaluate` would refuse these too, but cannot name their file.
void require_designs_of(const Instance& instance, const Result& given) {
    if (given.plans.empty()) throw InputError("plans is empty; give a plan or a design to test");
    const results::Ids ids(instance);
    for (const Plan& plan : given.plans) results::listed_design(instance, ids, plan);
}

/// Tells the run's own warnings, and records the time limit as the user gave it.
Answer answer_of(Input input, Result result, const Options& given, const Host& host) {
    for (const auto& text : std::span(result.warnings).subspan(input.warnings.size()))
        api::warn(host.listener, text);
    if (given.time_limit) result.options.time_limit = given.time_limit;
    return {std::move(input.instance), std::move(result)};
}

}  // namespace

void ResultTask::save(const Answer& answer, const Host& host) const {
    write_and_announce(answer.instance, answer.result, outputs, source, host.listener);
}

void Solve::declare(Parameters& parameters) {
    source.declare(parameters);
    parameters.group("Recommendation");
    options::each_recommendation_option(options, parameters);
    auto& take_level = parameters.named("service_level").take;
    take_level = [own = take_level](const std::string& text) {
        own(text.substr(0, text.size() - (text.ends_with('%') ? 1 : 0)));
    };
    start.declare(parameters,
                  {"start", "FILE",
                   "Goes on from an earlier result or from today's design, and shows what changing "
                   "it would gain. The service level is then that result's, or 95, by default."});
    parameters.group("Plans");
    options::each_plan_option(options, parameters);
    parameters.allow_word("rho", "all", options.whole_frontier);
    declare_days_and_limits(parameters, options, source);
    declare_outputs(parameters, outputs);
}

Answer Solve::run(const Host& host) {
    api::require_safe_outputs(outputs, source.files());
    RunOptions earlier;
    if (start.given()) {
        options.start = std::make_shared<const Result>(start.load());
        earlier.greenfield = options.start->options.greenfield;
        // Only a result may give way to the next one; a design is the user's own work.
        if (options.start->frontier.empty()) api::require_safe_outputs(outputs, start.files());
        api::require_safe_pictures("report", outputs, start.files());
    }
    Input input = source.load(host, api::UnusedOptions::refuse, earlier);
    options.open = site_ids(input.instance, options.open);
    options.closed = site_ids(input.instance, options.closed);
    // `solve` would refuse it too, but cannot name the file.
    start.naming([&] { api::start_of(input.instance, options); });
    Result result = solve(input, options_for_work(options, input, host));
    return answer_of(std::move(input), std::move(result), options, host);
}

void Evaluate::declare(Parameters& parameters) {
    source.declare(parameters);
    designs.declare_operand(
        parameters,
        {"result", "FILE",
         R"(A result, or a design such as {"depots": [{"id": "D1", "vehicles": 2}]}.)"});
    declare_days_and_limits(parameters, options, source);
    declare_outputs(parameters, outputs);
}

Answer Evaluate::run(const Host& host) {
    api::require_safe_outputs(outputs, source.files());
    Result result = designs.load();
    Input input = source.load(host, api::UnusedOptions::refuse, result.options);
    designs.naming([&] { require_designs_of(input.instance, result); });
    result = api::evaluate_on(host.cluster, input, std::move(result),
                              options_for_work(options, input, host));
    return answer_of(std::move(input), std::move(result), options, host);
}

void Check::declare(Parameters& parameters) {
    source.declare(parameters);
    saved.declare_operand(
        parameters, {"result", "RESULT",
                     "A result file. The changes to the instance that it records apply again."});
}

std::vector<Violation> Check::run(const Host& host) {
    result = saved.load();
    const Input input = source.load(host, api::UnusedOptions::ignore, result.options);
    return api::check_with_history(input.instance, result, input.history);
}

void Report::declare(Parameters& parameters) {
    source.declare(parameters);
    saved.declare_operand(
        parameters, {"result", "RESULT",
                     "A result file. The changes to the instance that it records apply again."});
    parameters.group("Output");
    declare_pictures(parameters, "out", outputs);
}

void Report::run(const Host& host) {
    if (outputs.report.empty() && outputs.geojson.empty()) {
        throw InputError("there is nothing to write; give `out` page.html or `geojson` FILE");
    }
    api::require_safe_pictures("out", outputs, source.files());
    api::require_safe_pictures("out", outputs, saved.files());
    Result result = saved.load();
    const Instance instance =
        source.load(host, api::UnusedOptions::ignore, result.options).instance;
    result = saved.naming([&] { return verified(instance, std::move(result)); });
    write_and_announce(instance, result, outputs, source, host.listener);
}

}  // namespace depotwise::tasks
