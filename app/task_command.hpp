#pragma once

#include "command.hpp"
#include "console.hpp"
#include "flag_names.hpp"

namespace depotwise::app {

/// A command whose flags are the options of a task.
template <typename Task>
class TaskCommand : public Command {
public:
    void declare(tasks::Parameters& flags) override { task_.declare(flags); }

protected:
    Task task_;
};

/// One whose task writes files, and leaves nothing to print.
template <typename Task>
class WritingCommand : public TaskCommand<Task> {
public:
    Exit run(const tasks::Host& host) override {
        this->task_.run(host);
        return Exit::done;
    }
};

/// One whose task gives a result, which it saves and prints.
template <typename Task>
class ResultCommand : public TaskCommand<Task> {
public:
    void declare(tasks::Parameters& flags) override {
        this->task_.declare(flags);
        flags({"json", "", "Prints the result as JSON in place of the table."}, json_);
    }

    Exit run(const tasks::Host& host) override {
        tasks::Answer answer = this->task_.run(host);
        for (auto& warning : answer.result.warnings) warning = with_flags(warning);
        const auto show = [&] {
            print(json_ ? to_json(answer.result) : to_text(answer.instance, answer.result));
        };
        // Files come first, as a closed pipe ends the program; and a full disk must not hide the
        // answer.
        try {
            this->task_.save(answer, host);
        } catch (const InputError&) {
            show();
            throw;
        }
        show();
        return Exit::done;
    }

private:
    bool json_ = false;
};

}  // namespace depotwise::app
