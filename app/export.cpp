#include "command.hpp"

namespace depotwise::app {
namespace {

class ExportCommand : public Command {
public:
    void declare(tasks::Parameters& flags) override { task_.declare(flags); }

    Exit run(const tasks::Host& host) override {
        task_.run(host);
        return Exit::done;
    }

private:
    tasks::Export task_;
};

const Registration<ExportCommand> export_command({
    .name = "export",
    .rank = 80,
    .summary = "Writes the thesis' flow model for another MIP solver, as .lp or .mps.",
    .examples = "depotwise export instance.json --model nominal --out nominal.lp\n"
                "depotwise export instance.json --model light --budget 2500 --out light.mps",
});

}  // namespace
}  // namespace depotwise::app
