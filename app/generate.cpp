#include <fmt/core.h>

#include "command.hpp"
#include "console.hpp"
#include "depotwise/depotwise.hpp"
#include "io/files.hpp"
#include "report/text_table.hpp"
#include "thesis/study/generator.hpp"

namespace depotwise::app {
namespace {

class GenerateCommand : public Command {
public:
    void declare(Flags& flags) override {
        flags.option("--size", "N", recipe_.customers, "Customers. Default: 10.", {0, 1'000'000});
        flags.option("--sites", "M", recipe_.sites,
                     "Candidate depots; their capacities grow with N / M. Default: 3.",
                     {1, 100'000});
        flags.option("--seed", "S", seed_, "Default: 1.");
        flags.option("--vehicle-capacity", "Q", recipe_.vehicle_capacity,
                     "A vehicle costs twice its capacity. Default: 70.", {recipe_.most_demand});
        flags.option("--deviation", "SHARE", deviation_,
                     "Each deviation as a share of demand. Default: 0.5, or 0 with --probability.");
        flags.option("--probability", "P", recipe_.probability,
                     "Makes the customer set uncertain: each customer is expected, and orders on a "
                     "day, with this chance.",
                     {0, 1});
        flags.option("--out", "FILE", out_, "Writes the instance here in place of printing it.");
    }

    Exit run() override {
        if (out_) io::require_writable(*out_);
        recipe_.deviation = deviation_.value_or(recipe_.probability ? 0 : recipe_.deviation);
        recipe_.capacity_scale = study::capacity_scale_for(recipe_.customers, recipe_.sites);
        const auto [instance, redrawn] = study::generate(recipe_, seed_);
        if (redrawn > 0) {
            note(fmt::format("Redrew {} whose depots were too small or that expected no customer.",
                             report::counted(redrawn, "instance")));
        }
        out_ ? write(instance, *out_) : print(to_json(instance));
        return Exit::done;
    }

private:
    study::Recipe recipe_;
    std::optional<double> deviation_;
    std::uint64_t seed_ = 1;
    std::optional<std::filesystem::path> out_;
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
