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
        if (solves) {
            flags({"details", "",
                   "Prints the plans from the cheapest to the safest after a recommendation too."},
                  details_);
        }
    }

    Exit run(const tasks::Host& host) override {
        tasks::Answer answer = this->task_.run(host);
        for (auto& warning : answer.result.warnings) warning = with_flags(warning);
        const auto show = [&] { print(json_ ? to_json(answer.result) : text_of(answer)); };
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
    static constexpr bool solves = std::is_same_v<Task, tasks::Solve>;

    /// `evaluate` is asked for its plans' days, even if the result holds an earlier recommendation.
    std::string text_of(const tasks::Answer& answer) const {
        const auto& [instance, result] = answer;
        if (!solves) return to_text(instance, result, Detail::plans);
        if (details_) return to_text(instance, result, Detail::all);
        const bool has_choices = result.frontier.size() > 1;
        return to_text(instance, result) +
               (result.recommendation
                    ? "--details adds the plans from the cheapest to the safest.\n"
                : has_choices ? "--service-level 95 recommends one design, with a promise.\n"
                              : "");
    }

    bool json_ = false;
    bool details_ = false;
};

}  // namespace depotwise::app
