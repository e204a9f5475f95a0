#include <fmt/format.h>

#include "console.hpp"
#include "io/json/json_writer.hpp"
#include "io/suggest.hpp"
#include "report/text_table.hpp"
#include "task_command.hpp"

namespace depotwise::app {
namespace {

std::string violations_as_json(const std::vector<Violation>& violations) {
    io::JsonWriter json;
    json.begin_object(io::JsonWriter::Layout::line_each);
    json.field("valid", violations.empty());
    json.key("violations").begin_list(io::JsonWriter::Layout::line_each);
    for (const auto& violation : violations) {
        json.begin_object();
        json.field("plan", violation.plan);
        json.field("kind", violation.kind);
        json.field("message", violation.message);
        json.end();
    }
    json.end();
    json.end();
    return json.finish();
}

std::string violations_as_text(const std::vector<Violation>& violations, const Result& result) {
    std::string text;
    for (const auto& violation : violations) {
        std::string place = "result";
        if (violation.plan) {
            place = fmt::format("plans[{}]", *violation.plan);
            const auto rho = result.plans.at(*violation.plan).rho;
            if (rho) place += fmt::format(" (rho {:.3g})", *rho);
        }
        text +=
            fmt::format("{}: {} [{}]\n", place, io::printable(violation.message), violation.kind);
    }
    return text + fmt::format("Checked {}: {}.\n", report::counted(result.plans.size(), "plan"),
                              violations.empty() ? "no violation"
                                                 : report::counted(violations.size(), "violation"));
}

class CheckCommand : public TaskCommand<tasks::Check> {
public:
    void declare(tasks::Parameters& flags) override {
        task_.declare(flags);
        flags.group("Output");
        flags({"json", "", "Prints the violations as JSON."}, json_);
    }

    Exit run(const tasks::Host& host) override {
        const auto violations = task_.run(host);
        print(json_ ? violations_as_json(violations)
                    : violations_as_text(violations, task_.result));
        return violations.empty() ? Exit::done : Exit::violation;
    }

private:
    bool json_ = false;
};

const Registration<CheckCommand> check_command({
    .name = "check",
    .rank = 30,
    .summary = "Recomputes every plan of a result from the instance, and lists each violation.",
    .examples = "depotwise check examples/town.json result.json",
});

}  // namespace
}  // namespace depotwise::app
