#include "depotwise/thesis.hpp"

#include <fmt/format.h>

#include <cctype>

#include "api/input.hpp"
#include "api/listening.hpp"
#include "io/files.hpp"
#include "options/thesis_declarations.hpp"
#include "report/text_table.hpp"
#include "thesis/compare.hpp"
#include "thesis/flow_export.hpp"
#include "thesis/study/generator.hpp"

namespace depotwise {
namespace api {
namespace {

thesis::ModelFormat model_format_of(const std::filesystem::path& file) {
    std::string ending = file.extension().string();
    for (char& c : ending) c = static_cast<char>(std::tolower(static_cast<unsigned char>(c)));
    if (ending == ".lp") return thesis::ModelFormat::lp;
    if (ending == ".mps") return thesis::ModelFormat::mps;
    throw InputError(file.string() + ": the name of `out` sets the format; end it in .lp or .mps");
}

}  // namespace
}  // namespace api

Comparison compare(const Instance& instance, const Options& options) {
    Comparison comparison = thesis::compare(instance, options);
    for (Plan* plan :
         {&comparison.locate_then_route, &comparison.static_routes, &comparison.two_stage}) {
        // These speak of a frontier, which a comparison does not have.
        plan->rho = plan->budget = plan->over_nominal_pct = std::nullopt;
        plan->cost_bound = plan->slack_bound = std::nullopt;
    }
    comparison.instance = instance.name;
    comparison.seed = options.seed;
    return comparison;
}

Comparison compare(const Input& input, Options options) {
    return compare(input.instance, api::with_days_of(input, std::move(options)));
}

Instance generate(const GenerateOptions& options, const Listener& listener) {
    options::each_generate_option(options, options::require_in_range);
    study::Recipe recipe{.customers = options.size,
                         .sites = options.sites,
                         .vehicle_capacity = options.vehicle_capacity,
                         .capacity_scale = study::capacity_scale_for(options.size, options.sites),
                         .probability = options.probability};
    recipe.deviation = options.deviation.value_or(options.probability ? 0 : recipe.deviation);
    auto [instance, redrawn] = study::generate(recipe, options.seed);
    if (redrawn > 0) {
        api::note(listener,
                  fmt::format("Redrew {} whose depots were too small or that expected no customer.",
                              report::counted(redrawn, "instance")));
    }
    return std::move(instance);
}

void export_model(const Instance& instance, const std::filesystem::path& out,
                  const ExportOptions& options) {
    options::each_export_option(options, options::require_in_range);
    if (options.budget && options.model != FlowModelKind::light) {
        throw InputError("`budget` applies only to `model` light");
    }
    const thesis::FlowExport what{options.model, api::model_format_of(out), options.budget,
                                  options.slack, options.inequalities};
    io::write_file(out, thesis::flow_model_text(instance, what));
}

}  // namespace depotwise
