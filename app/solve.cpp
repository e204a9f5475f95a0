#include "task_command.hpp"

namespace depotwise::app {
namespace {

const Registration<ResultCommand<tasks::Solve>> solve_command({
    .name = "solve",
    .rank = 10,
    .summary = "Finds plans from the cheapest to the safest, and tests each on sampled days.",
    .examples =
        "depotwise solve examples/town.json\n"
        "depotwise solve examples/town.json --service-level 95\n"
        "depotwise solve examples/town.json --rho 0,0.5,1 --scenarios 200 --out result.json\n"
        "depotwise solve coord100-5-2.dat --deviation 0.5 --time-limit 30",
});

}  // namespace
}  // namespace depotwise::app
