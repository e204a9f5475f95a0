#include "task_command.hpp"

namespace depotwise::app {
namespace {

const Registration<ResultCommand<tasks::Evaluate>> evaluate_command({
    .name = "evaluate",
    .rank = 20,
    .summary = "Tests a result's plans, or a design of your own, on sampled or given days.",
    .examples = "depotwise evaluate examples/town.json examples/town-design.json --scenarios 200\n"
                "depotwise evaluate examples/town.json result.json --days examples/town-days.csv",
});

}  // namespace
}  // namespace depotwise::app
