#include "console.hpp"
#include "task_command.hpp"

namespace depotwise::app {
namespace {

class CompareCommand : public TaskCommand<tasks::Compare> {
public:
    void declare(tasks::Parameters& flags) override {
        task_.declare(flags);
        flags({"json", "", "Prints JSON in place of the table."}, json_);
    }

    Exit run(const tasks::Host& host) override {
        const Comparison comparison = task_.run(host);
        print(json_ ? to_json(comparison) : to_text(comparison));
        return Exit::done;
    }

private:
    bool json_ = false;
};

const Registration<CompareCommand> compare_command({
    .name = "compare",
    .rank = 40,
    .summary = "Sets locate-then-route, static and two-stage planning side by side.",
    .examples = "depotwise compare examples/town.json --scenarios 100",
});

}  // namespace
}  // namespace depotwise::app
