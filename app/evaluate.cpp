#include <algorithm>

#include "command.hpp"
#include "depotwise/depotwise.hpp"
#include "embedding.hpp"
#include "instance_flags.hpp"
#include "io/files.hpp"
#include "output_flags.hpp"
#include "results/named_plans.hpp"
#include "solver_flags.hpp"

namespace depotwise::app {
namespace {

/// `evaluate` would refuse these too, but cannot name their file.
void require_designs_of(const Instance& instance, const Result& given) {
    if (given.plans.empty()) throw InputError("plans is empty; give a plan or a design to test");
    const results::Ids ids(instance);
    for (const Plan& plan : given.plans) results::listed_design(instance, ids, plan);
}

class EvaluateCommand : public Command {
public:
    void declare(Flags& flags) override {
        instance_.declare(flags);
        flags.operand(
            "FILE", file_,
            R"(A result, or a design such as {"depots": [{"id": "D1", "vehicles": 2}]}.)");
        solver_.declare_days(flags);
        solver_.declare_limits(flags);
        output_.declare(flags);
    }

    Exit run() override {
        output_.protect(instance_.files());
        output_.protect(solver_.files());
        const Result given = read_result(file_);
        const Instance instance = instance_.load(given.options);
        io::naming_file(file_, [&] { require_designs_of(instance, given); });
        const Options options = solver_.options(instance, instance_);
        Result result = embedding.cluster != nullptr
                            ? embedding.cluster->evaluate(instance, given, options)
                            : evaluate(instance, given, options);
        record_changes(given, result);
        solver_.record(result.options);
        output_.deliver(instance, std::move(result), instance_.warnings());
        return Exit::done;
    }

private:
    /// Costs and slacks belong to the instance as it was solved, and `check` must see that one.
    void record_changes(const Result& given, Result& result) const {
        result.options.deviation = given.options.deviation;
        result.options.first = given.options.first;
        RunOptions now = result.options;
        instance_.record(now);
        result.options.greenfield =
            given.options.greenfield.empty() ? now.greenfield : given.options.greenfield;
        if (std::ranges::none_of(given.plans,
                                 [](const Plan& plan) { return plan.cost.has_value(); })) {
            result.options = now;
        } else if (now != result.options) {
            result.warnings.emplace_back(
                "the days follow this run's --deviation or --first; costs and slacks are still "
                "those of the instance as it was solved");
        }
    }

    InstanceFlags instance_;
    std::filesystem::path file_;
    SolverFlags solver_;
    OutputFlags output_;
};

const Registration<EvaluateCommand> evaluate_command({
    .name = "evaluate",
    .rank = 20,
    .summary = "Tests a result's plans, or a design of your own, on sampled or given days.",
    .examples = "depotwise evaluate examples/town.json examples/town-design.json --scenarios 200\n"
                "depotwise evaluate examples/town.json result.json --days examples/town-days.csv",
});

}  // namespace
}  // namespace depotwise::app
