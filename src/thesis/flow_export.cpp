#include "thesis/flow_export.hpp"

#include "depotwise/errors.hpp"
#include "exact/flow_mip/flow_model.hpp"
#include "exact/lp/mip_writers.hpp"
#include "model/features.hpp"

namespace depotwise::thesis {
namespace {

/// About half a gigabyte of text.
constexpr double most_exported_entries = 15e6;

/// The usual remedy, another method, is none for an export.
void require_exportable(const model::Problem& problem) {
    try {
        model::require_support(model::Solver::flow_mip, problem);
    } catch (const InputError& refusal) {
        const std::string text = refusal.what();
        throw InputError(text.substr(0, text.rfind("; ")) + "; leave that out to export the rest");
    }
}

}  // namespace

std::string flow_model_text(const Instance& instance, const FlowExport& what) {
    const model::Problem problem = model::first_stage_problem(instance);
    require_exportable(problem);
    if (const auto reason = flow_mip::obstacle(problem, what.inequalities, most_exported_entries)) {
        throw InputError("this instance cannot be exported: " + *reason + "; `solve` can take it");
    }
    flow_mip::Question question{.measure = what.measure, .inequalities = what.inequalities};
    std::string title = "(P1N): the least cost at nominal demand";
    if (what.kind == FlowModelKind::strict) {
        question.max_slack = 0;
        title = "(P1SR): the least cost in the worst case";
    } else if (what.kind == FlowModelKind::light) {
        question.goal = flow_mip::Goal::least_slack;
        question.budget = what.budget.value_or(model::infinity);
        title = "(P1LR): the least slack within a budget";
    }
    const flow_mip::FlowModel flow(problem, question, flow_mip::labels_from_ids(instance));
    if (flow.mip.columns.empty()) throw InputError("an instance without places has no model");
    return what.format == ModelFormat::lp ? lp::to_lp(flow.mip, title)
                                          : lp::to_mps(flow.mip, title);
}

}  // namespace depotwise::thesis
