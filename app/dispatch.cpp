#include "dispatch.hpp"

#include <fmt/format.h>

#include <algorithm>

#include "command.hpp"
#include "console.hpp"
#include "depotwise/errors.hpp"
#include "help.hpp"
#include "host.hpp"
#include "io/suggest.hpp"
#include "parser.hpp"
#include "run_control.hpp"

namespace depotwise::app {
namespace {

bool asks_for_help(const std::string& word) {
    return word == "--help" || word == "-h";
}

Exit run_command(const CommandEntry& entry, const std::vector<std::string>& arguments,
                 api::Cluster& cluster) {
    const auto command = entry.make();
    tasks::Parameters flags;
    command->declare(flags);
    if (std::any_of(arguments.begin(), std::ranges::find(arguments, "--"), asks_for_help)) {
        print(command_help(entry, flags));
        return Exit::done;
    }
    try {
        parse_arguments(flags, arguments);
    } catch (const InputError& error) {
        throw InputError(fmt::format("{}\nUsage: {}; see `depotwise {} --help`", error.what(),
                                     usage(entry, flags), entry.name));
    }
    return command->run(terminal_host(cluster));
}

Exit dispatch(const std::vector<std::string>& words, api::Cluster& cluster) {
    if (words.empty()) {
        note(program_help());
        return Exit::bad_input;
    }
    if (words[0] == "help" && words.size() > 1)
        return run_command(command_named(words[1]), {"--help"}, cluster);
    if (words[0] == "help" || asks_for_help(words[0])) {
        print(program_help());
    } else if (words[0] == "--version") {
        print("depotwise " DEPOTWISE_VERSION "\n");
    } else {
        return run_command(command_named(words[0]), {words.begin() + 1, words.end()}, cluster);
    }
    return Exit::done;
}

Exit exit_of(const std::vector<std::string>& words, api::Cluster& cluster) {
    try {
        const Exit exit = dispatch(words, cluster);
        clear_progress();
        return interrupted() ? Exit::interrupted : exit;
    } catch (const InfeasibleError& error) {
        report_error(error.what());
        return Exit::infeasible;
    } catch (const NoPlanError& error) {
        report_error(error.what());
        return interrupted() ? Exit::interrupted : Exit::no_plan;
    } catch (const Error& error) {
        report_error(error.what());
        return Exit::bad_input;
    } catch (const std::bad_alloc&) {
        report_error("out of memory; try fewer threads or days, or a machine with more");
    } catch (const std::exception& error) {
        report_error(
            fmt::format("a fault in Depotwise, which deserves a report: {}", error.what()));
    }
    return Exit::internal_error;
}

}  // namespace

const CommandEntry& command_named(const std::string& name) {
    std::vector<std::string_view> names;
    for (const auto& entry : commands()) {
        if (entry.name == name) return entry;
        names.push_back(entry.name);
    }
    std::ranges::sort(names);
    throw InputError(
        fmt::format("unknown command \"{}\"; {}", io::excerpt(name), io::suggestion(name, names)));
}

int run_program(const std::vector<std::string>& words, api::Cluster* cluster) {
    exit_on_interrupt();
    try {
        api::Cluster here;
        return static_cast<int>(exit_of(words, cluster != nullptr ? *cluster : here));
    } catch (...) {
        // Even the error could not be reported.
        return static_cast<int>(Exit::internal_error);
    }
}

}  // namespace depotwise::app
