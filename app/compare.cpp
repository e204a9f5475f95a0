#include "thesis/compare.hpp"
#include "command.hpp"
#include "comparison_text.hpp"
#include "console.hpp"
#include "instance_flags.hpp"
#include "io/files.hpp"
#include "output_flags.hpp"
#include "solver_flags.hpp"

namespace depotwise::app {
namespace {

class CompareCommand : public Command {
public:
    void declare(Flags& flags) override {
        instance_.declare(flags);
        solver_.declare_days(flags);
        solver_.declare_limits(flags);
        flags.group("Output");
        flags.toggle("--json", json_, "Prints JSON in place of the table.");
        flags.option("--out", "FILE", out_, "Writes that JSON to a file.");
    }

    Exit run() override {
        if (out_) {
            require_json_name(*out_);
            require_safe_output("--out", *out_, instance_.files());
            require_safe_output("--out", *out_, solver_.files());
        }
        const Instance instance = instance_.load();
        const Options options = solver_.options(instance, instance_);
        const thesis::Comparison comparison = thesis::compare(instance, options);
        const std::string json = comparison_json(instance, options.seed, comparison);
        if (out_) io::write_file(*out_, json);
        for (const auto& warning : comparison.warnings) warn(warning);
        print(json_ ? json : comparison_table(instance, comparison));
        return Exit::done;
    }

private:
    InstanceFlags instance_;
    SolverFlags solver_;
    bool json_ = false;
    std::optional<std::filesystem::path> out_;
};

const Registration<CompareCommand> compare_command({
    .name = "compare",
    .rank = 40,
    .summary = "Sets locate-then-route, static and two-stage planning side by side.",
    .examples = "depotwise compare examples/town.json --scenarios 100",
});

}  // namespace
}  // namespace depotwise::app
