#include <algorithm>
#include <cctype>

#include "command.hpp"
#include "console.hpp"
#include "instance_flags.hpp"
#include "io/files.hpp"
#include "output_flags.hpp"
#include "thesis/flow_export.hpp"

namespace depotwise::app {
namespace {

thesis::ModelFormat model_format_of(const std::filesystem::path& file) {
    std::string ending = file.extension().string();
    for (char& c : ending) c = static_cast<char>(std::tolower(static_cast<unsigned char>(c)));
    if (ending == ".lp") return thesis::ModelFormat::lp;
    if (ending == ".mps") return thesis::ModelFormat::mps;
    throw InputError(file.string() + ": the name of --out sets the format; end it in .lp or .mps");
}

class ExportCommand : public Command {
public:
    void declare(Flags& flags) override {
        instance_.declare(flags);
        flags.group("Model");
        flags
            .custom("--model", "NAME",
                    "nominal: the least cost at nominal demand. strict: the least cost in the "
                    "worst case. light: the least slack within --budget.",
                    [this](const std::string& text) {
                        what_.kind = static_cast<thesis::FlowModelKind>(
                            parse_choice(text, io::words("nominal", "strict", "light")));
                    })
            .required = true;
        flags.option("--budget", "B", what_.budget,
                     "The most that a plan of the light model may cost. Default: no limit.");
        flags.option("--slack", "MEASURE", what_.measure,
                     "What the light model minimises: flow (the default) or shortfall.");
        flags.option("--inequalities", "SET", what_.inequalities,
                     "none, known, all (the default) or printed.");
        flags.option("--out", "FILE", out_, "The file to write, ending in .lp or .mps.").required =
            true;
    }

    Exit run() override {
        const bool light = what_.kind == thesis::FlowModelKind::light;
        if (what_.budget && !light) throw InputError("--budget applies only to --model light");
        what_.format = model_format_of(out_);
        require_safe_output("--out", out_, instance_.files());
        io::write_file(out_, thesis::flow_model_text(instance_.load(), what_));
        if (light && !what_.budget) {
            warn(
                "without --budget the model asks for the least slack at any cost; `solve --json` "
                "gives the budget of each rho");
        }
        return Exit::done;
    }

private:
    InstanceFlags instance_;
    thesis::FlowExport what_;
    std::filesystem::path out_;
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
