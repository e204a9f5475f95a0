#include "help.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <tuple>

#include "flag_names.hpp"
#include "report/text_table.hpp"

namespace depotwise::app {
namespace {

std::string help_entry(std::string_view term, std::string_view meaning, std::size_t column) {
    const std::string gap = term.size() + 4 <= column ? std::string(column - term.size() - 2, ' ')
                                                      : '\n' + std::string(column, ' ');
    return fmt::format("  {}{}{}\n", term, gap, report::wrapped(meaning, column));
}

std::string spelled(const tasks::Parameter& flag) {
    return flag.is_switch() ? flag_of(flag)
                            : fmt::format("{} {}", flag_of(flag), flag.option.value_name);
}

std::string help_of(const tasks::Parameter& flag) {
    std::string text = with_flags(flag.option.description);
    if (flag.default_text.empty() || flag.required) return text;
    return fmt::format("{} Default: {}.", text, flag.default_text);
}

std::string indented(std::string_view lines) {
    std::string text;
    while (!lines.empty()) {
        const std::string_view line = lines.substr(0, lines.find('\n'));
        text += fmt::format("  {}\n", line);
        lines.remove_prefix(std::min(lines.size(), line.size() + 1));
    }
    return text;
}

}  // namespace

std::string program_help() {
    std::string text =
        "Depotwise chooses depots and fleets under uncertain demand, and shows what each step of\n"
        "extra safety costs.\n\nUsage: depotwise COMMAND [flags]\n\nCommands:\n";
    auto entries = commands();
    std::ranges::sort(entries, {},
                      [](const auto& entry) { return std::tuple(entry.rank, entry.name); });
    for (const auto& entry : entries) text += help_entry(entry.name, entry.summary, 13);
    return text + R"(
Examples:
  depotwise generate --size 12 --out small.json
  depotwise solve small.json --out result.json
  depotwise check small.json result.json

`depotwise COMMAND --help` lists a command's flags, and `depotwise --version` gives the release.
Exit codes: 0 done, 1 internal error, 2 bad input or usage, 3 proven infeasible,
4 no plan found within the limit, 5 a violation found, 130 interrupted.
)";
}

std::string usage(const CommandEntry& command, const tasks::Parameters& flags) {
    std::string line = fmt::format("depotwise {}", command.name);
    for (const tasks::Parameter& flag : flags.all()) {
        if (flag.operand) line += ' ' + flag_of(flag) + (flag.repeatable ? "..." : "");
    }
    for (const tasks::Parameter& flag : flags.all()) {
        if (!flag.operand && flag.required) line += ' ' + spelled(flag);
    }
    return line + " [flags]";
}

std::string command_help(const CommandEntry& command, const tasks::Parameters& flags) {
    constexpr std::size_t column = 26;
    std::string text = fmt::format("{}\n\nUsage: {}\n", report::wrapped(command.summary, 0),
                                   usage(command, flags));
    std::vector<std::string_view> groups;
    for (const tasks::Parameter& flag : flags.all()) {
        if (flag.operand) {
            text += help_entry(flag_of(flag), help_of(flag), column);
        } else if (std::ranges::find(groups, flag.group) == groups.end()) {
            groups.push_back(flag.group);
        }
    }
    for (const std::string_view group : groups) {
        text += fmt::format("\n{}:\n", group);
        for (const tasks::Parameter& flag : flags.all()) {
            if (flag.operand || flag.group != group) continue;
            text += help_entry(spelled(flag), help_of(flag), column);
        }
    }
    return command.examples.empty() ? text : text + "\nExamples:\n" + indented(command.examples);
}

}  // namespace depotwise::app
