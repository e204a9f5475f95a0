#include "console.hpp"
#include "task_command.hpp"

namespace depotwise::app {
namespace {

class GenerateCommand : public TaskCommand<tasks::Generate> {
public:
    Exit run(const tasks::Host& host) override {
        const Instance instance = task_.run(host);
        if (task_.out.empty()) print(to_json(instance));
        return Exit::done;
    }
};

const Registration<GenerateCommand> generate_command({
    .name = "generate",
    .rank = 50,
    .summary = "Prints a random instance, with places on a square and demands from 10 to 30.",
    .examples = "depotwise generate --size 200 --sites 10 --seed 7 > random.json\n"
                "depotwise generate --size 12 --probability 0.5 --out potential.json",
});

}  // namespace
}  // namespace depotwise::app
