#include "output_flags.hpp"

#include <fmt/core.h>

#include "console.hpp"
#include "depotwise/depotwise.hpp"
#include "io/files.hpp"
#include "report/plan_table.hpp"

namespace depotwise::app {

void require_safe_output(std::string_view flag, const std::filesystem::path& output,
                         const std::vector<std::filesystem::path>& inputs) {
    for (const auto& input : inputs) {
        if (!io::same_file(output, input)) continue;
        throw InputError(fmt::format("{} {} would overwrite the input {}; choose another name",
                                     flag, output.string(), input.string()));
    }
    io::require_writable(output);
}

void OutputFlags::declare(Flags& flags) {
    flags.group("Output");
    flags.toggle("--json", json_, "Prints the result as JSON in place of the table.");
    flags.option("--out", "FILE", out_, "Writes the result, with its routes and days, as JSON.");
}

void OutputFlags::protect(const std::vector<std::filesystem::path>& inputs) const {
    if (out_) require_safe_output("--out", *out_, inputs);
}

void OutputFlags::write_files(const Instance&, const Result& result) const {
    if (out_) write(result, *out_);
}

void OutputFlags::deliver(const Instance& instance, const Result& result) const {
    for (const auto& warning : result.warnings) warn(warning);
    const auto show = [&] {
        print(json_ ? to_json(result) : report::plan_table(instance, result));
    };
    // Files come first, as a closed pipe ends the program; and a full disk must not hide the
    // answer.
    try {
        write_files(instance, result);
    } catch (const InputError&) {
        show();
        throw;
    }
    show();
}

}  // namespace depotwise::app
