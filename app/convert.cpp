#include "console.hpp"
#include "task_command.hpp"

namespace depotwise::app {
namespace {

class ConvertCommand : public TaskCommand<tasks::Convert> {
public:
    Exit run(const tasks::Host& host) override {
        const Instance instance = task_.run(host);
        if (task_.out.empty() && task_.csv_dir.empty()) print(to_json(instance));
        return Exit::done;
    }
};

const Registration<ConvertCommand> convert_command({
    .name = "convert",
    .rank = 46,
    .summary = "Turns any instance into JSON, a workbook or CSV files.",
    .examples = "depotwise convert examples/benelux --out benelux.json\n"
                "depotwise convert A-n32-k5.vrp --deviation 0.2 --out a32.xlsx",
});

}  // namespace
}  // namespace depotwise::app
