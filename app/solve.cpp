#include "command.hpp"
#include "depotwise/depotwise.hpp"
#include "instance_flags.hpp"
#include "output_flags.hpp"
#include "service_flags.hpp"
#include "solver_flags.hpp"

namespace depotwise::app {
namespace {

class SolveCommand : public Command {
public:
    void declare(Flags& flags) override {
        instance_.declare(flags);
        service_.declare(flags);
        solver_.declare_plans(flags);
        solver_.declare_days(flags);
        solver_.declare_limits(flags);
        output_.declare(flags);
    }

    Exit run() override {
        output_.protect(instance_.files());
        output_.protect(solver_.files());
        const Instance instance = instance_.load({.greenfield = service_.read_start()});
        service_.fill(instance, solver_.given());
        if (const auto& start = solver_.given().start) {
            // Only a result may give way to the next one; a design is the user's own work.
            if (start->frontier.empty()) output_.protect({service_.start_file()});
            output_.protect_start(service_.start_file());
        }
        Result result = solve(instance, solver_.options(instance, instance_));
        instance_.record(result.options);
        solver_.record(result.options);
        output_.deliver(instance, std::move(result), instance_.warnings());
        return Exit::done;
    }

private:
    InstanceFlags instance_;
    ServiceFlags service_;
    SolverFlags solver_;
    OutputFlags output_;
};

const Registration<SolveCommand> solve_command({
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
