#pragma once

#include <string>

#include "depotwise/thesis.hpp"

namespace depotwise::thesis {

enum class ModelFormat { lp, mps };

struct FlowExport {
    FlowModelKind kind = FlowModelKind::nominal;
    ModelFormat format = ModelFormat::lp;
    /// For the light model. Absent: the least slack at any cost.
    std::optional<double> budget;
    SlackMeasure measure = SlackMeasure::flow;
    Inequalities inequalities = Inequalities::all;
};

/// The thesis' flow model as a file for any MIP solver, in the instance's own units.
/// Throws InputError if the model cannot express the instance.
std::string flow_model_text(const Instance& instance, const FlowExport& what);

}  // namespace depotwise::thesis
