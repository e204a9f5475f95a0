#pragma once

#include <memory>
#include <string_view>
#include <vector>

#include "tasks/tasks.hpp"

namespace depotwise::app {

enum class Exit {
    done = 0,
    internal_error = 1,
    bad_input = 2,
    infeasible = 3,
    no_plan = 4,
    violation = 5,
    interrupted = 130
};

/// A subcommand. Each has a file of its own, which ends with a `Registration`; see solve.cpp.
class Command {
public:
    virtual ~Command() = default;
    virtual void declare(tasks::Parameters& flags) = 0;
    /// Runs once the flags are filled. The library's errors become their exit codes.
    virtual Exit run(const tasks::Host& host) = 0;
};

struct CommandEntry {
    std::string_view name;
    /// Its place in the list of commands; low comes first.
    int rank = 100;
    std::string_view summary;
    /// Lines for the end of its help.
    std::string_view examples;
    std::unique_ptr<Command> (*make)() = nullptr;
};

inline std::vector<CommandEntry>& commands() {
    static std::vector<CommandEntry> entries;
    return entries;
}

template <typename Kind>
struct Registration {
    explicit Registration(CommandEntry entry) {
        entry.make = []() -> std::unique_ptr<Command> { return std::make_unique<Kind>(); };
        commands().push_back(entry);
    }
};

}  // namespace depotwise::app
