#include <algorithm>
#include <limits>

#include "api/listening.hpp"
#include "model/tolerance.hpp"
#include "options/thesis_declarations.hpp"
#include "tasks/run_options.hpp"
#include "tasks/tasks.hpp"

namespace depotwise::tasks {

void Compare::declare(Parameters& parameters) {
    source.declare(parameters);
    declare_days_and_limits(parameters, options, source);
    parameters.group("Output");
    parameters({"out", "FILE", "Writes the comparison as JSON."}, out);
}

Comparison Compare::run(const Host& host) {
    api::require_json_name(out);
    api::require_safe_output("out", out, source.files());
    const Input input = source.load(host, api::UnusedOptions::refuse);
    Comparison comparison = compare(input, options_for_work(options, input, host));
    for (const auto& warning : comparison.warnings) api::warn(host.listener, warning);
    if (!out.empty()) io::write_file(out, to_json(comparison));
    return comparison;
}

void Generate::declare(Parameters& parameters) {
    options::each_generate_option(options, parameters);
    parameters({"out", "FILE", "Writes the instance here in place of printing it."}, out);
}

Instance Generate::run(const Host& host) const {
    api::require_safe_output("out", out, {});
    Instance instance = generate(options, host.listener);
    if (!out.empty()) write(instance, out);
    return instance;
}

void Export::declare(Parameters& parameters) {
    source.declare(parameters);
    parameters.group("Model");
    options::each_export_option(options, parameters);
    parameters.named("model").required = true;
    parameters({"out", "FILE", "The file to write, ending in .lp or .mps."}, out).required = true;
}

void Export::run(const Host& host) {
    api::require_safe_output("out", out, source.files());
    export_model(source.load(host, api::UnusedOptions::ignore).instance, out, options);
    if (options.model == FlowModelKind::light && !options.budget) {
        api::warn(host.listener,
                  "without `budget` the model asks for the least slack at any cost; a result of "
                  "`solve` gives the budget of each rho");
    }
}

void RunStudy::declare(Parameters& parameters) {
    parameters.group("Experiment");
    options::each_experiment_option(options, parameters);
    parameters.allow_word("table", "all", all_tables);
    for (Parameter& parameter : parameters.all()) {
        parameter.take = [this, own = parameter.take](const std::string& text) {
            experiment_given = true;
            own(text);
        };
    }
    parameters.group("Limits");
    options::each_limit_option(options, parameters);
    parameters.group("Output");
    options::each_file_option(options, parameters);
}

Study RunStudy::run(const Host& host) {
    if (experiment_given && !options.merge.empty()) {
        throw InputError(
            "`merge` takes the experiment from its files; leave out its other options");
    }
    if (all_tables) {
        options.table = {3, 4, 5, 6, 7, 8, 9, 10};
        if (options.prins.empty()) std::erase(options.table, study::benchmark_table);
    }
    if (options.time_limit) {
        options.time_limit = std::max(*options.time_limit - (base::now() - host.start),
                                      std::numeric_limits<double>::min());
    }
    options.stop = host.begin_work(model::infinity);
    options.progress = host.progress;
    return api::run_study_on(host.cluster, options, host.listener);
}

}  // namespace depotwise::tasks
