#include "command.hpp"

namespace depotwise::app {
namespace {

class ReportCommand : public Command {
public:
    void declare(tasks::Parameters& flags) override { task_.declare(flags); }

    Exit run(const tasks::Host& host) override {
        task_.run(host);
        return Exit::done;
    }

private:
    tasks::Report task_;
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
