#include "task_command.hpp"

namespace depotwise::app {
namespace {

const Registration<WritingCommand<tasks::Report>> report_command({
    .name = "report",
    .rank = 35,
    .summary = "Writes the page or the GeoJSON for a saved result.",
    .examples = "depotwise report examples/town.json result.json --out town.html\n"
                "depotwise report examples/benelux result.json --geojson plans.geojson",
});

}  // namespace
}  // namespace depotwise::app
