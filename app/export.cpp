#include "task_command.hpp"

namespace depotwise::app {
namespace {

const Registration<WritingCommand<tasks::Export>> export_command({
    .name = "export",
    .rank = 80,
    .summary = "Writes the thesis' flow model for another MIP solver, as .lp or .mps.",
    .examples = "depotwise export instance.json --model nominal --out nominal.lp\n"
                "depotwise export instance.json --model light --budget 2500 --out light.mps",
});

}  // namespace
}  // namespace depotwise::app
